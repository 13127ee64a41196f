import { textWidth } from '../../common/text-width';
import { t } from '../../common/l10n';
import { markedName } from '../../trace/marked-view';
import type { ColumnInfo, ViewSummary } from '../../trace/model';

/** A column of the drawn table: one of the view's, by its index, or the strip of frames. */
export type Slot = number | 'strip';

export interface ColumnLayout {
  readonly slots: readonly Slot[];
  /** The CSS tracks, for the gutter, the row number and the slots. */
  readonly template: string;
  /** The column beside which ties are marked. */
  readonly tieColumn: number;
  /** Whether the strip has room for its long heading. */
  readonly roomy: boolean;
}

export const ROLLED_UP = 'NULL (all)';

const [GUTTER, STRIP, PADDING, TIE_MARK, MAX_WIDTH] = [10, 10, 2, 6, 34];
/** How much wider than its least the strip must be. */
const LONG_HEADING = 11;

const widthOf = ({ shortWidth, width }: ColumnInfo): number => shortWidth ?? width;

/** `room` is in characters. Where not everything fits, the window's own columns come first, and then shrink to fit. */
export function layOutColumns(
  { columns, picture, hasTies, hasSubtotals, bandStarts, rowCount }: ViewSummary,
  room: number,
): ColumnLayout {
  const where = (test: (column: ColumnInfo) => unknown): number[] =>
    columns.flatMap((column, index) => (test(column) ? [index] : []));
  const ordering = where(column => column.order).sort(
    (a, b) => (columns[a].orderIndex ?? 0) - (columns[b].orderIndex ?? 0),
  );
  const tieColumn = hasTies ? (ordering.at(-1) ?? -1) : -1;
  const largest =
    bandStarts?.reduce((most, start, band) => Math.max(most, (bandStarts[band + 1] ?? rowCount) - start), 0) ??
    rowCount;
  const numberWidth = String(largest).length + PADDING;
  const widths = columns.map((column, index) => {
    const heading =
      Math.min(textWidth(markedName(column)), column.later === 'filter' ? 26 : 20) +
      ((column.order ?? column.later) ? 2 : 0);
    return (
      Math.min(
        MAX_WIDTH,
        Math.max(
          heading,
          hasSubtotals ? textWidth(t(ROLLED_UP)) : 0,
          widthOf(column) + (index === tieColumn ? TIE_MARK : 0),
        ),
      ) + PADDING
    );
  });
  const gutter = picture ? GUTTER : 0;
  const excess = (slots: readonly Slot[]): number =>
    slots.reduce<number>((sum, slot) => sum + (slot === 'strip' ? STRIP : widths[slot]), gutter + numberWidth) - room;
  const finish = (slots: readonly Slot[]): ColumnLayout => {
    const tracks = slots.map(slot => (slot === 'strip' ? `minmax(${STRIP}ch, 26ch)` : `${widths[slot]}ch`));
    return {
      slots,
      tieColumn,
      roomy: excess(slots) <= -LONG_HEADING,
      template: [...(picture ? [`${gutter}ch`] : []), `${numberWidth}ch`, ...tracks].join(' '),
    };
  };
  if (!picture) return finish([...columns.keys()]);

  const partitioning = where(column => column.partitions && !column.order && !column.argument);
  const working = [...where(column => column.argument && !column.order), ...where(column => column.output)];
  const others = where(
    column => !column.partitions && !column.order && !column.argument && !column.output && !column.later,
  );
  const later = where(column => column.later);
  const natural: Slot[] = [...partitioning, ...ordering, ...others, ...working, ...later, 'strip'];
  if (excess(natural) <= 0) return finish(natural);
  // What the window is for stands beside its value, and beyond the first only where the strip stays in sight.
  const beside = later.filter(
    (_, index) => !index || excess([...ordering, ...working, ...later.slice(0, index + 1), 'strip']) <= 0,
  );
  const beyond = later.slice(beside.length);
  const own: Slot[] = [...ordering, ...working, ...beside, 'strip'];
  if (!beyond.length && excess([...partitioning, ...own]) <= 0) return finish([...partitioning, ...own, ...others]);
  // The band already names the partition. Headings give way before values do, and the strip may fall off the edge.
  for (const index of [...beside, ...working.toReversed(), ...ordering]) {
    const needed =
      Math.min(columns[index].order ? 24 : 14, Math.max(4, widthOf(columns[index]) + (index === tieColumn ? 2 : 0))) +
      PADDING;
    widths[index] = Math.min(widths[index], Math.max(needed, widths[index] - Math.max(0, Math.ceil(excess(own)))));
  }
  return finish([...own, ...beyond, ...partitioning, ...others]);
}
