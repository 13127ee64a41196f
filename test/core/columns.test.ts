// Steps that go straight from one table are computed outside SQLite, and must give what SQL would.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, afterEach, expect, test } from 'vitest';
import { setLimits } from '../../src/common/limits';
import { failureOf, newWorkbench, open, rows } from '../support/run';

const folder = mkdtempSync(join(tmpdir(), 'window-lens-columns-'));
const lines = Array.from({ length: 3000 }, (_, id) =>
  [
    id,
    id % 37 ? `u${(id * 7) % 23}` : '',
    new Date(Date.UTC(2025, 0, 1) + ((id * 7919) % 100_003) * 60_000).toISOString().slice(0, 19).replace('T', ' '),
    id % 11 ? ((id * id) % 977) - 400 : '',
  ].join(),
);
writeFileSync(join(folder, 'events.csv'), `id,who,at_time,n\n${lines.join('\n')}\n`);
const duck = await (await DuckDBInstance.create()).connect();
await duck.run(`create table events as from '${join(folder, 'events.csv')}'`);
const options = { dialect: 'duckdb', dataPlaces: [folder] };

afterEach(() => setLimits({ values: {}, prefix: '--limit ' }));
afterAll(() => rmSync(folder, { recursive: true }));

async function ducksRows(sql: string) {
  const found = (await duck.runAndReadAll(sql)).getRowsJson();
  return found.map(row => row.map(cell => (cell === null ? null : `${cell as string}`)));
}

const SESSIONS = `with gaps as (select *, lag(at_time) over (partition by who order by at_time) as previous from SOURCE),
  flagged as (select *, case when at_time - previous <= interval 9 hour then 0 else 1 end as is_new from gaps),
  numbered as (select *, sum(is_new) over (partition by who order by at_time) as session from flagged)`;

const QUERIES = [
  `${SESSIONS} select who, session, count(*), sum(n::decimal(9, 2)), min(at_time) from numbered group by all order by all`,
  `${SESSIONS} select a.id, b.id from numbered a join numbered b on a.id = b.n and a.session > b.session order by all`,
  `select id, who, rank() over (order by n desc) as place from SOURCE qualify place % 5 = 0 order by who desc, id limit 70 offset 9`,
  `select n % 3, count(distinct who), max(who) filter (where n > 0) from SOURCE where id > 5 group by 1 having count(*) > 1 order by 1`,
  `select count(*), sum(n), count(n) from SOURCE where id < 0`,
  `select who, count(*) from SOURCE where id < 0 group by who`,
  `select id, sum(total) over (order by id desc) from (select id, sum(n) over (order by at_time) as total from SOURCE) where id % 50 = 0 order by id`,
];

const SOURCES = {
  'a file': 'events',
  'rows that SQLite made': '(select * from events union all select * from events where false)',
};

for (const [name, source] of Object.entries(SOURCES))
  test.each(QUERIES)(`from ${name}, DuckDB's result: %s`, async query => {
    const sql = query.replaceAll('SOURCE', source);
    expect(await rows(sql, options)).toEqual(await ducksRows(sql));
  });

test('with no room outside SQLite, the result is the same', async () => {
  const workbench = await newWorkbench();
  setLimits({ values: { memoryMegabytes: 0.01 }, prefix: '--limit ' });
  const sql = QUERIES[0].replace('SOURCE', 'events');
  const { summary, query } = await open(sql, options, workbench);
  const found = await query.rows({ stage: summary.stages.length - 1 }, 0, 3000);
  expect(found.map(row => row.cells)).toEqual(await ducksRows(sql));
});

test.each([
  'select id from (select id, who::int as number from events) order by id limit 2',
  "select id from (select id, coalesce(who, '1')::int as number, who from events) where who is null and number = 1 order by id limit 2",
])('a value that nothing reads raises no error: %s', async sql => {
  expect(await rows(sql, options)).toEqual(await ducksRows(sql));
});

test('a value that is read does, at its place', async () => {
  const failure = await failureOf('select sum(who::int) from events', options);
  expect(failure).toMatchObject({ code: 'invalid', at: 'who::int' });
});
