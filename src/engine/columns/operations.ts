// The nodes of a plan that can be computed column by column. Each gives the rows that its SQL would, in the same order.
import { keyOf } from '../../functions/core/apply';
import { compileExpr } from '../../plan/evaluate';
import { isVolatile, type Column, type Expr } from '../../plan/expr';
import { exprsOf, type AggregateCall, type AggregatePlan, type Plan, type SortKey } from '../../plan/plan';
import { orderingBy, type Ordering } from '../../values/order';
import { codecOf } from '../../values/storage';
import type { Value } from '../../values/types';
import type { ExecutionState } from '../execution-state';
import { groupStartsOf, ranksOf, sortedOrder, type Ranks } from '../window/sort';
import { positionsFrom } from './cells';
import { ColumnRows, type Place } from './column-rows';

type Operation = (rows: ColumnRows, execution: ExecutionState) => ColumnRows;

/** Whether JavaScript can compute it from a row alone. Values that carry their own types are SQLite's to compare. */
function isComputable(expr: Expr, input: Plan): boolean {
  const isOwn = (part: Expr): boolean =>
    part.kind === 'column' && part.type.kind !== 'dynamic' && input.columns.some(({ id }) => id === part.id);
  return expr.type.kind !== 'dynamic' && !isVolatile(expr) && compileExpr(expr).inputs.every(isOwn);
}

function readerOf(expr: Expr, rows: ColumnRows): (row: number) => Value {
  const { inputs, evaluate } = compileExpr(expr);
  const columns = rows.readColumns(inputs as readonly Column[]);
  if (expr.kind === 'column') return row => columns[0][row];
  const values = new Array<Value>(columns.length);
  return row => {
    for (let index = 0; index < values.length; index++) values[index] = columns[index][row];
    return evaluate(values);
  };
}

/** As they read back once stored, which gives a decimal its type's scale. */
function valuesOf(expr: Expr, rows: ColumnRows): readonly Value[] {
  if (expr.kind === 'column') return rows.readColumns([expr])[0];
  const [read, { load, store }, values] = [readerOf(expr, rows), codecOf(expr.type), new Array<Value>(rows.count)];
  for (let row = 0; row < values.length; row++) values[row] = load(store(read(row)));
  return values;
}

function rank(key: SortKey, rows: ColumnRows, dialect: Ordering): Ranks {
  const expr = keyOf(key.expr, { dialect });
  return ranksOf(valuesOf(expr, rows), expr.type, key, dialect);
}

const placeFor = (expr: Expr, rows: ColumnRows, execution: ExecutionState): Place =>
  expr.kind === 'column' ? rows.placeOf(expr) : execution.computed(expr.type, rows.count, readerOf(expr, rows));

function filtered(rows: ColumnRows, condition: Expr): ColumnRows {
  const [passes, kept] = [readerOf(condition, rows), new Int32Array(rows.count)];
  let count = 0;
  for (let row = 0; row < kept.length; row++) if (passes(row)) kept[count++] = row;
  return rows.at(kept.slice(0, count));
}

function aggregator(
  { args, filter, create }: AggregateCall,
  rows: ColumnRows,
  order: Int32Array,
): (from: number, to: number) => Value {
  const columns = args.map(arg => valuesOf(arg, rows));
  const passes = filter && readerOf(filter, rows);
  return (from, to) => {
    const accumulator = create?.();
    for (let at = from; at < to; at++) {
      const row = order[at];
      if (!passes || passes(row))
        accumulator?.add(columns.length === 1 ? [columns[0][row]] : columns.map(values => values[row]));
    }
    return accumulator?.result() ?? null;
  };
}

/** A group shows the keys of its first row. */
function grouped(
  { keys, carried, calls, columns }: AggregatePlan,
  rows: ColumnRows,
  execution: ExecutionState,
): ColumnRows {
  const ranks = keys.map(({ expr }) =>
    rank({ expr, descending: false, nullsFirst: true }, rows, execution.env.dialect),
  );
  const order = sortedOrder(ranks, rows.count);
  const starts = keys.length ? groupStartsOf(ranks, order) : Int32Array.of(0, rows.count);
  const count = starts.length - 1;
  const firsts = rows.at(starts.slice(0, keys.length && count).map(start => order[start]));
  const ofFirst = (expr: Expr): Place => execution.computed(expr.type, count, readerOf(expr, firsts));
  const ofGroup = (call: AggregateCall): Place => {
    const aggregate = aggregator(call, rows, order);
    return execution.computed(call.output.type, count, group => aggregate(starts[group], starts[group + 1]));
  };
  const places = [...keys.map(key => ofFirst(key.expr)), ...carried.map(ofFirst), ...calls.map(ofGroup)];
  return new ColumnRows(execution.connection, count, new Map()).with(columns, places);
}

function countIn(expr: Expr | undefined, otherwise: number): number {
  if (!expr) return otherwise;
  return expr.kind === 'literal' && typeof expr.value === 'bigint' && expr.value >= 0n ? Number(expr.value) : NaN;
}

/** How a node's rows come from its input's. Undefined where that takes SQL. */
export function operationOf(plan: Extract<Plan, { input: Plan }>): Operation | undefined {
  const { input, columns } = plan;
  const isPassedOn = (expr: Expr, index: number): boolean =>
    plan.kind === 'project' &&
    expr.kind === 'column' &&
    expr.type === columns[index].type &&
    input.columns.some(({ id }) => id === expr.id);
  if (!exprsOf(plan).every((expr, index) => isPassedOn(expr, index) || isComputable(expr, input))) return undefined;
  switch (plan.kind) {
    case 'project':
      return (rows, execution) =>
        rows.with(
          columns,
          plan.exprs.map(expr => placeFor(expr, rows, execution)),
        );
    case 'filter':
      return rows => filtered(rows, plan.condition);
    case 'sort':
      return (rows, { env }) => {
        const ranks = plan.keys.map(key => rank(key, rows, orderingBy(key, env.dialect)));
        return rows.at(sortedOrder(ranks, rows.count));
      };
    case 'limit': {
      const from = countIn(plan.offset, 0);
      const to = from + countIn(plan.limit, Infinity);
      return Number.isNaN(to) ? undefined : rows => rows.at(positionsFrom(from, Math.min(to, rows.count)));
    }
    case 'aggregate': {
      const isPlain = plan.calls.every(call => call.create && !call.orderBy.length);
      if (!isPlain || !plan.carried.every(column => plan.keys.length && isComputable(column, input))) return undefined;
      return (rows, execution) => grouped(plan, rows, execution);
    }
    default:
      return undefined;
  }
}
