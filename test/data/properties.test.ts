import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { firstRecords, splitRecords } from '../../src/data/record-list';
import { toFailure } from '../../src/common/errors';
import { decodeText } from '../../src/data/decode';
import { readCsv, writeCsv } from '../../src/data/formats/csv';
import { failure, read, run } from './support';

const SAMPLES = {
  't.csv': 'Report\n\nid;day;amount;note\n1;31.01.2024;1.234,50;"a;""b"""\n2;01.02.2024 9:05;-7;東京\n',
  't.json': '[{"id": 1, "tags": ["a"], "geo": {"lat": 1.5e3}},\n{"id": null, "day": "2024-01-31"}]',
  't.txt': '+--+----+\n|id|city|\n+--+----+\n| 1|北京|\n| 2| a|b|\n+--+----+\n2 rows in set',
  't.tsv': ' id | city\n----+------\n  1 | a   +\n    | b\n(1 row)\n',
  't.md': '| id | city |\n|--:|---|\n| 1 | `a\\|b` |\n',
  'schema.sql': "create table t (id int, city string);\ninsert into t values (1, 'a'), (2, null);",
};
// prettier-ignore
const MARKS = ['"', "'", '\\', '\n', '\r', '\t', ',', ';', '|', '+', '-', '{', '}', '[', ']', '(', ':', '.', 'e', '9999999999999999999', '\0', '😀', '\ufeff', '__proto__', 'null', ''];

const expectOnlyRefusal = (attempt: Promise<unknown>) =>
  attempt.catch((error: unknown) => expect(toFailure(error).code).toMatch(/^(data|missing-table)$/));

it.each(Object.entries(SAMPLES))('a damaged %s gives a table or a plain refusal', async (name, sample) => {
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(12), fc.constantFrom(...MARKS)), { maxLength: 4 });
  const damaged = edits.map(all =>
    all.reduce((text, [at, cut, mark]) => text.slice(0, at) + mark + text.slice(at + cut), sample),
  );
  const holds = async (text: string) => void (await expectOnlyRefusal(read(text, name)));
  await fc.assert(fc.asyncProperty(damaged, holds), { seed: 5, numRuns: 200 });
});

it('any bytes give a table or a plain refusal', async () => {
  const holds = async (bytes: Uint8Array) => void (await expectOnlyRefusal(read(bytes)));
  await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 60 }), holds), { seed: 5, numRuns: 300 });
});

it('text comes back from UTF-8 and UTF-16', () => {
  const holds = (text: string, encoding: BufferEncoding) =>
    void expect(decodeText(Buffer.from(`\ufeffa${text}`, encoding), 't').text).toBe(`a${text}`);
  const encodings = fc.constantFrom<BufferEncoding>('utf8', 'utf16le');
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), encodings, holds), { seed: 5 });
});

it('cells come back from the CSV that they are saved as', () => {
  const cell = fc.option(fc.string({ unit: fc.constantFrom(...'ab,;|"\\\n\t =東') }).map(text => `x${text}y`));
  const holds = (rows: (string | null)[][]) =>
    void expect(readCsv(writeCsv(['p', 'q'], rows), 't').columns.map(({ cells }) => cells)).toEqual(
      [0, 1].map(column => rows.map(row => row[column])),
    );
  fc.assert(fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), holds), { seed: 5, numRuns: 500 });
});

it('a table that is too wide is refused, and an object with as many keys stays text', async () => {
  const entries = Array.from({ length: 3000 }, (_, index) => `"k${index}": 1`);
  expect((await failure(read('a,'.repeat(50_000)))).code).toBe('limit');
  expect((await failure(read(`{${entries.join()}}`, 't.json'))).code).toBe('limit');
  const { columns } = await run('select * from t', { 't.jsonl': entries.map(entry => `{"m": {${entry}}}`).join('\n') });
  expect(columns).toEqual(['m string']);
});

it('a text without quotes is split as Papa Parse splits it', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('a', '語', ' ', ',', ',', '\n') }), text => {
      const { data } = Papa.parse(text, { delimiter: ',', newline: '\n' });
      expect(firstRecords(splitRecords(text, ','), Infinity)).toEqual(data);
    }),
    { seed: 3, numRuns: 2000 },
  );
});
