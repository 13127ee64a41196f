import { QueryError } from '../common/errors';
import type { Plan, ScanPlan, WindowPlan } from '../plan/plan';
import { codecOf } from '../values/storage';
import { ColumnRows } from './columns/column-rows';
import { operationOf } from './columns/operations';
import { needsStep, type Program, type Step } from './program';
import { SortedRows } from './window/sorted-rows';
import { WindowRun } from './window/window-run';
import { nameOf, scannedName } from './work-table';

export function filledStep(plan: Plan, select: string, { execution }: Program): Step {
  const table = execution.newTable(plan.columns);
  return { table, run: () => table.fill(select) };
}

/** A plan's rows in a table. A nested program's are filled anew each time, by SQL that was written beforehand. */
export function storedStep(plan: Plan, program: Program): Step {
  const rows = program.isRoot ? columnRowsOf(plan, program) : undefined;
  if (!rows) return filledStep(plan, program.select(plan), program);
  const table = program.execution.newArrangedTable(plan.columns);
  return { table, run: () => table.arrange(rows) };
}

/** A plan's rows, computed once for all that share them. */
export const sharedStep = (input: Plan, program: Program): Step =>
  program.step(input, owner => storedStep(input, owner));

/** The keys are read and sorted, and the calls computed over positions. The other columns stay where they are. */
export function windowStep(plan: WindowPlan, program: Program): Step {
  const { execution, isRoot } = program;
  const { env, shufflesTies } = execution;
  const input = storedStep(plan.input, program);
  const table = execution.newArrangedTable(plan.input.columns);
  let current: WindowRun;
  const extras = plan.calls.map((call, index) => {
    const { store } = codecOf(call.output.type);
    return `${execution.call(([rowid]) => store(current.results[index].values[Number(rowid) - 1]), ['rowid'])} AS ${nameOf(call.output)}`;
  });
  const run = (): void => {
    input.run();
    const { rows } = input.table;
    const sorted = new SortedRows(plan, rows, env, shufflesTies ? 'random' : []);
    current = new WindowRun(plan, sorted, table.arrange(rows.at(sorted.order)), env);
    if (isRoot) execution.windowRuns.set(plan, current);
    // A nested program's SQL was written beforehand, and names this table.
    else table.copy();
  };
  return { table, extras, run };
}

/** Undefined where the rowids have gaps, as after a DELETE. */
function scannedRows({ table, columns }: ScanPlan, { execution: { connection } }: Program): ColumnRows | undefined {
  const { sqlName } = table;
  if (!sqlName) return undefined;
  const loaded = connection.loaded.columnsOf(sqlName);
  let count = loaded?.[0].length;
  const totals = ['count(*)', 'min(rowid)', 'max(rowid)'].map(total => `(SELECT ${total} FROM ${sqlName})`);
  if (!loaded)
    connection.each(`SELECT ${totals.join()}`, ([rows, first, last]) => {
      if (first === 1n && last === rows) count = Number(rows);
    });
  if (count === undefined) return undefined;
  const places = columns.map((_, index) => ({ baseName: scannedName(table, index), cells: loaded?.[index] }));
  const base = { count, name: () => connection.loaded.written(sqlName) };
  return new ColumnRows(connection, count, new Map(), base).with(columns, places);
}

/** SQL computes no value that nothing reads, so only it can say that an error is the query's. It also has more room. */
function unlessFailing(compute: () => ColumnRows): ColumnRows | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

function windowRows(plan: WindowPlan, program: Program): ColumnRows | undefined {
  const { execution } = program;
  const { rows } = program.step(plan, owner => windowStep(plan, owner)).table;
  const results = execution.windowRuns.get(plan)?.results ?? [];
  return unlessFailing(() =>
    rows.with(plan.columns, [
      ...plan.input.columns.map(column => rows.placeOf(column)),
      ...results.map(({ call, values }) => execution.computed(call.output.type, rows.count, row => values[row])),
    ]),
  );
}

/** The rows of a plan that goes straight from one table, computed outside SQLite. Undefined for any other. */
function columnRowsOf(plan: Plan, program: Program): ColumnRows | undefined {
  if (plan.kind === 'scan') return scannedRows(plan, program);
  if (plan.kind === 'window') return windowRows(plan, program);
  if (!('input' in plan)) return undefined;
  const { input } = plan;
  if (plan.kind === 'shared') {
    const rows = needsStep(input) ? columnRowsOf(input, program) : sharedStep(input, program).table.rows;
    return rows?.with(
      plan.columns,
      input.columns.map(column => rows.placeOf(column)),
    );
  }
  const operate = operationOf(plan);
  const rows = operate && columnRowsOf(input, program);
  return operate && rows && unlessFailing(() => operate(rows, program.execution));
}
