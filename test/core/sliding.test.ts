import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SortedValues } from '../../src/functions/aggregate/sorted-values';
import { rows } from '../support/run';

test('sorted values equal a sorted array, through adding and removing many', () => {
  const batch = fc.record({ added: fc.nat(1500), removed: fc.nat(1500), step: fc.nat(997), reads: fc.array(fc.nat()) });
  fc.assert(
    fc.property(fc.array(batch, { maxLength: 8 }), batches => {
      const [sorted, held] = [new SortedValues((a, b) => Number(a) - Number(b)), [] as number[]];
      for (const { added, removed, step, reads } of batches) {
        for (let n = 0; n < added; n++) sorted.add(held[held.push((n * step) % 701) - 1]);
        for (const value of held.splice(0, removed)) sorted.remove(value);
        const expected = held.toSorted((a, b) => a - b);
        const indexes = held.length ? reads.map(read => read % held.length) : [];
        expect([sorted.length, ...indexes.map(index => sorted.at(index))]).toEqual([
          held.length,
          ...indexes.map(index => expected[index]),
        ]);
      }
    }),
    { seed: 5, numRuns: 150 },
  );
});

const duck = await (await DuckDBInstance.create()).connect();
const TABLE = `(select range as id, range * 7 % 400 as k, nullif(range * range % 1013 % 300, 4) as v from range(2500))`;
const CALLS = [
  'median(v)',
  'quantile_disc(v, 0.9) filter (where id % 3 > 0)',
  'count(distinct v)',
  'count(distinct v::varchar)',
  'sum(distinct v)',
  'sum(v::decimal(9, 2))',
  'count(v)',
  'sum(distinct v / 4)',
  'avg(distinct v / 8)',
  'max(distinct v)',
  'min(v + id)',
];

const FRAMES = [
  'order by id rows between 1100 preceding and 3 following',
  'order by id rows between current row and unbounded following',
  'order by id rows between 5 following and 9 following',
  'order by id rows between id % 50 preceding and id % 7 following exclude current row',
  'order by k range between unbounded preceding and unbounded following exclude group',
  'order by k groups between 30 preceding and 1 following exclude ties',
];

test.each(FRAMES)("rows that leave a frame are taken out, with DuckDB's result: %s", async window => {
  const calls = CALLS.map(call => `(${call} over w)::varchar`).join(', ');
  const sql = `select ${calls} from ${TABLE} window w as (${window}) order by id`;
  expect(await rows(sql, { dialect: 'duckdb' })).toEqual((await duck.runAndReadAll(sql)).getRows());
});

// DuckDB's own sliding `mode` settles ties by what it has seen before, so each frame's list is counted here.
test.each(FRAMES)('mode is the most frequent of the frame, and the earliest of those that tie: %s', async window => {
  const from = `from ${TABLE.replace('2500', '300')} window w as (${window}) order by id`;
  const frames = (await duck.runAndReadAll(`select list(v % 9) over w ${from}`)).getRowsJson() as unknown[][][];
  const expected = frames.map(([list]) => {
    const counts = new Map<string, number>();
    for (const value of (list ?? []).filter(each => each !== null).map(String))
      counts.set(value, (counts.get(value) ?? 0) + 1);
    return [[...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null];
  });
  expect(await rows(`select mode(v % 9) over w ${from}`, { dialect: 'duckdb' })).toEqual(expected);
});

test.each([
  'id * 7919 % 1009 - 500 desc nulls first',
  '(id * 7919 % 1009 - 500) * 9007199254740993',
  'nullif(id * 31 % 977, 5) / 7 desc',
  '(nullif(id * 31 % 977, 5) / 7)::decimal(9, 2) nulls first',
  "chr((65 + id * 31 % 700)::int) || '😀' desc",
  "timestamp '1969-12-01' + interval (id * 7919 % 100003) minute",
  '[k % 5, v]',
])('many rows are sorted as DuckDB sorts them, by %s', async key => {
  const sql = `select (rank() over (partition by v % 2 order by k % 3 = 0, ${key}))::varchar from ${TABLE} order by id`;
  expect(await rows(sql, { dialect: 'duckdb' })).toEqual((await duck.runAndReadAll(sql)).getRows());
});

test.each([
  [
    'a row was deleted',
    'create table t (id int, v int); insert into t values (1, 30), (2, 5), (3, 10), (9, 20); delete from t where id = 2',
  ],
  [
    'its key is the rowid',
    'create table t (id integer primary key, v int); insert into t values (9, 20), (1, 30), (3, 10)',
  ],
])('a window reads the right rows of a table where %s', async (_, setup) => {
  const found = await rows(`${setup}; select id, sum(v) over (order by v) from t order by id`, { dialect: 'sqlite' });
  expect(found.map(String)).toEqual(['1,60', '3,10', '9,30']);
});
