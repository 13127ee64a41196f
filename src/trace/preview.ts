import { textWidth } from '../common/text-width';
import { t } from '../common/l10n';
import { plainText } from '../common/rich-text';
import { shown } from './explain/focus';
import { markedCell, markedName, withMarkedColumns } from './marked-view';
import type { ColumnInfo, TraceReader } from './model';
import { tellingRow } from './reader';
import { standingOf } from './standing';

const MAX_ROWS = 4;
const MAX_CELL = 24;
const BRACKETS = { top: '┌', middle: '│', bottom: '└', whole: '[' };

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** A few rows of one partition as plain text, with one row's frame marked and its value worked out. */
export async function previewWindow(reader: TraceReader, stage: number): Promise<string | undefined> {
  const spec = { stage };
  const { columns, rowCount, bandStarts = [], picture, frameOnly } = withMarkedColumns(await reader.view(spec));
  if (!rowCount || !picture) return undefined;
  const row = tellingRow(bandStarts, rowCount);
  const [{ trace: current }] = await reader.rows(spec, row, row + 1);
  if (!current) return undefined;
  const start = row - current.position;
  const [rows, [band], explanation] = await Promise.all([
    reader.rows(spec, start, start + Math.min(current.size, MAX_ROWS)),
    reader.bands(spec, current.partition, current.partition + 1),
    frameOnly ? null : reader.explain(spec, row),
  ]);
  const tests = [
    (column: ColumnInfo) => column.order,
    (column: ColumnInfo) => column.argument && !column.order,
    (column: ColumnInfo) => column.output,
  ];
  const indexes = tests.flatMap(test => columns.flatMap((column, index) => (test(column) ? [index] : [])));
  const cells = [
    columns.map(markedName),
    ...rows.map(each => each.cells.map((cell, at) => markedCell(cell, columns[at]))),
  ].map(line => indexes.map(index => oneLine(shown(line[index], MAX_CELL))));
  const widths = indexes.map((_, at) => Math.max(...cells.map(line => textWidth(line[at]))));
  const lines = cells.map((line, index) => {
    const standing = index ? standingOf(index - 1, current, picture) : undefined;
    const padded = line.map((cell, at) => {
      const room = ' '.repeat(widths[at] - textWidth(cell));
      return columns[indexes[at]].numeric ? room + cell : cell + room;
    });
    // The words go last: in another script they are not a whole number of columns wide.
    const [pointer, bracket] = [
      index - 1 === current.position ? '▶' : ' ',
      standing?.bracket ? BRACKETS[standing.bracket] : ' ',
    ];
    return `${pointer} ${bracket} ${padded.join('  ')}   ${standing?.label.replace('▶ ', '') ?? ''}`.trimEnd();
  });
  const place = [band.label, current.size > MAX_ROWS ? t('first {0} of {1} rows', MAX_ROWS, current.size) : '']
    .filter(Boolean)
    .join(', ');
  return [
    `${lines[0]}${place && `   (${oneLine(place)})`}`,
    ...lines.slice(1),
    ...(explanation ? [oneLine(plainText(explanation.working))] : []),
  ].join('\n');
}
