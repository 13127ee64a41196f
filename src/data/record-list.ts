/** Lines that are cut into cells. */
export interface RecordList {
  readonly length: number;
  readonly at: (record: number) => readonly string[];
  readonly widthOf: (record: number) => number;
  readonly cell: (record: number, column: number) => string | undefined;
}

export const listOfRecords = (records: readonly (readonly string[])[]): RecordList => ({
  length: records.length,
  at: record => records[record],
  widthOf: record => records[record].length,
  cell: (record, column) => records[record]?.[column],
});

export const firstRecords = (list: RecordList, count: number): (readonly string[])[] =>
  Array.from({ length: Math.min(count, list.length) }, (_, record) => list.at(record));

/** For a text without quoting. All cells are in one array, since an array for each line would take more memory than they do. */
export function splitRecords(text: string, delimiter: string): RecordList {
  const find = (mark: string, from: number): number => {
    const index = text.indexOf(mark, from);
    return index < 0 ? text.length : index;
  };
  const [cells, starts]: [string[], number[]] = [[], [0]];
  for (let from = 0, next = find(delimiter, 0); text && from <= text.length; starts.push(cells.length)) {
    const end = find('\n', from);
    for (; next < end; next = find(delimiter, (from = next + 1))) cells.push(text.slice(from, next));
    cells.push(text.slice(from, end));
    from = end + 1;
  }
  const widthOf = (record: number): number => starts[record + 1] - starts[record];
  return {
    length: starts.length - 1,
    at: record => cells.slice(starts[record], starts[record + 1]),
    widthOf,
    cell: (record, column) => (column < widthOf(record) ? cells[starts[record] + column] : undefined),
  };
}
