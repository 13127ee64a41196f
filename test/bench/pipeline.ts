// Whole queries from a CSV file to printed rows, each program in a process of its own.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const [ROWS, USERS] = [200_000, 2000];

const sessions = (table, gap) => `with gaps as (
  select *, lag(ts) over (partition by user_id order by ts) as previous from ${table}
), flagged as (
  select *, case when previous is null or ${gap} > 1800 then 1 else 0 end as is_new from gaps
), numbered as (
  select *, sum(is_new) over (partition by user_id order by ts rows unbounded preceding) as session from flagged
)
select user_id, session, count(*) as events, sum(amount) as total, min(ts) as started
from numbered group by user_id, session order by user_id, session`;

/** A log in the order of time. One gap in ten ends a session, and one in a thousand is a tie. */
function events() {
  let seed = 1;
  const below = limit => (seed = (seed * 48271) % 2147483647) % limit;
  const clocks = Array.from({ length: USERS }, () => Date.UTC(2025, 0, 1) / 1000 + below(86_400));
  const rows = Array.from({ length: ROWS }, () => {
    const user = below(USERS);
    if (below(1000)) clocks[user] += below(10) ? 1 + below(600) : 3600 + below(86_400);
    return [user, clocks[user], `p${below(20)}`, (below(10_000) / 100).toFixed(2)];
  });
  const moment = seconds => new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
  const lines = rows.sort((a, b) => a[1] - b[1]).map(row => row.with(1, moment(row[1])).join());
  return `user_id,ts,page,amount\n${lines.join('\n')}\n`;
}

/** The three commands to compare. They are first seen to find the same sessions. */
export function pipelineCommands() {
  const cwd = resolve('.cache/bench-pipeline');
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'events.csv'), events());
  writeFileSync(join(cwd, 'sessions.sql'), sessions('events', 'unix_timestamp(ts) - unix_timestamp(previous)'));
  const duckSql = sessions("'events.csv'", 'epoch(ts) - epoch(previous)');
  const duckScript = `require('@duckdb/node-api').DuckDBInstance.create().then(database => database.connect())
    .then(connection => connection.runAndReadAll(${JSON.stringify(duckSql)}))
    .then(result => console.log(JSON.stringify({ rows: result.getRowsJson() })))`;
  const ours = command => [
    resolve('dist/cli.js'),
    command,
    'sessions.sql',
    '--dialect',
    'spark',
    '--json',
    '--timeout',
    '60',
  ];
  const options = { cwd, encoding: 'utf8', maxBuffer: 1 << 28 };
  const [run, duckDb] = [ours('run'), ['-e', duckScript]].map(
    args => () => execFileSync(process.execPath, args, options),
  );
  const sizes = command =>
    JSON.parse(command())
      .rows.map(row => row.slice(0, 3).join())
      .join(' ');
  if (sizes(run) !== sizes(duckDb)) throw new Error('Window Lens and DuckDB find other sessions.');
  const check = () => {
    const { stdout } = spawnSync(process.execPath, ours('check'), options);
    if (!JSON.parse(stdout).findings) throw new Error(`check failed: ${stdout}`);
  };
  return { run, check, duckDb };
}

const JOINED = `with totals as (
  select *, sum(v) over (partition by g order by k) as total, lag(s) over (partition by g order by id) as before from t
), labelled as (
  select *, concat(before, s) as pair from totals
), tops as (
  select g, max(total) as top from labelled group by g
)
select g, count(*), max(pair) from labelled join tops using (g) where total > top / 2 group by g`;

/** The peak memory, in KiB, of a whole `run` of two windows, a join and a GROUP BY. */
export function peakOfJoinedPipeline(csv) {
  const cwd = resolve('.cache/bench-memory');
  mkdirSync(cwd, { recursive: true });
  const report = `if (require('node:worker_threads').isMainThread)
    process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;
  for (const [name, text] of Object.entries({ 't.csv': csv, 'joined.sql': JOINED, 'report.cjs': report }))
    writeFileSync(join(cwd, name), text);
  const args = [
    '-r',
    './report.cjs',
    resolve('dist/cli.js'),
    'run',
    'joined.sql',
    '--dialect',
    'spark',
    '--timeout',
    '90',
  ];
  return Number(execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }).trim().split('\n').at(-1));
}
