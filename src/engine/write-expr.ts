import { keyOf } from '../functions/core/apply';
import { columnsRead } from '../plan/dependencies';
import { compileExpr } from '../plan/evaluate';
import type { Expr, SubqueryExpr } from '../plan/expr';
import { exprsOf, inputsOf, subplansOf, type Plan, type SortKey } from '../plan/plan';
import { orderingBy, toHex } from '../values/order';
import { codecOf, type Stored } from '../values/storage';
import { isIndependent, needsStep, type Program } from './program';
import { nameOf } from './work-table';

export function writeStored(stored: Stored, { execution }: Program): string {
  if (stored === null) return 'NULL';
  if (typeof stored === 'bigint') return `(${stored})`;
  if (stored instanceof Uint8Array) return `x'${toHex(stored)}'`;
  if (typeof stored === 'string' && !stored.includes('\0')) return `'${stored.replaceAll("'", "''")}'`;
  // SQLite may read a fraction one bit differently.
  return Number.isSafeInteger(stored) && stored !== 0 ? `(${stored}.0)` : execution.call(() => stored);
}

function hasDependentStep(plan: Plan): boolean {
  if (isIndependent(plan) && needsStep(plan)) return false;
  return needsStep(plan) || [...inputsOf(plan), ...exprsOf(plan).flatMap(subplansOf)].some(hasDependentStep);
}

function writeInline({ mode, operands, plan }: SubqueryExpr, program: Program): string {
  const select = program.select(plan);
  if (mode === 'in') return `((${operands.map(operand => writeExpr(operand, program)).join(', ')}) IN (${select}))`;
  return mode === 'exists' ? `EXISTS (${select})` : `(${select})`;
}

/** A subquery whose steps depend on the outer row runs as a program of its own, called with that row's values. */
function writeSubquery(subquery: SubqueryExpr, program: Program): string {
  if (isIndependent(subquery.plan) || !hasDependentStep(subquery.plan)) return writeInline(subquery, program);
  const { execution } = program;
  const columns = columnsRead([subquery]);
  let current: readonly Stored[] = [];
  const nested = program.nested(new Map(columns.map(({ id }, index) => [id, execution.call(() => current[index])])));
  const select = `SELECT ${writeInline(subquery, nested)}`;
  const evaluate = (args: Stored[]): Stored => {
    current = args;
    nested.run();
    let result: Stored = null;
    execution.connection.each(select, ([value]) => (result = value));
    return result;
  };
  return execution.call(
    evaluate,
    columns.map(column => writeExpr(column, program)),
  );
}

/** SQLite's own form where there is one; otherwise one call that computes all that JavaScript can. */
export function writeExpr(expr: Expr, program: Program): string {
  const { store } = codecOf(expr.type);
  if (expr.kind === 'column') return program.parameters.get(expr.id) ?? nameOf(expr);
  if (expr.kind === 'literal') return writeStored(store(expr.value), program);
  if (expr.kind === 'subquery') return writeSubquery(expr, program);
  if (expr.kind === 'apply' && expr.sql) return expr.sql(expr.args.map(arg => writeExpr(arg, program)));
  const { inputs, evaluate } = compileExpr(expr);
  const loaders = inputs.map(input => codecOf(input.type).load);
  const args = inputs.map(input => writeExpr(input, program));
  return program.execution.call(values => store(evaluate(loaders.map((load, index) => load(values[index])))), args);
}

/** For sorting and grouping. Constants are left out: SQLite would take a number for a column's position. */
export function writeKeys(exprs: readonly Expr[], program: Program, dialect = program.execution.env.dialect): string[] {
  return exprs.filter(expr => expr.kind !== 'literal').map(expr => writeExpr(keyOf(expr, { dialect }), program));
}

export function writeOrderBy(keys: readonly SortKey[], program: Program): string {
  const terms = keys.flatMap(({ expr, descending, nullsFirst }) =>
    writeKeys([expr], program, orderingBy({ nullsFirst }, program.execution.env.dialect)).map(
      key => `${key} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    ),
  );
  return terms.length ? ` ORDER BY ${terms.join(', ')}` : '';
}
