import { textWidth } from '../common/text-width';
import { t } from '../common/l10n';
import type { Cell, ColumnInfo, ViewSummary } from './model';
import { NOT_COMPUTED, RESTING_SIGN } from './stand-in-text';

/** A view in which each column tells all that holds for its cells, so that whatever shows one need look nowhere else. */
export function withMarkedColumns(summary: ViewSummary): ViewSummary {
  const { restsOn = [], frameOnly } = summary;
  const columns = summary.columns.map((column): ColumnInfo => {
    if (column.notComputed || (frameOnly && column.output))
      return {
        ...column,
        notComputed: true,
        restsOn: undefined,
        shortWidth: undefined,
        width: textWidth(t(NOT_COMPUTED)),
      };
    return column.output && restsOn.length ? { ...column, restsOn: [...restsOn, ...(column.restsOn ?? [])] } : column;
  });
  // Without values there is nothing to compare.
  return frameOnly
    ? { ...summary, columns, frameOptions: undefined, keyOptions: undefined, comparable: undefined }
    : { ...summary, columns };
}

export const markedName = ({ name, restsOn }: ColumnInfo): string => (restsOn?.length ? name + RESTING_SIGN : name);

/** For plain text, where only words can tell a cell that is not computed from a value. */
export const markedCell = (cell: Cell, { notComputed }: ColumnInfo): Cell =>
  notComputed ? `(${t(NOT_COMPUTED)})` : cell;
