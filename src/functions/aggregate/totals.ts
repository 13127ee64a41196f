import { invalid } from '../../common/errors';
import { t } from '../../common/l10n';
import type { AggregateDefinition } from '../../facts/definition';
import { Decimal, divideRounding, type Rounding } from '../../values/decimal';
import { toBigInt } from '../../values/integers';
import type { Interval } from '../../values/interval';
import { ranker } from '../../values/order';
import { ordersNatively } from '../../values/storage';
import { BIGINT, DYNAMIC, scaleOf, type Value } from '../../values/types';
import { fitInterval } from '../core/convert-time';
import { aggregate, firstType, type Fitted, type Typed } from '../core/define';
import { anything, exactly, number, repeated } from '../core/parameters';
import type { Reducer } from '../core/reducer';
import { checkDecimal } from '../operators/arithmetic';
import { scaleInterval, widestInterval } from '../operators/temporal';

interface Fold<T> {
  total?: T;
  count: number;
}

/** Folds the rows' first arguments with an associative operation. No rows give NULL. */
export function folding<T extends NonNullable<Value>>(
  combine: (earlier: T, later: T) => T,
  finish: (total: T, count: number) => Value = total => total,
): Reducer<Fold<T>, readonly [T, ...unknown[]]> {
  const take = (state: Fold<T>, value: T | undefined, count: number): Fold<T> => {
    if (value !== undefined) state.total = state.total === undefined ? value : combine(state.total, value);
    state.count += count;
    return state;
  };
  return {
    start: () => ({ total: undefined, count: 0 }),
    add: (state, row) => take(state, row[0], 1),
    merge: (state, later) => take(state, later.total, later.count),
    finish: ({ total, count }) => (total === undefined ? null : finish(total, count)),
  };
}

export type Amount = bigint | number | Decimal;

function addAmounts(a: Amount, b: Amount): Amount {
  return typeof a === 'object' ? a.add(b as Decimal) : (a as number) + (b as number);
}

const asDecimal = (amount: Amount): Decimal => (typeof amount === 'object' ? amount : new Decimal(BigInt(amount)));

/** Integers can be taken out of their total again with no trace, and so can decimals of one scale that are never NaN. */
function totalling(
  { types: [input], env }: Typed,
  finish?: (total: Amount, count: number) => Value,
): Reducer<Fold<Amount>, [Amount]> {
  const reducer = folding(addAmounts, finish);
  const isPlainDecimal = input.kind === 'decimal' && !env.dialect.numbers.decimals.hasNaN;
  if (input.kind !== 'integer' && !isPlainDecimal) return reducer;
  return {
    ...reducer,
    remove: ({ total = 0n, count }, [value]) => ({
      total: count > 1 ? addAmounts(total, typeof value === 'object' ? value.negate() : -value) : undefined,
      count: count - 1,
    }),
  };
}

export function sumOf(site: Typed): Reducer<unknown, [Amount]> {
  const { type, env } = site;
  if (type.kind === 'decimal') return totalling(site, total => checkDecimal(asDecimal(total), type, env));
  const single = type.kind === 'float' && type.bits === 32;
  return single ? folding<Amount>((a, b) => Math.fround(Number(a) + Number(b))) : totalling(site);
}

export function averageOf(site: Typed, rounding: Rounding = 'halfUp'): Reducer<unknown, [Amount]> {
  const { type, env } = site;
  return totalling(site, (total, count) => {
    if (type.kind === 'integer') return divideRounding(total as bigint, BigInt(count), rounding);
    if (type.kind !== 'decimal') return (typeof total === 'object' ? total.toNumber() : Number(total)) / count;
    const [dividend, divisor] = [asDecimal(total), new Decimal(BigInt(count))];
    if (type.precision === undefined || type.hidesDigits)
      return env.dialect.numbers.decimals.divide(dividend, divisor, type);
    return checkDecimal(dividend.divide(divisor, scaleOf(type), rounding), type, env);
  });
}

function extreme(name: string, about: string, sign: 1 | -1): AggregateDefinition {
  const result = ({ types: [type], env }: Fitted): Fitted['types'][0] => {
    if (type.kind === 'map') throw invalid(t('Maps have no order, so {0} cannot take one.', name));
    if (type.kind === 'boolean' && env.dialect.casts.minAndMaxRejectBooleans) {
      throw invalid(
        t('{0} has no {1} of booleans. Use {2}.', env.dialect.label, name, sign < 0 ? 'bool_and' : 'bool_or'),
      );
    }
    return type.kind === 'dynamic' ? DYNAMIC : type;
  };
  return aggregate({
    names: [name],
    about,
    takes: [anything],
    returns: result,
    reducer: ({ types, env }) => {
      const order = ranker(types[0], env.dialect);
      return folding<NonNullable<Value>>((best, value) => (sign * order(value, best) > 0 ? value : best));
    },
    native: ({ type, env }) => (ordersNatively(type, env.dialect) ? name : undefined),
  });
}

export const counting = (
  counts: (row: readonly unknown[]) => boolean = () => true,
): Reducer<number, readonly unknown[]> => ({
  start: () => 0,
  add: (count, row) => count + Number(counts(row)),
  merge: (a, b) => a + b,
  remove: (count, row) => count - Number(counts(row)),
  finish: toBigInt,
});

const countType = ({ env }: Fitted): Typed['type'] => env.dialect.typing.resultType(BIGINT);
const span = exactly<Interval>('interval');
const addIntervals = (a: Interval, b: Interval): Interval => a.add(b);
export const sumType = ({ types, env }: Fitted): Typed['type'] => env.dialect.numbers.sumType(types[0]);
export const averageType = ({ types, env }: Fitted): Typed['type'] => env.dialect.numbers.averageType(types[0]);

export const COUNT_OF_ROWS = aggregate({
  names: ['count'],
  about: 'the number of rows',
  takes: [],
  returns: countType,
  reducer: () => counting(),
  native: () => 'count',
});

export const COUNT_OF_VALUES = aggregate({
  names: ['count'],
  about: 'the number of {0} values that are not NULL',
  takes: [anything],
  returns: countType,
  reducer: () => counting(),
  native: () => 'count',
});

export const COUNT_OF_SEVERAL = aggregate({
  names: ['count'],
  about: 'the number of rows in which no argument is NULL',
  takes: [anything, repeated(anything)],
  returns: BIGINT,
  reducer: () => counting(),
});

export const SUM_OF_INTERVALS = aggregate({
  names: ['sum'],
  about: 'the sum of {0}',
  takes: [span],
  returns: firstType,
  reducer: ({ type }) => folding(addIntervals, total => (type.kind === 'interval' ? fitInterval(total, type) : total)),
});

export const AVERAGE_OF_INTERVALS = aggregate({
  names: ['avg'],
  about: 'the average of {0}',
  takes: [span],
  returns: ({ types }) => widestInterval(types[0]),
  reducer: ({ type }) => folding(addIntervals, (total, count) => scaleInterval(total, type, part => part / count)),
});
export const MEAN = aggregate({
  names: ['mean'],
  about: 'the average of {0}',
  takes: [number],
  returns: averageType,
  reducer: averageOf,
});
export const MIN = extreme('min', 'the smallest {0}', -1);
export const MAX = extreme('max', 'the largest {0}', 1);

export const TOTALS: readonly AggregateDefinition[] = [
  COUNT_OF_ROWS,
  COUNT_OF_VALUES,
  aggregate({ names: ['sum'], about: 'the sum of {0}', takes: [number], returns: sumType, reducer: sumOf }),
  aggregate({ names: ['avg'], about: 'the average of {0}', takes: [number], returns: averageType, reducer: averageOf }),
  MIN,
  MAX,
];
