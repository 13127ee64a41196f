import { describe, expect, it } from 'vitest';
import { cellScript } from '../../src/source/cell-script';
import { targetAt } from '../../src/source/target';
import { firstFailure, lastRows, outcomes, read, sqlIn } from './support';

const PRINTED = '+---+------+\n| id|select|\n+---+------+\n|  1|  from|\n+---+------+';

describe('Markdown', () => {
  it('has SQL in fences of any mark, case and depth', () => {
    const text = [
      'Prose: select a from b, and `select c from d`.',
      '```SQL\nselect 1\n```',
      '~~~ Hive title="x"\nselect 2\n~~~',
      '1. A step\n\n   ```{sql}\n   select\n     3\n   ```',
      '> ```Python\n> if a:\n>     spark.sql("select 4")\n> ```',
      '````text\n```sql\nselect 0\n```\n````',
      '```scala\nspark.sql("select 5")\n```',
      '```\nselect 0\n```',
      '```sql\nselect 6',
    ].join('\n\n');
    const expected = [1, 2, 3, 4, 5, 6].map(number => `select ${number}`);
    expect(sqlIn(text, 'a.md')).toEqual(expected);
    expect(sqlIn(text.replaceAll('\n', '\r\n'), 'A.MD')).toEqual(expected);
  });

  it('has no statement in a printed table', () => {
    const fences = [
      PRINTED,
      ' id | v\n----+---\n  1 | 2\n(1 row)',
      `mysql> select 1;\n${PRINTED}\n1 row in set (0.00 sec)`,
    ];
    expect(sqlIn(fences.map(code => `~~~sql\n${code}\n~~~\n`).join('\n'), 'a.md')).toEqual(['select 1']);
  });

  it('carries tables and variables from fence to fence', async () => {
    const text = [
      '```python\nn = 10\ndf = spark.createDataFrame([Row(v=1), Row(v=2)])\n```',
      '```python\ndf.createOrReplaceTempView("t")\n```',
      '```sql\nselect sum(v) over (order by v) * ${n} from t\n```',
    ].join('\n\n说明 😀\n\n');
    expect(await lastRows(text, 'a.md')).toEqual([['10'], ['30']]);
    expect((await firstFailure(text.replace('order by v', 'order by oops'), 'a.md'))?.at).toBe('oops');
  });
});

describe('notebooks', () => {
  const cells = [
    'n = 2\nspark.createDataFrame([(1,), (2,)], ["v"]).createOrReplaceTempView("t")',
    '%%sql -o out\ncreate view u as select v * 10 as v from t',
    '%%bash\necho "select * from nothing"',
    '%sql select count(*) from u\nprint("é")',
    '%sql\nselect "😀", v from u limit ${n}',
  ];
  const expected = [
    [['2']],
    [
      ['😀', '10'],
      ['😀', '20'],
    ],
  ];
  const ipynb = (sources: string[]) =>
    JSON.stringify(
      {
        cells: [
          { cell_type: 'markdown', source: ['spark.sql("select 0")'] },
          ...sources.map(source => ({
            cell_type: 'code',
            outputs: [{ source: 'select 0' }],
            source: source.split(/(?<=\n)/),
          })),
        ],
      },
      null,
      1,
    ).replace('😀', '\\ud83d\\ude00');

  it('take one word after %sql for a connection', async () => {
    const found = await outcomes(ipynb(['%load_ext sql\n%sql warehouse', '%sql select 7']), 'a.ipynb');
    expect(found.map(({ rows }) => rows)).toEqual([[['7']]]);
  });

  it('are read from an .ipynb file, with errors at their place in it', async () => {
    expect((await outcomes(ipynb(cells), 'a.ipynb')).map(({ rows }) => rows)).toEqual(expected);
    expect((await firstFailure(ipynb(['%%sql\nselect "😀",\n oops']), 'a.ipynb'))?.at).toBe('oops');
    expect((await firstFailure('{"cells": [', 'a.ipynb'))?.message).toMatch(/not a Jupyter notebook/);
  });

  it('are read from Databricks source', async () => {
    const magic = (code: string) => `# DBTITLE 1,A title\n${code.replace(/^/gm, '# MAGIC ')}`;
    const parts = [
      cells[0],
      magic('%md select a from b'),
      magic('%sql select count(*) from t'),
      magic(cells[4].replace(' u ', ' t ')),
    ];
    const text = `# Databricks notebook source\n${parts.join('\n\n# COMMAND ----------\n\n')}`;
    expect((await outcomes(text, 'a.py')).map(({ rows }) => rows?.length)).toEqual([1, 2]);
    const sql =
      '-- Databricks notebook source\nselect 1\n-- COMMAND ----------\nselect 2\n-- COMMAND ----------\n-- MAGIC %python\n-- MAGIC spark.sql("select 3")';
    expect(sqlIn(sql, 'a.sql')).toEqual(['select 1', 'select 2', 'select 3']);
  });

  it('give each open cell its own statements, and the tables of those above', () => {
    let end = -2;
    const placed = cells.map(code => ({ language: 'python', start: end + 2, end: (end += 2 + code.length) }));
    const script = cellScript(read(cells.join('\n\n'), '', { cells: placed }), placed[4]);
    const [only, ...others] = script.statements;
    expect(others).toEqual([]);
    expect(script.placeOf(only)).toEqual({ start: '%sql\n'.length, end: cells[4].length });
    expect(targetAt(script, only)?.setup.map(({ text }) => / (TABLE|view) (\w)/.exec(text)?.[2])).toEqual(['t', 'u']);
  });
});

it.each([
  'shop=# select 1,\nshop-# 2;\n a | b\n---+---\n 1 | 2\n(1 row)',
  'mysql> select 1,\n    -> 2;\n+---+---+\n| 1 | 2 |\n+---+---+',
])('a fence that holds a shell’s session is its statements: %#', session => {
  expect(sqlIn(`\`\`\`sql\n${session}\n\`\`\``, 'a.md')).toEqual(['select 1, 2']);
});
