import { readFileSync, readdirSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import Papa from 'papaparse';
import initSqlJs from '../../node_modules/sql.js/dist/sql-wasm.js';
import { nodeFiles } from '../../src/cli/node-files';
import { openFile } from '../../src/cli/open-file';
import { sessionOptions } from '../../src/cli/run-file';
import { firstStage } from '../../src/panel/viewpoint';
import { readScript, type Script } from '../../src/source/script';
import { targetAt } from '../../src/source/target';
import { csvOf, hostOf, median, ms, newProduct, printTable, race, ratio, time } from './measure';
import { peakOfJoinedPipeline, pipelineCommands } from './pipeline';

const QUERY = 'select id, g, k, v, s, sum(v) over (partition by g order by k) as total from t';
const count = (rows: number) => rows.toLocaleString('en');

async function loadBare(csv: string) {
  const database = new (await initSqlJs()).Database();
  database.run('create table t (id int, g int, k int, v int, s text); begin');
  const insert = database.prepare('insert into t values (?, ?, ?, ?, ?)');
  for (const row of Papa.parse(csv, { skipEmptyLines: true }).data.slice(1)) insert.run(row);
  insert.free();
  database.run('commit');
  return database;
}

async function traces() {
  const duck = await (await DuckDBInstance.create()).connect();
  const lines = [];
  for (const rows of [10_000, 100_000, 1_000_000]) {
    for (const partitions of [100, 1]) {
      const csv = csvOf(rows, partitions);
      const [{ open, query }, bare] = [await newProduct(hostOf(csv)), await loadBare(csv)];
      await duck.run(
        `create or replace table t as select range id, id % ${partitions} g, id * 7919 % 1000003 k, id % 1000 v, 'n' || id % 5000 s from range(${rows})`,
      );
      const firstScreen = async () => {
        await open(QUERY);
        await Promise.all([query.view({ stage: 1 }), query.rows({ stage: 1 }, 0, 100), query.explain({ stage: 1 }, 2)]);
      };
      const whole = async () => {
        await firstScreen();
        await Promise.all([query.rows({ stage: 1 }, rows - 100, rows), query.rows({ stage: 2 }, rows - 100, rows)]);
      };
      const actions = [
        firstScreen,
        whole,
        () => bare.exec(QUERY),
        async () => (await duck.runAndReadAll(QUERY)).getRows(),
      ];
      const [first, all, sqlJs, duckDb] = await race(rows > 100_000 ? 3 : 11, actions);
      bare.close();
      lines.push([
        count(rows),
        `${partitions}`,
        ms(sqlJs),
        ms(duckDb),
        `${ms(first)} (${ratio(first, sqlJs)})`,
        `${ms(all)} (${ratio(all, sqlJs)})`,
      ]);
    }
  }
  printTable(['Rows', 'Partitions', 'Bare sql.js', 'DuckDB', 'First screen', 'Whole trace'], lines);
}

const CALLS = {
  'Running sum': 'sum(v) over (order by k)',
  'Sliding max, 1,000 rows': 'max(v) over (order by k rows 1000 preceding)',
  'Shrinking min': 'min(v) over (order by k rows between current row and unbounded following)',
  'RANGE offset': 'avg(v) over (order by k range 5000 preceding)',
  'EXCLUDE GROUP': 'sum(v) over (order by v range between unbounded preceding and unbounded following exclude group)',
  'Sliding stddev': 'stddev(v) over (order by k rows 1000 preceding)',
  'IGNORE NULLS': 'last_value(nullif(v % 100 = 0, false) ignore nulls) over (order by k)',
  'Running count(DISTINCT)': 'count(distinct k) over (order by id)',
  'Shrinking count(DISTINCT)': 'count(distinct k) over (order by id rows between current row and unbounded following)',
  'Sliding median, 1,000 rows': 'median(v) over (order by k rows 1000 preceding)',
  'Median without the row':
    'median(v) over (rows between unbounded preceding and unbounded following exclude current row)',
  'Sliding mode, 100 rows': 'mode(v) over (order by k rows 100 preceding)',
  'Shrinking mode': 'mode(v) over (order by k rows between current row and unbounded following)',
  'Mode without the row': 'mode(k) over (rows between unbounded preceding and unbounded following exclude current row)',
  'Shrinking DISTINCT float sum':
    'sum(distinct k / 7) over (order by id rows between current row and unbounded following)',
  'Running median': 'median(v) over (order by k)',
  rank: 'rank() over (order by v)',
  lag: 'lag(v) over (order by k)',
};

async function scaling() {
  const products = [await newProduct(hostOf(csvOf(10_000, 1))), await newProduct(hostOf(csvOf(100_000, 1)))];
  const lines = [];
  for (const [name, call] of Object.entries(CALLS)) {
    const actions = products.map(({ open, query }) => async () => {
      await open(`select ${call} from t`, 'duckdb');
      await query.view({ stage: 2 });
    });
    const [small, large] = await race(11, actions);
    lines.push([name, ms(small), ms(large), ratio(large, small)]);
  }
  printTable(['One partition', '10,000 rows', '100,000 rows', 'Growth'], lines);
}

async function pipeline() {
  const { run, check, duckDb } = pipelineCommands();
  const [ran, checked, duck] = await race(15, [run, check, duckDb]);
  printTable(
    ['DuckDB', '`run`', '`check`'],
    [[ms(duck), `${ms(ran)} (${ratio(ran, duck)} DuckDB)`, `${ms(checked)} (${ratio(checked, ran)} \`run\`)`]],
  );
}

async function csv() {
  const lines = [];
  for (const rows of [10_000, 100_000, 1_000_000]) {
    const text = csvOf(rows, 100);
    const host = hostOf(text);
    const { open } = await newProduct(host);
    const load = () => {
      host.touch();
      return open('select * from t limit 1');
    };
    const [product, bare] = await race(3, [load, async () => (await loadBare(text)).close()]);
    lines.push([count(rows), ms(bare), `${ms(product)} (${ratio(product, bare)})`]);
  }
  printTable(['CSV rows', 'Papa Parse and prepared inserts', 'Window Lens'], lines);
}

async function editing() {
  const text = readFileSync('examples/3-sessions.sql', 'utf8');
  const { open, query } = await newProduct();
  let minutes = 0;
  const edit = async () => {
    await open(text.replace('30 minutes', `${++minutes} minutes`));
    await Promise.all([query.rows({ stage: 1 }, 0, 100), query.explain({ stage: 1 }, 2)]);
  };
  const long = text.repeat(Math.ceil(5000 / text.split('\n').length));
  const [edited, lenses] = await race(15, [
    edit,
    () => readScript(long.replace('30 minutes', `${minutes} minutes`), {}),
  ]);
  printTable(
    ['Measure', 'Time'],
    [
      ['Edit to new rows, in the worker', ms(edited)],
      ['Statements of a 5,000-line file', ms(lenses)],
    ],
  );
}

/**
 * Reading a file, which the editor has done by the time that it shows a lens, and then the click on its first window, up to
 * the first screen. `BENCH_FILES` names a list of paths, one to a line.
 */
async function clicks() {
  const list = process.env.BENCH_FILES;
  const files = list
    ? readFileSync(list, 'utf8').trim().split(/\r?\n/)
    : readdirSync('examples').map(name => `examples/${name}`);
  const { workbench, query } = await newProduct(nodeFiles);
  const flags = { data: [], timeZone: 'UTC', timeout: 10, generate: true, detail: 'windows' as const };
  const click = async (file: string, script: Script) => {
    const { start } = script.statements.find(({ hasWindow }) => hasWindow)!;
    const target = targetAt(script, { start, end: start })!;
    const stage = firstStage((await workbench.open({ options: sessionOptions(file, script, flags), target })).stages);
    await query.view({ stage, withUses: true });
    await Promise.all([query.rows({ stage, withUses: true }, 0, 100), query.explain({ stage }, 0)]);
  };
  const timesOf = async (file: string) => {
    let script: Script;
    const read = await time(async () => (script = (await openFile(file, flags))!.script));
    const clicked = await time(() => click(file, script)).catch(() => undefined);
    return clicked === undefined ? [] : [[read, clicked, read + clicked]];
  };
  for (const file of files.slice(0, 10)) await timesOf(file);
  const times: number[][] = [];
  for (const file of files) times.push(...(await timesOf(file)));
  printTable(
    [`${times.length} of ${files.length} files`, 'Median', '95th percentile', 'Slowest'],
    ['Reading the file', 'Click to trace', 'Both'].map((name, index) => {
      const sorted = times.map(each => each[index]).sort((a, b) => a - b);
      return [name, ...[0.5, 0.95, 1].map(share => ms(sorted[Math.ceil(share * sorted.length) - 1]))];
    }),
  );
}

async function memory() {
  const { open, query } = await newProduct(hostOf(csvOf(1_000_000, 100)));
  await open(QUERY);
  await query.view({ stage: 2 });
  const moves = [];
  for (let row = 0; row < 1_000_000; row += 9973) {
    moves.push(
      await time(() => Promise.all([query.rows({ stage: 1 }, row, row + 100), query.explain({ stage: 1 }, row)])),
    );
  }
  const mebibytes = (kibibytes: number) => `${Math.round(kibibytes / 1024)} MiB`;
  printTable(
    ['A million rows of five columns', 'Value'],
    [
      ['Peak memory of a trace, loading the CSV included', mebibytes(process.resourceUsage().maxRSS)],
      [
        'Peak memory of `run`, on two windows, a join and a GROUP BY',
        mebibytes(peakOfJoinedPipeline(csvOf(1_000_000, 100))),
      ],
      ['A page of rows and an explanation', ms(median(moves))],
    ],
  );
}

void { pipeline, traces, scaling, csv, editing, clicks, memory }[process.argv[2] as 'csv']();
