import { t } from '../common/l10n';
import { firstRecords, listOfRecords, type RecordList } from './record-list';
import { checkColumnCount, dataError, quoted, type RawTable, type TextCell } from './table';

/** Lines cut into cells, before it is known which line is the header. */
export interface Records {
  readonly label: string;
  readonly records: readonly (readonly string[])[] | RecordList;
  readonly placeOf: (record: number) => string;
  readonly notes?: readonly string[];
  readonly writer?: RawTable['writer'];
  /** Whether the format marks its header and its rows, so that none of them is a title or a blank line. */
  readonly exact?: boolean;
  /** Whether an empty cell is an empty string, since NULL is spelled out. */
  readonly spellsNull?: boolean;
  /** Whether the spaces around a cell are a part of its value. Without this, they are only layout. */
  readonly keepsSpaces?: (cell: string) => boolean;
}

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|合[计計]|总计|総計|小[计計]):?$/i;

/** Looking each cell up in a Set would cost its hash. */
const isNull = (cell: string): boolean => cell === 'NULL' || cell === 'null' || cell === '\\N' || cell === '[NULL]';

/** Whether a line holds values, as no header would. */
export const looksLikeRow = (record: readonly string[]): boolean =>
  record.some(cell => isNull(cell) || /^-?\d[-\d.:/ T]*$/.test(cell.trim()));

const isBlank = (record: readonly string[]): boolean => record.every(cell => !cell.trim());

const filledCount = (record: readonly string[]): number => record.filter(cell => cell.trim()).length;

/** The first line that is about as full as those after it. A title, or a "Date:, today" line, has fewer cells. */
function headerIndex(records: RecordList): number {
  const head = firstRecords(records, 60);
  const counts = head.map(filledCount);
  const typical = counts.filter(Boolean).sort((a, b) => b - a);
  const width = typical[Math.floor((typical.length - 1) / 3)];
  const isNames = (record: readonly string[] = []): boolean =>
    filledCount(record) >= width && record.every(cell => !/^\s*-?\d/.test(cell));
  const isTitle = (index: number): boolean => {
    const [record, count] = [head[index], counts[index]];
    const endOfBlock = counts.slice(index, index + 4).find(each => !each || each >= width);
    const isGroupRow = count <= width / 2 && record.length >= width && isNames(head[index + 1]);
    const isAlone = count === 1 && (width > 2 || record[0].trim() !== '');
    return count < width && (record[0].startsWith('#') || endOfBlock === 0 || isGroupRow || isAlone);
  };
  const index = counts.findIndex((count, at) => count > 0 && !isTitle(at));
  const isNumbers = head[index]?.every(cell => /^\s*-?\d/.test(cell));
  if (index >= 0 && !isNumbers) return index;
  for (let at = 0; at < records.length; at++) if (!isBlank(records.at(at))) return at;
  return -1;
}

function columnNames(header: readonly string[], notes: string[]): string[] {
  const given = header.map(cell =>
    cell
      .replace(/[\u200b\ufeff]/g, '')
      .trim()
      .replace(/\s+/g, ' '),
  );
  // Hive puts the table's name before each column's.
  const prefix = /^[\p{L}_][\p{L}\d_]*\./u.exec(given[0])?.[0];
  const hasPrefix = prefix !== undefined && given.every(name => name.startsWith(prefix) && name !== prefix);
  const bare = given.map((name, index) => (hasPrefix ? name.slice(prefix.length) : name) || `_c${index}`);
  const written = new Set(bare.map(name => name.toLowerCase()));
  const taken = new Set<string>();
  return bare.map(name => {
    let free = name;
    for (let n = 2; taken.has(free.toLowerCase()) || (free !== name && written.has(free.toLowerCase())); n++)
      free = `${name}_${n}`;
    if (free !== name) notes.push(t('A second column named {0} is read as {1}.', name, free));
    taken.add(free.toLowerCase());
    return free;
  });
}

/** The positions of the records that are rows. */
function rowsBelow(
  { label, placeOf, exact }: Records,
  records: RecordList,
  start: number,
  width: number,
  notes: string[],
): number[] {
  const header = records.at(start);
  const kept: number[] = [];
  let repeatsHeader = false;
  for (let index = start + 1; index < records.length; index++) {
    // Nearly every line is plainly a row.
    if (records.widthOf(index) === width && records.cell(index, 0)?.trim() && records.cell(index, 1) !== header[1]) {
      kept.push(index);
      continue;
    }
    const record = records.at(index);
    // In a single column, an empty line between two values is a NULL.
    if (!exact && !record[0]?.trim() && isBlank(record) && (header.length > 1 || !records.cell(index + 1, 0))) continue;
    if (
      width > 1 &&
      record[1] === header[1] &&
      header.every((name, column) => record[column]?.replace('\ufeff', '') === name)
    ) {
      repeatsHeader = true;
      continue;
    }
    if (record.length < width || (record.length > header.length && !isBlank(record.slice(header.length)))) {
      const advice =
        record.length > width
          ? t('Put quotes around a value that holds the separator.')
          : t('Complete or remove the line.');
      const values = t(record.length === 1 ? '1 value' : '{0} values', record.length);
      const columns = t(width === 1 ? '1 column' : '{0} columns', width);
      throw dataError(`${label}, ${placeOf(index)}`, t('{0} for {1}. {2}', values, columns, advice));
    }
    kept.push(index);
  }
  if (repeatsHeader) notes.push(t('Lines that repeat the header are left out.'));
  const last = kept[kept.length - 1];
  if (kept.length > 1 && TOTAL.test(records.at(last)[0].trim()))
    notes.push(t('The total on {0} is read as a row. Remove it if it is not one.', placeOf(last)));
  return kept;
}

/** Finds the header, and checks that every row fits it. */
export function tableOfRecords(source: Records): RawTable {
  const { label, placeOf, writer, exact, spellsNull, keepsSpaces } = source;
  const records = 'cell' in source.records ? source.records : listOfRecords(source.records);
  const notes = [...(source.notes ?? [])];
  const start = exact ? 0 : headerIndex(records);
  if (start < 0) throw dataError(label, t('it is empty. Give it a line of column names, and rows below that.'));
  const title = firstRecords(records, start).find(record => !isBlank(record));
  if (title) {
    const text = title.join(' ').trim();
    notes.push(t('The header is taken from {0}, and {1} above it is left out.', placeOf(start), quoted(text)));
  }
  const header = records.at(start);
  const width = header.findLastIndex(cell => cell.trim()) + 1;
  if (!width) throw dataError(`${label}, ${placeOf(start)}`, t('this header names no column. Write the names in it.'));
  const kept = rowsBelow(source, records, start, width, notes);

  const trimmed = new Set<string>();
  const cellOf = (written = ''): TextCell => {
    const cell = written.trim();
    if (cell.length < written.length) {
      if (keepsSpaces?.(written)) return written;
      if (!exact && cell && written.endsWith(' ')) trimmed.add(cell);
    }
    return isNull(cell) || (!cell && !spellsNull) ? null : cell;
  };
  // A spreadsheet may pad every line with thousands of empty cells.
  const filled = kept.reduce(
    (most, index) =>
      records.widthOf(index) > most ? Math.max(most, records.at(index).findLastIndex(cell => cell.trim()) + 1) : most,
    width,
  );
  checkColumnCount(filled, label);
  const names = columnNames(header.slice(0, filled), notes);
  const columns = names.map((name, column) => ({
    name,
    cells: kept.map(index => cellOf(records.cell(index, column))),
  }));
  // Dropping them matters where it makes one key of two.
  const merged = trimmed.size
    ? kept.flatMap(index => records.at(index)).find(cell => trimmed.has(cell) && !/^-?\d/.test(cell))
    : undefined;
  if (merged)
    notes.push(
      t(
        '{0} is also written with spaces after it, which are dropped. Put quotes around a value to keep them.',
        quoted(merged),
      ),
    );
  const used = columns.map(({ cells }, column) => !!header[column].trim() || cells.some(Boolean));
  return {
    label,
    columns: columns.filter((_, column) => used[column]),
    header: header.filter((_, column) => used[column]).map(cell => cellOf(cell)),
    placeOf: row => placeOf(kept[row] ?? start),
    notes,
    writer,
  };
}
