import { invalid } from '../../../../common/errors';
import { t } from '../../../../common/l10n';
import { triedFirst } from '../../../../facts/catalogue';
import type { CallSite, FunctionDefinition, ScalarDefinition } from '../../../../facts/definition';
import { textOf } from '../../../../functions/collections/elements';
import { moments } from '../../../../functions/collections/series';
import { isUntyped } from '../../../../functions/core/coerce';
import { firstType, prepared, scalar } from '../../../../functions/core/define';
import { bigint, date, exactly, instant, int, optional } from '../../../../functions/core/parameters';
import { partOf } from '../../../../functions/time/parts';
import { only } from '../../../../functions/time/parameters';
import { monthIndex } from '../../../../functions/time/truncate';
import { UNIT_SIZES, isBelowDay, times } from '../../../../functions/time/units';
import { isZoned } from '../../../../functions/time/zones';
import { DAY, addMonths, dayOf, midnight, timeOf } from '../../../../values/calendar';
import { divideRounding } from '../../../../values/decimal';
import { Interval } from '../../../../values/interval';
import { BIGINT, DATE, INTERVAL, TIMESTAMPTZ, arrayOf, type SqlType, type Value } from '../../../../values/types';
import {
  FAMILIES,
  inYears,
  misfitUnit,
  momentFor,
  periodAt,
  periodNamed,
  periodStart,
  unitWord,
  zoneName,
  type Period,
} from './units';

/** Microseconds, with no regard to any zone. */
const microsOf = (value: Value, type: SqlType): bigint =>
  type.kind === 'date' ? midnight(value as number) : BigInt(value as bigint);

function valueOf(micros: bigint, type: SqlType): Value {
  if (type.kind === 'time') return timeOf(micros);
  return type.kind === 'date' ? dayOf(inYears(micros)) : inYears(micros);
}

/** A TIMESTAMP has no calendar: its day is 24 hours, and it has no longer unit. */
function stepAt(index: number, type: SqlType, site: CallSite): Period {
  const period = periodAt(index, type, site);
  if (isZoned(type) && UNIT_SIZES[period.unit].span > DAY) throw misfitUnit(textOf(site.args[index]), type, site);
  return period;
}

function moved(micros: bigint, size: Interval, count: bigint): bigint {
  if (!size.months) return micros + size.span * count;
  // This keeps the count within what a calendar can be asked.
  inYears(micros + (size.span * count) / 2n);
  return midnight(addMonths(dayOf(micros), size.months * Number(count))) + BigInt(timeOf(micros));
}

const shift = (name: string, own: SqlType, sign: bigint): ScalarDefinition => ({
  ...prepared({
    names: [name],
    takes: [momentFor(own), bigint, unitWord],
    returns: firstType,
    prepare(site) {
      const size = UNIT_SIZES[stepAt(2, site.type, site).unit];
      return ([value, count]) => valueOf(moved(microsOf(value, site.type), size, sign * count), site.type);
    },
  }),
  signature: `${momentFor(own).label}, INTERVAL int unit`,
});

/** Numbers the periods in their order, so that the difference of two numbers is a count of boundaries. */
function periodNumber(period: Period, local: bigint): bigint {
  const { months, span } = UNIT_SIZES[period.unit];
  if (period.isIsoYear) return BigInt(partOf('isoYear', local));
  if (months) return BigInt(Math.floor(monthIndex(dayOf(local)) / months));
  return divideRounding(periodStart(period, local), span, 'floor');
}

/** Timestamps count whole units, and the others the boundaries between them. */
const difference = (name: string, own: SqlType): ScalarDefinition =>
  prepared({
    names: [name],
    takes: [momentFor(own), momentFor(own), unitWord],
    returns: BIGINT,
    prepare(site) {
      const [type] = site.types;
      const period = stepAt(2, type, site);
      if (isZoned(type)) return ([end, start]) => ((end as bigint) - (start as bigint)) / UNIT_SIZES[period.unit].span;
      return ([end, start]) => periodNumber(period, microsOf(end, type)) - periodNumber(period, microsOf(start, type));
    },
  });

const truncation = (name: string, own: SqlType): ScalarDefinition =>
  prepared({
    names: [name],
    takes: [momentFor(own), unitWord, optional(zoneName)],
    returns: ({ types }) => (types.length < 3 || isZoned(types[0]) ? types[0] : undefined),
    prepare(site) {
      const { type, env } = site;
      const period = periodAt(1, type, site);
      if (!isZoned(type)) return ([value]) => valueOf(periodStart(period, microsOf(value, type)), type);
      return ([value, , zone = env.zone]) => {
        const local = zone.toLocal(value as bigint);
        const start = periodStart(period, local);
        return isBelowDay(period.unit) ? (value as bigint) - (local - start) : zone.toInstant(start);
      };
    },
  });

const LAST_DAY = prepared({
  names: ['last_day'],
  takes: [momentFor(DATE), optional(unitWord)],
  returns: ({ types }) => (isZoned(types[0]) ? undefined : DATE),
  prepare(site) {
    const period = site.args.length > 1 ? periodAt(1, DATE, site) : periodNamed('month', site);
    // Half a period more than one is always inside the next.
    const beyond = (UNIT_SIZES[period.unit].span * 3n) / 2n;
    return ([value]) => dayOf(periodStart(period, periodStart(period, microsOf(value, site.types[0])) + beyond)) - 1;
  },
});

/** Each value is a step from the one before, so months from the 31st drift to the 29th. */
function series(start: bigint, last: bigint, size: Interval, count: number): bigint[] {
  return moments(start, last, times(size, count), previous => moved(previous, size, BigInt(count)));
}

/** A string literal is coerced, and a query parameter is written as one. */
const ownDate: typeof date = {
  ...date,
  fit: (arg, site) => (isUntyped(arg) ? date.fit(arg, { ...site, loosely: true }) : only(date, 'date').fit(arg, site)),
};
const ownInstant = only(instant, 'timestamp');
const zonedOnly: typeof instant = {
  ...instant,
  fit: (arg, site) => (isZoned(arg.type) ? ownInstant.fit(arg, site) : undefined),
};
const days = only(bigint, 'integer');
const span = exactly<Interval>('interval');

function elapsed({ months, span: micros }: Interval): bigint {
  if (months) throw invalid(t('{0} does not take {1} for a {2}. Cast it to DATETIME.', '+', 'MONTH', 'timestamp'));
  return micros;
}

const plusDays = (day: number, count: bigint): Value => valueOf(midnight(day) + count * DAY, DATE);

const OPERATORS: readonly ScalarDefinition[] = [
  scalar({ names: ['+'], takes: [ownDate, days], returns: DATE, compute: ([day, count]) => plusDays(day, count) }),
  scalar({ names: ['+'], takes: [days, ownDate], returns: DATE, compute: ([count, day]) => plusDays(day, count) }),
  scalar({ names: ['-'], takes: [ownDate, days], returns: DATE, compute: ([day, count]) => plusDays(day, -count) }),
  scalar({
    names: ['+'],
    takes: [zonedOnly, span],
    returns: TIMESTAMPTZ,
    compute: ([at, by]) => inYears(at + elapsed(by)),
  }),
  scalar({
    names: ['-'],
    takes: [zonedOnly, span],
    returns: TIMESTAMPTZ,
    compute: ([at, by]) => inYears(at - elapsed(by)),
  }),
  scalar({
    names: ['-'],
    takes: [zonedOnly, zonedOnly],
    returns: INTERVAL,
    compute: ([end, start]) => new Interval(0, 0, end - start),
  }),
];

export const TIME_ARITHMETIC: readonly FunctionDefinition[] = [
  ...OPERATORS.map(triedFirst),
  ...Object.entries(FAMILIES).flatMap(([family, type]) => [
    shift(`${family}_add`, type, 1n),
    shift(`${family}_sub`, type, -1n),
    difference(`${family}_diff`, type),
    truncation(`${family}_trunc`, type),
  ]),
  LAST_DAY,
  {
    ...prepared({
      names: ['generate_date_array'],
      takes: [date, date, optional(int), optional(unitWord)],
      returns: arrayOf(DATE),
      prepare(site) {
        const size = UNIT_SIZES[site.args.length > 3 ? periodAt(3, DATE, site).unit : 'day'];
        return ([start, last, count = 1]) => series(midnight(start), midnight(last), size, count).map(dayOf);
      },
    }),
    signature: 'date, date[, INTERVAL int unit]',
  },
  {
    ...prepared({
      names: ['generate_timestamp_array'],
      takes: [instant, instant, int, unitWord],
      returns: arrayOf(TIMESTAMPTZ),
      prepare(site) {
        const size = UNIT_SIZES[stepAt(3, TIMESTAMPTZ, site).unit];
        return ([start, last, count]) => series(start, last, size, count);
      },
    }),
    signature: 'timestamp, timestamp, INTERVAL int unit',
  },
];
