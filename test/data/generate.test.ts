import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { failure, jobOf, run, workbench, type Files } from './support';

const generate = (sql: string, dialect = 'spark', files: Files = {}) => run(sql, files, { dialect, generate: true });
const columnOf = (rows: readonly (readonly (string | null)[])[], index: number) => rows.map(row => row[index]);

const QUERIES = [
  ...readFileSync(new URL('unknown-tables.sql', import.meta.url), 'utf8').matchAll(/^-- (\w+): (.*)\n([^]*?);$/gm),
].map(([, dialect, name, sql]) => ({ dialect, name, sql }));

describe('a query on unknown tables', () => {
  it('is one of at least 30', () => expect(QUERIES.length).toBeGreaterThanOrEqual(30));

  it.each(QUERIES)('has a trace with several partitions, also from the saved rows: $name', async ({ dialect, sql }) => {
    const { rows, windows, tables, note } = await generate(sql, dialect);
    expect(note).toBe('');
    expect(rows.length).toBeGreaterThan(0);
    expect(windows.length).toBeGreaterThan(0);
    for (const { partitions } of windows) {
      expect(partitions.length).toBeGreaterThan(1);
      expect(Math.max(...partitions.map(partition => partition.rows.length))).toBeGreaterThan(1);
    }
    for (const { kind, rowCount } of tables) expect([kind, rowCount <= 25]).toEqual(['generated', true]);
    const saved = Object.fromEntries(tables.map(({ name, csv }) => [`${name}.csv`, csv!]));
    expect((await run(sql, saved, { dialect })).rows).toEqual(rows);
  });
});

describe('generated rows', () => {
  const RUNNING = 'select shop, day, amount, sum(amount) over (partition by shop order by day) from sales';

  it('have uneven partitions, a tie and a NULL', async () => {
    const { rows, windows, columns } = await generate(RUNNING);
    const { partitions } = windows[0];
    expect(columns.slice(0, 3)).toEqual(['shop string', 'day date', 'amount decimal(12,2)']);
    expect(new Set(partitions.map(partition => partition.rows.length)).size).toBe(3);
    expect(partitions.some(({ rows }) => new Set(rows.map(row => row.peerGroup)).size < rows.length)).toBe(true);
    expect(columnOf(rows, 2)).toContain(null);
  });

  it('tell rank from dense_rank', async () => {
    const { rows } = await generate(
      'select rank() over w, dense_rank() over w from staff window w as (partition by team order by salary desc)',
    );
    expect(columnOf(rows, 0)).not.toEqual(columnOf(rows, 1));
  });

  it.each([45, 600, 1800, 14400])('have gaps below, at and above a session threshold of %i s', async limit => {
    const { rows } = await generate(`select gap, gap > ${limit} from (select
      unix_timestamp(ts) - unix_timestamp(lag(ts) over (partition by uid order by ts)) gap from log)`);
    const sides = rows.flatMap(([gap]) => (gap === null ? [] : [Math.sign(Number(gap) - limit)]));
    expect(new Set(sides)).toEqual(new Set([-1, 0, 1]));
  });

  it('have streaks that are long enough, and streaks that are not', async () => {
    const { rows } = await generate(`select count(*) >= 5 from (select uid,
      date_sub(dt, row_number() over (partition by uid order by dt)) g from logins) group by uid, g`);
    expect(new Set(rows.flat())).toEqual(new Set(['true', 'false']));
  });

  it('obey a filter that leaves one value', async () => {
    expect(columnOf((await generate(`${RUNNING} where amount = 5`)).rows, 2)).toEqual(Array(14).fill('5.00'));
  });

  it('lose a few to each filter', async () => {
    const { rows, tables } = await generate(`${RUNNING} where status = 'ok' and day < '2020-05-01'`);
    expect(tables[0].rowCount - rows.length).toBe(2);
  });

  it('stay the same while the query grows, and when only its frame changes', async () => {
    const before = await generate(RUNNING);
    const after = await generate(RUNNING.replace(' from', ', note, max(qty) over (partition by shop) from'));
    expect(after.rows.map(row => row.slice(0, 4))).toEqual(before.rows);
    const rowCounts = async (sql: string) =>
      (await workbench.open(jobOf(sql, {}, { generate: true }))).tables.map(table => table.rowCount);
    expect(await rowCounts(RUNNING)).toEqual(await rowCounts(RUNNING.replace('day)', 'day rows 9 preceding)')));
  });

  it('take their columns from a CREATE TABLE with no rows', async () => {
    const { columns, rows } =
      await generate(`create table t (k varchar(2), dt string, n tinyint not null, p decimal(3,2), m map<string,int>, b binary);
      select *, sum(n) over (partition by k order by dt) s from t`);
    expect(columns.slice(1, 4)).toEqual(['dt string', 'n tinyint', 'p decimal(3,2)']);
    expect(columnOf(rows, 2)).not.toContain(null);
    expect(rows[0][1]).toMatch(/^\d{4}-\d\d-\d\d$/);
  });

  it('fit types that are narrower than their names suggest', async () => {
    const { rows } = await generate(
      'create table t (dt char(4), year tinyint, opens time, doc json, span interval); select dt, year from t',
      'duckdb',
    );
    expect(rows.flat()).not.toContain(null);
  });

  it('include arrays, structs and JSON where the query takes them apart', async () => {
    const { rows } = await generate(
      `select geo.city, transform(ys, y -> y * y) from t where get_json_object(props, '$.kind') = 'tap'`,
    );
    expect(rows[0]).toEqual([expect.any(String), expect.stringMatching(/^\[\d/)]);
  });

  it('join to a real table', async () => {
    const files = { 'shops.csv': 'code,city\nX7,Oslo\nY9,Lima\n' };
    const { rows, tables } = await generate(
      'select distinct city, count(*) over (partition by city) > 1 from sales s join shops p on s.shop = p.code order by 1',
      'spark',
      files,
    );
    expect(rows).toEqual([
      ['Lima', 'true'],
      ['Oslo', 'true'],
    ]);
    expect(tables.map(({ kind }) => kind)).toEqual(['generated', 'file']);
  });

  it.each(['create temporary view mid as', 'create table mid as'])(
    'fit a query that reads them through "%s"',
    async create => {
      const { rows, tables } = await generate(`${create} select * from raw where v > 500;
      select kind, sum(v) over (partition by g) from mid where kind = 'x'`);
      expect(rows.length).toBeGreaterThan(5);
      expect(tables).toMatchObject([{ name: 'raw', kind: 'generated' }]);
    },
  );

  it('are still labelled after INSERT has copied them', async () => {
    const { tables } = await generate('create table t (a int); insert into t select qty from raw; select * from t');
    expect(tables).toMatchObject([{ name: 't', kind: 'generated' }]);
  });

  it('name the condition that none of them survives', async () => {
    const { rows, note } = await generate(
      "select g, count(*) over (partition by g) from t where upper(g) = 'abc' or 1 = 0",
    );
    expect(rows).toEqual([]);
    expect(note).toContain("WHERE upper(g) = 'abc' or 1 = 0");
  });

  it('point to a table with nearly that name', async () => {
    expect((await generate('create table orders as select 1 a; select a from ordrs')).note).toBe(
      'Did you mean orders?',
    );
  });

  it('are made only on request', async () => {
    expect((await failure(run(RUNNING))).code).toBe('missing-table');
    expect((await run('create table t (a int); select * from t')).rows).toEqual([]);
  });
});

const RANK = 'select rank() over (partition by g order by v) from';

describe('generated rows survive', () => {
  it.each([
    ['spark', `${RANK} t where code rlike '^(AB|CD)-[0-9]{4}$'`],
    ['spark', `${RANK} t where length(serial) = 12 and instr(link, 'ref=') > 0`],
    ['spark', `${RANK} t where substr(card, 1, 2) = '62' and cast(substr(card, 5, 3) as int) between 300 and 399`],
    ['spark', `${RANK} t where floor(reply / 100) = 5 and area / rooms > 500`],
    ['spark', `${RANK} t where g not in (select g from banned)`],
    ['spark', `${RANK} t where dt = (select max(dt) from t)`],
    ['spark', `${RANK} t where year = '2023' and month = '09' and day = 14`],
    ['hive', `${RANK} t where concat_ws('-', y, m, d) = '2023-09-14'`],
    ['spark', `${RANK} t where substr(punched_at, 12, 5) > '19:00' and day >= '2024-01-01'`],
    ['spark', `${RANK} t where months_between(seen_date, birth_date) > 900`],
    ['spark', `${RANK} t lateral view explode(split(lower(line), '[ ]+')) w as g where length(g) > 4`],
    ['spark', `${RANK} t where parse_url(link, 'QUERY', 'src') is not null`],
    ['spark', `${RANK} t where amount > 99999999999999 and size < 1e30`],
    [
      'postgres',
      `${RANK} t where fruit = any('{fig,plum}') and off_at - on_at between interval '20 min' and interval '2 hours'`,
    ],
    ['spark', `${RANK} t join days d on d.day_id = t.due_date where d.kind <> 'off'`],
    ['spark', `${RANK} t where array_contains(groups, 'beta')`],
    ['spark', `${RANK} t lateral view explode(scores) s as g, v`],
    ['spark', `${RANK} t lateral view json_tuple(body, 'team', 'points') j as g, v where v > 70`],
    ['spark', `${RANK} (select g, seen_at v from a union all select g, 0 from b)`],
    ['postgres', `${RANK} t where zone = any(array['x1', 'x2']) and 'new' = any(labels)`],
    ['postgres', `${RANK} t where options @> '{"beta": true}' and unit similar to '(7|8)%'`],
    ['postgres', `${RANK} t where (kind, size) in (('box', 70), ('bag', 80)) and leaves between '05:00' and '08:00'`],
    ['postgres', `${RANK} t where seen_at between now() - interval '20 minutes' and now()`],
    ['postgres', `${RANK} t where seen_at between '2024-03-05 22:41:00' and '2024-03-05 23:01:00'`],
  ])('%s: %s', async (dialect, sql) => {
    const { windows, note } = await generate(sql, dialect);
    expect(note).toBe('');
    expect(windows[0].partitions.filter(({ rows }) => rows.length > 1).length).toBeGreaterThan(1);
  });
});

describe('what a query reads inside a column', () => {
  const totals = (key: string, amount: string, from = 't') =>
    `select sum(${amount}) over (partition by ${key}) from ${from} where ${amount} > 500`;

  it.each([
    ['spark', totals('shop.address.city', 'bill.amount')],
    ['spark', totals("tags['city']", "counts['views']")],
    ['spark', totals("get_json_object(doc, '$.shop.city')", "cast(get_json_object(doc, '$.amount') as double)")],
    ['spark', totals('line.sku', 'line.amount', 't lateral view explode(lines) e as line')],
    ['spark', `create table t (s struct<City: string, n: int, other: date>); ${totals('s.city', 's.n')}`],
    ['postgres', totals("doc->'shop'->>'city'", "(doc->>'amount')::numeric")],
    ['mysql', totals("doc->>'$.city'", "doc->>'$.amount'")],
  ])('is filtered and partitioned like a column: %s: %s', async (dialect, sql) => {
    const [{ partitions }] = (await generate(sql, dialect)).windows;
    expect(partitions.length).toBeGreaterThanOrEqual(3);
    for (const { rows } of partitions) expect(Number(rows[0].value)).toBeGreaterThan(1000);
  });
});

describe('an INSERT into a table that is found nowhere', () => {
  const READ = 'select sum(total) over (partition by shop order by day) from dws.daily';

  it('does not stop a later query, for which that table is generated', async () => {
    const { tables } = await generate(
      `insert overwrite table dws.daily select shop, day, sum(cups) from sales group by 1, 2; ${READ}`,
    );
    expect(tables).toMatchObject([{ name: 'daily', kind: 'generated' }]);
  });

  it('is an error where real rows would be lost', async () => {
    for (const rows of ['values (1, 2, 3)', 'select * from sales'])
      expect(
        await failure(generate(`insert into dws.daily ${rows}; ${READ}`, 'spark', { 'sales.csv': 'a,b,c\n1,2,3' })),
      ).toMatchObject({ code: 'missing-table' });
  });
});

describe('generated rows are believable', () => {
  it('where columns name no table, and their prefixes do', async () => {
    const { rows, tables } = await generate(`select p_brand, s_city, count(*) over (partition by p_brand)
      from product, orders, shop where o_product_id = p_id and o_shop_id = s_id`);
    const orders = tables.find(({ name }) => name === 'orders')!;
    expect(tables.map(({ csv }) => csv!.split(/\r?\n/)[0])).toEqual([
      'p_brand,p_id',
      'o_product_id,o_shop_id',
      's_city,s_id',
    ]);
    expect(rows.length).toBeGreaterThan(5);
    expect(rows.length).toBeLessThanOrEqual(orders.rowCount);
  });

  it('where a table is known by its initials', async () => {
    const { tables } = await generate(`select rank() over (partition by i_brand, s_name order by ss_price)
      from item, store_sales, store where ss_item_sk = i_item_sk and ss_store_sk = s_store_sk`);
    const prefixes = tables.map(({ csv }) => [...new Set(csv!.split(/\r?\n/)[0].match(/\b[a-z]+(?=_)/g))]);
    expect(prefixes).toEqual([['i'], ['ss'], ['s']]);
  });

  it.each([
    'r.ride_date < m.signup_date',
    'm.signup_date >= r.ride_date',
    'r.metres > m.allowance',
    'r.ride_date between m.joined_on and m.left_on',
  ])('where %s', async test => {
    const { rows, note } = await generate(`select row_number() over (partition by r.rider_id order by r.ride_date)
      from riders m join rides r on m.rider_id = r.rider_id and ${test}`);
    expect(note).toBe('');
    expect(rows.length).toBeGreaterThan(4);
  });

  it('where * stands beside a UNION', async () => {
    const { rows, tables } = await generate(`select row_number() over (partition by bike order by changed_at) from
      (select * from old_bikes union all select bike, colour, changed_at from new_bikes) b`);
    expect(new Set(tables.map(({ csv }) => csv!.split(/\r?\n/)[0]))).toEqual(new Set(['bike,colour,changed_at']));
    expect(rows).toHaveLength(tables[0].rowCount + tables[1].rowCount);
  });

  it('where * fills a table', async () => {
    const { columns, rows } = await generate(`create table kept (bike int, day date, amount int);
      insert into kept select * from incoming; select * from kept`);
    expect(columns).toEqual(['bike int', 'day date', 'amount int']);
    expect(rows.length).toBeGreaterThan(5);
  });

  it('under PIVOT', async () => {
    const { rows } =
      await generate(`select q1, q2, rank() over (order by q1) from (select region, quarter, amount from sales)
      pivot (sum(amount) for quarter in ('Q1' q1, 'Q2' q2))`);
    for (const index of [0, 1]) expect(columnOf(rows, index).filter(Boolean).length).toBeGreaterThan(1);
  });

  it('where groups that pass HAVING are ranked', async () => {
    const { rows } = await generate(`select rank() over (partition by city order by count(distinct user_id) desc)
      from visits group by city, shop having count(*) > 1`);
    expect(new Set(columnOf(rows, 0)).size).toBeGreaterThan(2);
  });

  it('where only the function tells the type', async () => {
    expect((await generate('select stops, array_size(stops) from trips')).columns[0]).toBe('stops array<string>');
  });

  it("or a note quotes the view's own filter", async () => {
    const { note } = await generate(`create view fresh as select bike from bikes where md5(colour) = 'ff';
      select bike, row_number() over (order by bike) as a_name_that_is_long_enough_to_reach_there from fresh`);
    expect(note).toContain("gets past WHERE md5(colour) = 'ff'.");
  });
});

it('makes rows that pass a filter where names fold to upper case', async () => {
  const sql = 'select rank() over (order by ride_day) from rides where ride_day > sysdate - 30 and km > 5000';
  const { rows } = await generate(`select count(*) from (${sql})`, 'oracle');
  const {
    rows: [[fewest]],
  } = await generate('select min(km) from rides where km > 5000', 'oracle');
  expect([Number(rows[0][0]) > 2, Number(fewest) > 5000]).toEqual([true, true]);
});
