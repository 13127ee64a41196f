import { unsupported } from '../../common/errors';
import { t } from '../../common/l10n';
import type { Environment } from '../../facts/dialect';
import type { Column, Expr } from '../../plan/expr';
import { exprsOf, type WindowPlan } from '../../plan/plan';
import { orderingBy, ranker } from '../../values/order';
import { isVariant, type Value } from '../../values/types';
import { cellsAt } from '../columns/cells';
import type { ColumnRows } from '../columns/column-rows';
import { randomRanks, ranksOf, sortedOrder, type Ranks } from './sort';

/** What a row is the first of. */
const [PEERS, PARTITION] = [1, 2];

/** What decides among tied rows, which stay peers. */
export type TieOrder = WindowPlan['orderBy'] | 'random';

/** A window's rows in its order, cut into partitions and groups of peers. Rows count from 0 through all partitions. */
export class SortedRows {
  /** For each row, its position in the input. */
  readonly order: Int32Array;
  /** The first row of each partition, and then the number of rows. */
  readonly partitionStarts: number[] = [];
  /** Likewise for the peer groups. */
  readonly groupStarts: Int32Array;
  readonly groupOf: Int32Array;
  private readonly values = new Map<number, Value[]>();

  constructor(plan: WindowPlan, input: ColumnRows, { dialect }: Environment, ties: TieOrder = []) {
    const { count } = input;
    const orderKeys = plan.orderBy.map(key => key.expr);
    const tieKeys = ties === 'random' ? [] : ties;
    const movesKey = plan.calls.some(({ frame }) => [frame.start, frame.end].some(bound => bound.step ?? bound.search));
    const kept = [...exprsOf(plan).filter(expr => expr.kind === 'column'), ...(movesKey ? orderKeys : [])];
    const all = [...plan.partitionBy, ...orderKeys, ...tieKeys.map(key => key.expr), ...kept];
    const columns = [...new Map(all.map(column => [column.id, column])).values()];
    const read = input.readColumns(columns);
    const valuesOf = ({ id }: Column): readonly Value[] => read[columns.findIndex(column => column.id === id)];

    // The engine then searches for the bounds in another order than it sorted by.
    const [first] = plan.orderBy;
    if (movesKey && first && orderingBy(first, dialect) !== dialect && valuesOf(first.expr).includes(NaN))
      throw unsupported(t('a RANGE with an offset over NaN, under NULLS FIRST'));

    const rank = (key: WindowPlan['orderBy'][number]): Ranks =>
      ranksOf(valuesOf(key.expr), key.expr.type, key, orderingBy(key, dialect));
    const nullsFirst = dialect.nullsSort === 'low';
    const partitionRanks = plan.partitionBy.map(expr => rank({ expr, descending: false, nullsFirst }));
    const orderRanks = plan.orderBy.map(rank);
    const tieRanks = ties === 'random' ? [randomRanks(count)] : ties.map(rank);
    const order = (this.order = sortedOrder([...partitionRanks, ...orderRanks, ...tieRanks], count));
    for (const column of kept)
      this.values.set(column.id, this.values.get(column.id) ?? cellsAt(valuesOf(column), order));

    const starts = new Uint8Array(count).fill(PARTITION, 0, 1);
    for (const ranks of partitionRanks) markChanges(starts, ranks, order, PARTITION);
    orderKeys.forEach((key, index) => {
      // It refuses neighbours whose order the engine leaves open.
      const [check, values] = [isVariant(key.type) && ranker(key.type, dialect), valuesOf(key)];
      for (let row = 1; check && row < count; row++)
        if (!starts[row]) check(values[order[row - 1]], values[order[row]]);
      markChanges(starts, orderRanks[index], order, PEERS);
    });

    this.groupOf = new Int32Array(count);
    const groupStarts = new Int32Array(count + 1);
    let groupCount = 0;
    for (let row = 0; row < count; row++) {
      if (starts[row] === PARTITION) this.partitionStarts.push(row);
      if (starts[row]) groupStarts[groupCount++] = row;
      this.groupOf[row] = groupCount - 1;
    }
    this.partitionStarts.push(count);
    groupStarts[groupCount] = count;
    this.groupStarts = groupStarts.subarray(0, groupCount + 1);
  }

  get count(): number {
    return this.groupOf.length;
  }

  get partitionCount(): number {
    return this.partitionStarts.length - 1;
  }

  /** Reads a constant, or one of the columns that the calls use. */
  reader(expr: Expr): (row: number) => Value {
    if (expr.kind === 'literal') return () => expr.value;
    const values = (expr.kind === 'column' && this.values.get(expr.id)) || [];
    return row => values[row];
  }
}

function markChanges(starts: Uint8Array, { numbers }: Ranks, order: Int32Array, mark: number): void {
  for (let row = 1; row < order.length; row++)
    if (!starts[row] && numbers[order[row - 1]] !== numbers[order[row]]) starts[row] = mark;
}
