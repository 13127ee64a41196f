import { lastAtMost } from '../common/range';
import { joinRich, phrase, styled, type RichText } from '../common/rich-text';
import type { Execution } from '../engine/execution';
import type { PartitionView } from '../engine/window/partition-view';
import { SortedRows } from '../engine/window/sorted-rows';
import { evaluateCall } from '../engine/window/window-run';
import type { WorkTable } from '../engine/work-table';
import type { Column } from '../plan/expr';
import type { WindowPlan } from '../plan/plan';
import type { WindowCall } from '../plan/window';
import { printerFor, readCells } from '../trace/cells';
import { shown } from '../trace/explain/focus';
import type { Cell, FrameChoice } from '../trace/model';
import type { WindowView } from '../trace/views/window-view';
import type { Value } from '../values/types';
import { samenessOf } from './sameness';

const MAX_VALUE_LENGTH = 48;

export const valueText = (cell: Cell): RichText => styled('value', shown(cell, MAX_VALUE_LENGTH));

/** Other values that a call might have given, by the rows of its trace. */
export interface Variant {
  readonly window: RerunnableWindow;
  readonly values: readonly Value[];
  /** The rows whose value is another. */
  readonly changed: readonly number[];
}

/** One traced window call, which can be evaluated again in other ways. Rows count as they do in its trace. */
export class RerunnableWindow {
  readonly plan: WindowPlan;
  readonly call: WindowCall;
  readonly rows: SortedRows;
  readonly values: readonly Value[];

  constructor(
    readonly stage: number,
    readonly trace: WindowView,
    private readonly execution: Execution,
  ) {
    const { plan, rows, results } = trace.run;
    this.plan = plan;
    this.call = trace.call;
    this.rows = rows;
    this.values = results[plan.calls.indexOf(trace.call)].values;
  }

  get hasTies(): boolean {
    return this.rows.groupStarts.length <= this.rows.count;
  }

  /** The rows that tie with one, from the first up to but not including the second. */
  peersOf(row: number): [number, number] {
    const group = this.rows.groupOf[row];
    return [this.rows.groupStarts[group], this.rows.groupStarts[group + 1]];
  }

  partitionAt(row: number): PartitionView {
    const { partitionCount, partitionStarts } = this.rows;
    return this.trace.view(lastAtMost(partitionCount, index => partitionStarts[index], row));
  }

  variant(others: readonly Value[]): Variant {
    const isSame = samenessOf(this.call.output.type, this.execution.env);
    const changed: number[] = [];
    const values = this.values.map((value, row) => {
      if (isSame(value, others[row])) return value;
      changed.push(row);
      return others[row];
    });
    return { window: this, values, changed };
  }

  /** For a frame without offsets. */
  withFrame({ unit, start, end, exclusion }: FrameChoice): Variant {
    const frame = { unit, start: { side: start.side }, end: { side: end.side }, exclusion };
    const plan = { ...this.plan, calls: [{ ...this.call, frame }] };
    return this.variant(evaluateCall(plan.calls[0], plan, this.rows, this.execution.env).values);
  }

  withOrder(orderBy: WindowPlan['orderBy']): Variant {
    return this.sortedAgain(
      orderBy,
      [],
      this.rowsOf(() => true),
    );
  }

  /** With tied rows in the order of these keys. They stay peers, and the partitions without any are left alone. */
  withTiesBy(keys: WindowPlan['orderBy']): Variant {
    const { groupOf } = this.rows;
    return this.sortedAgain(
      this.plan.orderBy,
      keys,
      this.rowsOf((from, to) => groupOf[to - 1] - groupOf[from] < to - 1 - from),
    );
  }

  /** The rows of the partitions that pass a test. */
  rowsOf(passes: (from: number, to: number) => boolean): Int32Array {
    const { partitionStarts: starts, partitionCount, count } = this.rows;
    const rows = new Int32Array(count);
    let length = 0;
    for (let index = 0; index < partitionCount; index++)
      if (passes(starts[index], starts[index + 1]))
        for (let row = starts[index]; row < starts[index + 1]; row++) rows[length++] = row;
    return rows.subarray(0, length);
  }

  tiedRows(): Int32Array {
    const { groupOf } = this.rows;
    return groupOf
      .map((_, row) => row)
      .filter(row => groupOf[row] === groupOf[row - 1] || groupOf[row] === groupOf[row + 1]);
  }

  cellsAt(rows: Int32Array, columns: readonly Column[]): Cell[][] {
    return readCells(this.tableOf(rows), columns, 0, rows.length, this.execution.env);
  }

  /** A table of some of its rows. */
  tableOf(rows: Int32Array): WorkTable {
    const { table } = this.trace.run;
    return rows.length === table.count
      ? table
      : this.execution.newArrangedTable(table.columns).arrange(table.rows.at(rows));
  }

  cells(columns: readonly Column[], from = 0, to = this.rows.count): Cell[][] {
    return readCells(this.trace.run.table, columns, from, to, this.execution.env);
  }

  /** A row's value, as it is or in a variant. */
  show(row: number, { values }: Pick<Variant, 'values'> = this): RichText {
    return valueText(printerFor(this.call.output.type, this.execution.env)(values[row]));
  }

  /** A row's number as the panel shows it. */
  numberOf(row: number): number {
    return row - this.partitionAt(row).start + 1;
  }

  /** "Rows 2 and 3 of shop = harbour", to start a sentence. */
  name(from: number, to = from + 1): RichText {
    const { index } = this.partitionAt(from);
    const [{ label }] = this.trace.bands(index, index + 1);
    const several = to - from === 2 ? 'Rows {0} and {1}' : 'Rows {0} to {1}';
    const template = to - from === 1 ? 'Row {0}' : several;
    const rows = phrase(template, this.numberOf(from), this.numberOf(to - 1));
    return label ? phrase('{0} of {1}', rows, styled('partition', label)) : rows;
  }

  get orderKeys(): RichText {
    return joinRich(
      this.plan.orderBy.map(({ expr }) => styled('order', expr.name)),
      ', ',
    );
  }

  private sortedAgain(orderBy: WindowPlan['orderBy'], ties: WindowPlan['orderBy'], rows: Int32Array): Variant {
    const { env } = this.execution;
    const plan = { ...this.plan, orderBy, calls: [this.call] };
    const sorted = new SortedRows(plan, this.trace.run.table.rows.at(rows), env, ties);
    const { values } = evaluateCall(this.call, plan, sorted, env);
    const others = this.values.slice();
    sorted.order.forEach((place, row) => (others[rows[place]] = values[row]));
    return this.variant(others);
  }
}
