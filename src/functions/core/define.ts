import { invalid } from '../../common/errors';
import { t } from '../../common/l10n';
import { type AggregateDefinition, type CallSite, type ScalarDefinition } from '../../facts/definition';
import type { Environment } from '../../facts/dialect';
import { typeLabel } from '../../facts/type-names';
import type { Expr } from '../../plan/expr';
import { fitsBits, isUnsigned, type SqlType, type Value } from '../../values/types';
import { apply } from './apply';
import { fitArguments, signatureOf, valueReader, type Parameters, type Values } from './parameters';
import { accumulators, type Reducer } from './reducer';

/** A call whose arguments fit. */
export interface Fitted extends CallSite {
  readonly types: readonly SqlType[];
}

/** A call whose result type is known too. */
export interface Typed extends Fitted {
  readonly type: SqlType;
}

/** A function that returns undefined declines the call. */
export type ResultType = SqlType | ((site: Fitted) => SqlType | undefined);

export const firstType = ({ types }: Fitted): SqlType => types[0];

export const elementOf = (type: SqlType): SqlType => (type.kind === 'array' ? type.element : type);

export function fitCall(parameters: Parameters, result: ResultType, site: CallSite): Typed | undefined {
  const args = fitArguments(parameters, site);
  if (!args) return undefined;
  const fitted = { ...site, args, types: args.map(arg => arg.type) };
  const type = typeof result === 'function' ? result(fitted) : result;
  return type && { ...fitted, type };
}

/** What the engine makes of an integer result: itself, wrapped around, or an error. */
export function checkInteger(value: bigint, type: SqlType, { dialect }: Environment): bigint {
  if (value < 0n && isUnsigned(type)) {
    throw invalid(
      t(
        'The result is {0}, and {1} allows nothing below 0 from unsigned numbers, such as ranks. Write CAST(x AS SIGNED) around each.',
        value,
        dialect.label,
      ),
    );
  }
  if (type.kind !== 'integer' || fitsBits(value, type.bits)) return value;
  if (dialect.numbers.overflow === 'lenient') return BigInt.asIntN(type.bits, value);
  throw invalid(t('{0} is too large for {1}. Cast the inputs to a wider type.', value, typeLabel(type, dialect)));
}

/** Lets a function give an integer as a plain number. */
function resultWriter({ type, env }: Typed): (result: Value) => Value {
  if (type.kind !== 'integer') return result => result;
  return result =>
    result === null ? null : checkInteger(typeof result === 'bigint' ? result : BigInt(result as number), type, env);
}

/** A function that does part of its work once for each call in the text, such as choosing a comparator. */
export function prepared<const P extends Parameters>({
  names,
  takes,
  returns,
  prepare,
  volatile = false,
}: {
  readonly names: readonly string[];
  readonly takes: P;
  readonly returns: ResultType;
  readonly prepare: (site: Typed) => (values: Values<P>) => Value;
  readonly volatile?: boolean;
}): ScalarDefinition {
  return custom({
    names,
    signature: signatureOf(takes),
    bind: call => {
      const site = fitCall(takes, returns, call);
      if (!site) return undefined;
      const [read, compute, write] = [valueReader(takes, site.args.length), prepare(site), resultWriter(site)];
      const evaluate = (raw: Value[]): Value => {
        const values = read(raw);
        return values ? write(compute(values)) : null;
      };
      return apply(names[0], site.type, site.args, evaluate, { range: site.range, volatile });
    },
  });
}

export function scalar<const P extends Parameters>({
  names,
  takes,
  returns,
  compute,
}: {
  readonly names: readonly string[];
  readonly takes: P;
  readonly returns: ResultType;
  readonly compute: (values: Values<P>, site: Typed) => Value;
}): ScalarDefinition {
  return prepared({ names, takes, returns, prepare: site => values => compute(values, site) });
}

/** A function that builds its own expression. */
export function custom({
  names,
  signature,
  bind,
}: {
  readonly names: readonly string[];
  readonly signature: string;
  readonly bind: (site: CallSite) => Expr | undefined;
}): ScalarDefinition {
  return { kind: 'scalar', names, signature, bind };
}

export function aggregate<const P extends Parameters, State>({
  names,
  about,
  takes,
  returns,
  reducer,
  native,
}: {
  readonly names: readonly string[];
  readonly about: string;
  readonly takes: P;
  readonly returns: ResultType;
  readonly reducer: (site: Typed) => Reducer<State, Values<P>>;
  /** A native aggregate that means the same, for speed in GROUP BY. */
  readonly native?: (site: Typed) => string | undefined;
}): AggregateDefinition {
  const bind: AggregateDefinition['bind'] = call => {
    const site = fitCall(takes, returns, call);
    if (!site) return undefined;
    const create = accumulators(reducer(site), valueReader(takes, site.args.length), resultWriter(site));
    const name = native?.(site);
    const sql = name
      ? (args: readonly string[], orderBy: string): string => `${name}(${args.join()}${orderBy})`
      : undefined;
    return {
      args: site.args,
      type: site.type,
      create,
      sql,
      skipsNulls: site.args.length > 0 && !takes[0].nullable,
    };
  };
  return { kind: 'aggregate', names, about, signature: signatureOf(takes), bind };
}

/** What the dialect's own scalar function or operator of this name makes of the call's arguments. */
export function bindByName(name: string, site: CallSite): Expr | undefined {
  for (const definition of site.env.dialect.functions.get(name) ?? []) {
    const bound = definition.kind === 'scalar' ? definition.bind({ ...site, name }) : undefined;
    if (bound) return bound;
  }
  return undefined;
}
