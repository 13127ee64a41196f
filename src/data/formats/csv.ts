import Papa from 'papaparse';
import { t } from '../../common/l10n';
import { firstRecords, listOfRecords, splitRecords, type RecordList } from '../record-list';
import { tableOfRecords } from '../records';
import { dataError, type RawTable, type TextCell } from '../table';

/** The last is Hive's own. */
const DELIMITERS = [',', '\t', ';', '|', '\u0001'];
const SAMPLE_LENGTH = 30_000;

/** The delimiter that cuts the most lines into the same number of cells. */
function findDelimiter(text: string, preferred: string, isHeadless = false): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const fits = [preferred, ...DELIMITERS].map(delimiter => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 40, skipEmptyLines: true });
    const widths = data.map(record => record.length);
    const lines = (width: number): number => (width > 1 ? widths.filter(other => other === width).length : 0);
    const [width = 0] = widths.toSorted((a, b) => lines(b) - lines(a));
    // Decimal commas cut the rows as evenly as a delimiter does, but a header holds no numbers.
    const header = data[widths.indexOf(width)] ?? [];
    const named = isHeadless || widths[0] > 1 || !header.some(cell => /^\d/.test(cell));
    const found = widths[0] > 1 || lines(width) >= widths.length / 2;
    return { delimiter, score: found && named && lines(width) ? lines(width) + Math.min(width, 99) / 100 : 0 };
  });
  const best = fits.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score ? best.delimiter : preferred;
}

/** Papa Parse sees a quote only at the very start of a cell. */
function withoutPaddingBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} `) || !text.includes(' "')) return text;
  const cells = new RegExp(`(^|[${delimiter}]) *("(?:[^"]|"")*")(?= *(?:[${delimiter}]|$))`, 'gm');
  return text.replace(cells, '$1$2');
}

const lineBreaksIn = (text: string): number => text.split('\n').length - 1;

/** The quoted values that begin or end with a space, which is a part of them. */
function paddedIn(text: string): Set<string> {
  const values = /" | "/.test(text) ? (text.match(/"(?:[^"]|"")*"/g) ?? []) : [];
  const padded = values.filter(value => /^" | "$/.test(value) && !isGuardedFormula(value.slice(1, -1)));
  return new Set(padded.map(value => value.slice(1, -1).replaceAll('""', '"')));
}

export function firstRecordOf(text: string, preferred: string): string[] {
  const head = text.slice(0, SAMPLE_LENGTH).replace(/\r\n?/g, '\n');
  return Papa.parse<string[]>(head, { delimiter: findDelimiter(head, preferred), preview: 1 }).data[0] ?? [];
}

/** Spark writes a quote inside a value as \", and Hive and shells quote nothing. */
function recordsOf(text: string, delimiter: string): { records: RecordList; errors: readonly Papa.ParseError[] } {
  const unquoted = (): ReturnType<typeof recordsOf> => ({ records: splitRecords(text, delimiter), errors: [] });
  if (delimiter === '\u0001' || !text.includes('"')) return unquoted();
  const options = { delimiter, newline: '\n' } as const;
  let { data, errors } = Papa.parse<string[]>(withoutPaddingBeforeQuotes(text, delimiter), options);
  if (text.includes('\\"') && errors.length)
    ({ data, errors } = Papa.parse<string[]>(text, { ...options, escapeChar: '\\' }));
  return delimiter === '\t' && errors.length ? unquoted() : { records: listOfRecords(data), errors };
}

/** With `names`, the text has no header. */
export function readCsv(written: string, label: string, preferred = ',', names?: readonly string[]): RawTable {
  const unix = written.includes('\r') ? written.replace(/(?<!\r)\r+\n|\r/g, '\n') : written;
  // Excel's own way to name the delimiter, and the end mark of old DOS programs.
  const declared = /^"?sep=(.)"?\n/i.exec(unix);
  const text = (declared ? unix.slice(declared[0].length - 1) : unix).replace(/\cZ\n?$/, '');
  const delimiter = declared?.[1] ?? findDelimiter(text, preferred, !!names);
  const { records, errors } = recordsOf(text, delimiter);
  const placeOf = (record: number): string =>
    t('line {0}', record + 1 + lineBreaksIn(firstRecords(records, record).flat().join('')));
  if (errors.length) {
    const problem = t('a quoted value is not closed. Close it, and write a quote inside a value as "".');
    throw dataError(`${label}, ${placeOf(errors[0].row ?? 0)}`, problem);
  }
  const padded = paddedIn(text);
  const common = {
    label,
    keepsSpaces: (cell: string) => padded.has(cell),
    writer: delimiter === ';' ? ('regional' as const) : undefined,
  };
  if (!names) return tableOfRecords({ ...common, records, placeOf });
  const rows = firstRecords(records, records.length - Number(text.endsWith('\n')));
  return tableOfRecords({ ...common, records: [names, ...rows], placeOf: record => placeOf(record - 1), exact: true });
}

/** A spreadsheet would run such a cell as a formula. The reader drops the space that prevents this. */
const FORMULA = /^(?![-+]?[\d.]+(e[-+]?\d+)?$)[-+=@]/i;

const isGuardedFormula = (cell: string): boolean => cell.startsWith(' ') && FORMULA.test(cell.slice(1));

export function writeCsv(names: readonly string[], rows: readonly (readonly TextCell[])[]): string {
  const cellOf = (cell: TextCell): string => (cell !== null && FORMULA.test(cell) ? ` ${cell}` : (cell ?? ''));
  // A line of nothing but empty cells would be read as a blank line.
  const lineOf = (row: readonly TextCell[]): string[] => (row.some(Boolean) ? row.map(cellOf) : row.map(() => 'NULL'));
  return `${Papa.unparse([names, ...rows].map(lineOf), { newline: '\n' })}\n`;
}
