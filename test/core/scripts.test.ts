import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import { changedTables } from '../../src/source/changed-tables';
import { readScript } from '../../src/source/script';
import { isTraceable, partsOf, targetAt } from '../../src/source/target';
import { writtenWindows } from '../../src/source/written-windows';
import { failureOf, newWorkbench, rows } from '../support/run';

const workbench = await newWorkbench();

const RIDES = `create table rides (depot varchar(9), metres int);
insert into rides values ('east', 30), ('east', 10), ('west', 20);
`;
const RANKED = 'select metres, rank() over (order by metres) as place from rides';
const PLACES = ['10,1', '20,2', '30,3'];

const texts = (sql: string, option?: string) => readScript(sql, { option }).statements.map(({ text }) => text);

/** What each of the editor's Trace lenses shows. */
async function traces(sql: string, option?: string) {
  const script = readScript(sql, { option });
  const options = { dialect: script.dialect.name, timeZone: 'UTC', dataPlaces: [], generate: true, slices: true };
  const shown = [];
  for (const statement of script.statements.filter(each => each.hasWindow && isTraceable(each))) {
    const parts = partsOf(statement);
    for (const lens of parts.length ? parts : [statement]) {
      const summary = await workbench.open({ options, target: targetAt(script, lens)! });
      const result = await workbench.read('rows', [{ stage: summary.stages.length - 1 }, 0, 1000]);
      shown.push({ ...summary, rows: (result as { cells: string[] }[]).map(({ cells }) => cells.join()).sort() });
    }
  }
  return shown;
}

const tracedRows = async (sql: string, dialect?: string) => (await traces(sql, dialect)).map(each => each.rows);

describe('statements that change no rows are passed over', () => {
  test.each([
    'use role fleet_reader',
    'use warehouse small_wh',
    'use secondary roles all',
    'add jar hdfs:///lib/tidy.jar',
    'grant select on rides to analyst',
    'analyze table rides compute statistics',
    'msck repair table rides',
    'show tables',
    'describe formatted rides',
    'create role analyst',
    'alter database fleet set owner user ops',
    'drop schema if exists old cascade',
    'create nonclustered index by_depot on rides (depot)',
    'create procedure clear_rides() begin delete from rides; end',
    'create procedure clear_rides() language plpgsql as $$ begin delete from rides; end; $$',
  ])('%s', async statement => {
    expect(await rows(`${RIDES}${statement};\nselect count(*) from rides`)).toEqual([['3']]);
    expect(await tracedRows(`${RIDES}${statement};\n${RANKED}`)).toEqual([PLACES]);
  });

  test('EXPLAIN ANALYZE of a change is not one of them', async () => {
    expect(await failureOf(`${RIDES}explain analyze delete from rides`)).toMatchObject({ code: 'unsupported' });
  });
});

describe('statements are found', () => {
  test.each([
    ['after a heading and a table', '## Longest ride\nbike_id  depot\n7        east\n\nselect 1', ['select 1']],
    ['after an apostrophe', "Here's the query\nselect 'a'\n\nselect 'b'", ["select 'a'", "select 'b'"]],
    [
      'between printed results',
      'select 1;\n+---+\n| a |\n+---+\n1 row\nselect 2\n+---+\n| 2 |',
      ['select 1', 'select 2'],
    ],
    ['after a prompt', 'hive (default)> select 1;\nOK\n1\nmysql> select 2;', ['select 1', 'select 2']],
    ['before a numbered heading', 'select a from t\n\n2.查询结果\nselect 2', ['select a from t', 'select 2']],
    [
      'around a string in three quotes',
      'execute immediate """\nselect "a";\n""";\nselect 2',
      ['execute immediate """\nselect "a";\n"""', 'select 2'],
    ],
    [
      "after Oracle's function",
      'create function f return t pipelined as n int; begin n := 1; end;\n/\nselect 2',
      ['create function f return t pipelined as n int; begin n := 1; end;', 'select 2'],
    ],
    [
      "after Spark's function",
      'create function f(x int) return x is null; select 2',
      ['create function f(x int) return x is null', 'select 2'],
    ],
    ['but not in a comment', 'Notes\n/*\nselect 1\n*/\nselect 2', ['select 2']],
    [
      'between GO lines',
      'use fleet\nGO\nselect a,\ngo\nfrom t\ngo 2\nselect 2',
      ['use fleet', 'select a,\ngo\nfrom t', 'select 2'],
    ],
    ['between slashes', 'select 4\n/\n2 from t\n/\nselect 2\n/', ['select 4\n/\n2 from t', 'select 2']],
    [
      'after commands to a client',
      '\\timing on\nset trimspool on\nset echo off\nselect 1',
      ['set trimspool on', 'set echo off', 'select 1'],
    ],
    [
      'where a query is followed by what changes a table',
      'select a from t order by a\ncreate table u (a int);\nselect b from t\ninsert into u select 1',
      ['select a from t order by a', 'create table u (a int)', 'select b from t', 'insert into u select 1'],
    ],
    ['before a remark in Chinese', 'select a from t limit 5\n\nt.a，这一列是空的', ['select a from t limit 5']],
    [
      'where T-SQL has no semicolons',
      'set nocount on\nupdate t\nset a = 1\nselect 1\nselect 2',
      ['set nocount on', 'update t\nset a = 1', 'select 1', 'select 2'],
    ],
  ])('%s', (_, sql, statements) => expect(texts(sql)).toEqual(statements));

  test.each([
    'selct a\nfrom t',
    'wiht a as (\nselect 1)\nselect * from a',
    'a as (\nselect 1)\nselect * from a',
    'oops insert into t\nselect 1',
    'create table t as\nwith a as (select 1)\n\nselect * from a',
    'from t\n\ninsert into a select 1\n\ninsert into b select 2',
    'with a as (select 1)\nfrom a\ninsert into b select 1\ninsert into c select 2\n\ninsert into d select 3',
    "select a from t where a = 1\n\nand b = '甲，乙' -- 注，释\nlimit 1",
    'select a from t\n# only the first\n\nlimit 1',
    'with a as (select 1)\n# the rest\nselect * from a',
    'nothing here',
  ])('and no code is taken for prose, or cut: %j', sql => expect(texts(sql)).toEqual([sql]));

  test('in long prose with many quotes', () => {
    expect(texts(`${"It's a note.\nselect 1;\n".repeat(3000)}`)).toHaveLength(3000);
  });
});

describe('a query is traced inside', () => {
  test.each([
    `insert overwrite table places ${RANKED}`,
    `insert overwrite local directory '/out' row format delimited ${RANKED}`,
    `insert into #places with (tablock) (metres, place) ${RANKED}`,
    `with r as (select * from rides) insert into [my db]..places ${RANKED.replace('rides', 'r')}`,
    `insert into places ${RANKED} on duplicate key update place = 0`,
    `create or alter view ops.places as ${RANKED}`,
    `create algorithm = merge definer = root@localhost view places as ${RANKED} with check option`,
    `create dynamic table places target_lag = '1 hour' as (${RANKED})`,
    `alter view places as ${RANKED}`,
    `merge places p using (${RANKED}) r on p.metres = r.metres when matched then delete`,
    `with r as (${RANKED}) delete top (5) r where place > 1`,
    `update p set place = r.place from places p join (${RANKED}) r on p.metres = r.metres`,
    RANKED.replace('from', 'into #places from'),
    RANKED.replace('from', "into outfile '/out' from"),
    `explain ${RANKED}`,
    `declare best cursor for ${RANKED}`,
    `create function places() returns table (m int, p int) as $f$ ${RANKED} $f$ language sql`,
    `create or replace procedure p() language plpgsql as $$\nbegin\n  insert into places ${RANKED};\nend;\n$$`,
    `create function p() returns setof r as $$ begin if x then return query ${RANKED}; end if; end $$ language plpgsql`,
    `do $$ begin for r in ${RANKED} loop raise notice 'x'; end loop; end $$`,
    `delimiter //\ncreate procedure p() begin declare n int; ${RANKED}; end//\ndelimiter ;`,
    `create proc p @n int as\nset nocount on\nif @n > 1\nbegin\n  print 'x'\n  ${RANKED}\nend\ngo`,
    `create or replace procedure p is\n  n number;\nbegin\n  open c for ${RANKED};\nend p;\n/`,
  ])('%s', async statement => expect(await tracedRows(RIDES + statement)).toEqual([PLACES]));

  const SEVERAL = `${RIDES}create table a (m int, p int); create table b (m int, p int);
    from (select * from rides) r
    insert into a select metres, rank() over (order by metres)
    insert overwrite table b select metres, sum(metres) over () where depot = 'east'`;

  test('each INSERT after one FROM, and all of them run', async () => {
    expect(await tracedRows(SEVERAL, 'hive')).toEqual([PLACES, ['10,40', '30,40']]);
    expect(await rows(`${SEVERAL}; select sum(p) from (select * from a union all select * from b) s`)).toEqual([
      ['86'],
    ]);
  });

  test('SELECT INTO makes its table', async () => {
    const sql = `${RIDES}select metres * 2 as m into temp twice from rides; select sum(m) over () from twice`;
    expect(await tracedRows(sql, 'postgres')).toEqual([['120', '120', '120']]);
  });

  test("a procedure, whose statements see each other's changes, while nothing outside does", async () => {
    const sql = `${RIDES}create procedure p() begin delete from rides where metres > 10; ${RANKED}; end;\n${RANKED}`;
    expect(await tracedRows(sql, 'mysql')).toEqual([['10,1'], PLACES]);
  });
});

describe('a statement that fails costs only its own table', () => {
  const BOTH = `select rank() over (order by cost) from fares;\n${RANKED}`;
  const FARES = 'create table fares (cost int); insert into fares values (1);';

  test.each([
    'create table fares (cost geography)',
    'create table fares (cost int',
    'create table fares (cost int, note varchar2(20 char))',
    `${FARES} insert into fares values ('x'); insert into fares values (2)`,
    `${FARES} insrt into fares values (2)`,
    `${FARES} merge into fares using rides on true when matched then delete`,
    `${FARES} update f set cost = 2 from fares f`,
    `${FARES} copy fares from stdin`,
    `${FARES} if late then delete from fares; end if`,
    `${FARES} do $$ begin delete from fares; end $$`,
    'create table fares as select tidy(metres) as cost from rides',
  ])('%s', async statement => {
    const [fares, rides] = await traces(`${RIDES}${statement};\n${BOTH}`, 'postgres');
    expect(fares.tables).toMatchObject([{ name: 'fares', kind: 'generated' }]);
    expect(fares.rows.length).toBeGreaterThan(3);
    expect(rides.rows).toEqual(PLACES);
  });

  test('which keeps its declared columns', async () => {
    const sql = `create table fares (cost date, zone int); insert into fares values (1); select *, rank() over (order by cost) from fares`;
    const [{ tables }] = await traces(sql);
    expect(tables[0].columns.map(({ name, type }) => `${name} ${type}`)).toEqual(['cost date', 'zone int']);
  });

  test('until it is made again', async () => {
    const sql = `create table rides (a geography); drop table rides;\n${RIDES}${RANKED}`;
    expect(await tracedRows(sql, 'postgres')).toEqual([PLACES]);
  });
});

describe('what a window rests on', () => {
  const restsOn = async (sql: string) => {
    const script = readScript(sql, { option: 'postgres' });
    const last = script.statements.findLast(each => each.hasWindow)!;
    const { setup, statement } = targetAt(script, last)!;
    workbench.begin({ dialect: 'postgres', timeZone: 'UTC', dataPlaces: [], generate: true, slices: true });
    for (const step of setup) await workbench.setUp(step);
    const { windows } = await workbench.inspect(statement, 'windows');
    expect(windows![0].partitions.length).toBeGreaterThan(0);
    return (windows![0].restsOn ?? []).map(({ text }) => text);
  };
  const OF_VIEW = RANKED.replace('rides', 'v');

  test.each([
    ['a failed statement', `insert into rides values ('x', 'y');\n${RANKED}`, ["insert into rides values ('x', 'y')"]],
    ["nothing, for another table's", `create table fares (;\n${RANKED}`, []],
    [
      'the loss of a table that its own was filled from',
      `copy fares from stdin;\ninsert into rides select 'x', cost from fares;\n${RANKED}`,
      ['copy fares from stdin'],
    ],
    [
      'an INSERT that is not read to its end',
      `insert into rides select * from rides connect by prior a = b;\n${RANKED}`,
      ['insert into rides select * from rides connect by prior a = b'],
    ],
    ['a made-up value in its rows', `insert into rides values ('x', \${metres});\n${RANKED}`, ['${metres}']],
    ['a setting that is not followed', `set datestyle = 'german';\n${RANKED}`, ["set datestyle = 'german'"]],
    [
      "nothing, for a view's column that it does not need",
      `create view v as select metres, tidy(depot) as d, depot:a.b as x from rides;\n${OF_VIEW}`,
      [],
    ],
    [
      'the part of a view that it needs',
      `create view v as select tidy(metres) as metres from rides;\n${OF_VIEW}`,
      ['tidy(metres)'],
    ],
    [
      'the call of a function that cannot be run',
      `create function f(int) returns int as 'return 1' language plv8;\nselect rank() over (order by f(metres)) from rides`,
      ['f(metres)'],
    ],
    [
      "a procedure's parameter, which is no misspelt column",
      `create procedure p(in metre int) language plpgsql as $$ begin ${RANKED} where metres > metre; end $$`,
      ['metres > metre'],
    ],
  ])('%s', async (_, sql, expected) => expect(await restsOn(RIDES + sql)).toEqual(expected));

  test('a query that no table can mark is refused after a setting that is not followed', async () => {
    await expect(restsOn("set datestyle = 'german'; select rank() over ()")).rejects.toThrow(/datestyle/);
  });

  test('a mistake in a view stays an error', async () => {
    await expect(restsOn(`${RIDES}create view v as select metrs as metres from rides;\n${OF_VIEW}`)).rejects.toThrow(
      /metrs/,
    );
  });
});

test('the hover finds a window in a statement whose own words are unknown', () => {
  const { statements, dialect } = readScript(`create dynamic table t as ${RANKED}`, {});
  expect(writtenWindows(statements[0], dialect)).toMatchObject([{ call: { name: 'rank' } }]);
});

test('any text is cut into statements that stand in order, and in their places', () => {
  const pieces = [
    ...`select insert update delete with from into as begin end if then else loop for declare do is return case go /`.split(
      ' ',
    ),
    ...[
      'create procedure p',
      'create function f',
      'create trigger',
      'end if;',
      'rank() over ()',
      'delimiter //',
      '\\ copy',
    ],
    ...['(', ')', ',', ';', '$$', "'", '"""', '@n', 'x', '+----+', '结果', '\n', '\n', '\n\n'],
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map(parts => parts.join(' '));
  const check = fc.property(texts, fc.constantFrom(...DIALECTS), (sql, dialect) => {
    const script = readScript(sql, { option: dialect.name });
    expect(script.failure).toBeUndefined();
    for (const [index, statement] of script.statements.entries()) {
      expect(statement.start).toBeGreaterThanOrEqual(script.statements[index - 1]?.end ?? 0);
      expect(script.text.slice(statement.start, statement.end)).toBe(statement.text);
      expect(changedTables(statement.tokens).every(path => path.length)).toBe(true);
      for (const { range } of writtenWindows(statement, dialect))
        expect(range.end).toBeLessThanOrEqual(statement.end + 1);
      expect(targetAt(script, statement)?.statement.start).toBe(statement.start);
    }
  });
  fc.assert(check, { seed: 11, numRuns: 3000 });
});
