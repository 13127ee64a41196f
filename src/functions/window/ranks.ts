import { invalid } from '../../common/errors';
import { t } from '../../common/l10n';
import type { CallSite, WindowDefinition } from '../../facts/definition';
import { literal, type Expr } from '../../plan/expr';
import type { Partition } from '../../plan/window';
import { toBigInt } from '../../values/integers';
import { BIGINT, DOUBLE, isNumeric, type SqlType, type Value } from '../../values/types';
import { cast } from '../core/cast';
import { bigint } from '../core/parameters';

/** The argument as a count of rows, or undefined if it cannot be one. */
export function asCount(arg: Expr, site: CallSite): Expr | undefined {
  const { typing, windows } = site.env.dialect;
  if (typing.native) return typing.native.count(arg, site.name);
  if (windows.countsMayBeFractions && isNumeric(arg.type)) return cast(arg, BIGINT, site.env);
  const count = bigint.fit(arg, site);
  if (count && count.kind !== 'literal' && windows.countsMustBeConstant) {
    throw invalid(t('{0} needs a constant number in {1}. Write one, such as 2.', site.env.dialect.label, site.name));
  }
  return count;
}

const resultType = ({ env }: CallSite, type: SqlType): SqlType => env.dialect.typing.resultType(type);

function rank({
  name,
  about,
  fractional,
  value,
}: {
  readonly name: string;
  readonly about: string;
  readonly fractional: boolean;
  readonly value: (partition: Partition, position: number) => number;
}): WindowDefinition {
  const method = {
    kind: 'rank',
    value: fractional ? value : (partition: Partition, position: number) => toBigInt(value(partition, position)),
  } as const;
  return {
    kind: 'window',
    names: [name],
    signature: '',
    about,
    bind: site =>
      site.args.length && !(site.env.dialect.windows.ranksIgnoreArguments && /rank$/.test(name))
        ? undefined
        : { args: [], type: resultType(site, fractional ? DOUBLE : site.env.dialect.windows.rankType), method },
  };
}

/** The bucket of a position, from 1. The first buckets take one row more where the rows do not divide evenly. */
function bucketOf(position: number, size: number, buckets: number): number {
  const small = Math.floor(size / buckets);
  const inLarge = (size % buckets) * (small + 1);
  return (
    1 +
    (position < inLarge
      ? Math.floor(position / (small + 1))
      : (size % buckets) + Math.floor((position - inLarge) / small))
  );
}

function checkBuckets(buckets: Value): void {
  if (buckets !== null && Number(buckets) < 1)
    throw invalid(t('ntile needs at least one bucket. Give it a number above 0.'));
}

export const ntile: WindowDefinition = {
  kind: 'window',
  names: ['ntile'],
  signature: 'int',
  about: 'the bucket of the row, when the rows are dealt in order into {0} buckets of nearly equal size',
  bind(site) {
    const args = !site.args.length && site.env.dialect.windows.ntileDefaultsToOne ? [literal(BIGINT, 1n)] : site.args;
    const count = args.length === 1 ? asCount(args[0], site) : undefined;
    if (!count) return undefined;
    const { windows } = site.env.dialect;
    if (count.kind === 'literal' && windows.countsMustBeConstant) checkBuckets(count.value ?? 0n);
    const value = (partition: Partition, position: number): Value => {
      const buckets =
        partition.argument(0, windows.bucketsMayVaryByRow ? position : 0) ?? (windows.nullCountIsError ? 0n : null);
      checkBuckets(buckets);
      return buckets === null ? null : BigInt(bucketOf(position, partition.size, Number(buckets)));
    };
    return { args: [count], type: resultType(site, windows.ntileType), method: { kind: 'rank', value } };
  },
};

export const ROW_NUMBER = rank({
  name: 'row_number',
  about: 'the number of the row: 1, 2, 3 and so on, even through ties',
  fractional: false,
  value: (_, position) => position + 1,
});

export const RANK = rank({
  name: 'rank',
  about: 'the rank of the row; tied rows share one, and the ranks after them are skipped',
  fractional: false,
  value: (rows, position) => rows.firstPeer(position) + 1,
});

export const DENSE_RANK = rank({
  name: 'dense_rank',
  about: 'the rank of the row; tied rows share one, and no rank is skipped',
  fractional: false,
  value: (rows, position) => rows.peerGroup(position) + 1,
});

export const PERCENT_RANK = rank({
  name: 'percent_rank',
  about: 'the share of the other rows that rank before the row',
  fractional: true,
  value: (rows, position) => (rows.size > 1 ? rows.firstPeer(position) / (rows.size - 1) : 0),
});

export const CUME_DIST = rank({
  name: 'cume_dist',
  about: 'the share of the rows that come before the row or tie with it',
  fractional: true,
  value: (rows, position) => (rows.lastPeer(position) + 1) / rows.size,
});

export const RANKS: readonly WindowDefinition[] = [ROW_NUMBER, RANK, DENSE_RANK, PERCENT_RANK, CUME_DIST, ntile];
