import { expect, test } from 'vitest';
import { run } from './support';

async function firstRow(sql: string) {
  const { rows, columns } = await run(sql, {}, { dialect: 'bigquery', generate: true });
  return { row: rows[0], types: columns.map(column => column.split(' ').at(-1)) };
}

test('a list of keys and values has each key that is looked up, once', async () => {
  const { row, types } = await firstRow(`
    select (select value.string_value from unnest(event_params) where key = 'page'),
           (select count(*) from unnest(event_params) where key = 'page'), row_number() over (order by id)
    from events`);
  expect([types[0], row[1]]).toEqual(['string', '1']);
});

test('times are written as the functions on them read them', async () => {
  const { row, types } = await firstRow(`
    select extract(year from timestamp_micros(sent)), extract(year from parse_date('%Y%m%d', stamp)), docked_at,
           datetime_diff(docked_at, lag(docked_at) over (order by docked_at), month)
    from dockings`);
  expect([row[0], row[1], types[2]]).toEqual(['2024', '2024', 'datetime']);
});

test('a frame of very many units counts microseconds', async () => {
  const { row } = await firstRow(
    'select seen_at, count(*) over (order by seen_at range 2592000000000 preceding) from visits',
  );
  expect(row[0]).toMatch(/^\d{16}$/);
});

test('an element whose fields are read is a struct, and the ends of a validity are times', async () => {
  const { types } = await firstRow(`
    select contexts[0].opened_at, valid_to, lag(valid_to) over (order by valid_from) from versions where valid_to > valid_from`);
  expect(types).toEqual(['timestamp', 'timestamp', 'timestamp']);
});
