import { fold } from '../../plan/evaluate';
import type { Apply, Evaluator, Expr, Operand } from '../../plan/expr';
import { sortKey, type Ordering } from '../../values/order';
import { ordersNatively } from '../../values/storage';
import { structOf, type SqlType, type Value } from '../../values/types';

type Extras = Pick<Apply, 'sql' | 'volatile' | 'range'>;

/** A call that decides for itself which operands to evaluate. `name` must tell apart calls that differ. */
export function applyLazily(
  name: string,
  type: SqlType,
  args: readonly Expr[],
  build: (operands: readonly Operand[]) => Evaluator,
  extras?: Extras,
): Expr {
  return fold({ kind: 'apply', name, type, args, build, ...extras });
}

/** A call on the values of all its operands, NULLs included. */
export function apply(
  name: string,
  type: SqlType,
  args: readonly Expr[],
  compute: (values: Value[]) => Value,
  extras?: Extras,
): Expr {
  const build =
    (operands: readonly Operand[]): Evaluator =>
    slots =>
      compute(operands.map(({ evaluate }) => evaluate(slots)));
  return applyLazily(name, type, args, build, extras);
}

/** A call on one operand that gives NULL for NULL. */
export function mapValue(
  name: string,
  type: SqlType,
  arg: Expr,
  compute: (value: Value) => Value,
  extras?: Extras,
): Expr {
  const build =
    ([{ evaluate }]: readonly Operand[]): Evaluator =>
    slots => {
      const value = evaluate(slots);
      return value === null ? null : compute(value);
    };
  return applyLazily(name, type, [arg], build, extras);
}

/** The same value under another type that is stored the same way. */
export function relabel(expr: Expr, type: SqlType): Expr {
  return mapValue(`as ${JSON.stringify(type)}`, type, expr, value => value, { sql: ([operand]) => operand });
}

export function structExpr(fields: readonly { readonly name: string; readonly expr: Expr }[]): Expr {
  const type = structOf(fields.map(({ name, expr }) => ({ name, type: expr.type })));
  const args = fields.map(field => field.expr);
  const row = apply(`struct ${fields.map(field => field.name).join()}`, type, args, values => values);
  return row.kind === 'literal' ? { ...row, members: args } : row;
}

/** The members of a row that is written out, as `(a, b)` is. */
export function membersOf(expr: Expr): readonly Expr[] | undefined {
  if (expr.kind === 'literal') return expr.members;
  return expr.kind === 'apply' && expr.name.startsWith('struct ') ? expr.args : undefined;
}

/** An expression that the database can sort, group and compare in place of `expr`. */
export function keyOf(expr: Expr, { dialect }: { readonly dialect: Ordering }): Expr {
  if (ordersNatively(expr.type, dialect)) return expr;
  return mapValue('sort key', { kind: 'string', collation: 'binary' }, expr, sortKey(expr.type, dialect));
}
