import { divideRounding } from './decimal';

export const SECOND = 1_000_000n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;
export const DAY = 24n * HOUR;
/** The timestamp `infinity`; its negation is `-infinity`. */
export const END_OF_TIME = 2n ** 63n - 1n;

const DAY_MILLISECONDS = 86_400_000;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const isFiniteTimestamp = (micros: bigint): boolean => micros < END_OF_TIME && micros > -END_OF_TIME;

export function civilDate(days: number): CivilDate {
  const date = new Date(days * DAY_MILLISECONDS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Months and days beyond their range carry over. */
export const epochDay = (year: number, month: number, day: number): number =>
  // Date.UTC is far quicker, but takes the years below 100 for the 1900s.
  (year >= 100 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day)) / DAY_MILLISECONDS;

export const daysInMonth = (year: number, month: number): number =>
  epochDay(year, month + 1, 1) - epochDay(year, month, 1);

export function validEpochDay(year: number, month: number, day: number): number | undefined {
  const valid = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return valid ? epochDay(year, month, day) : undefined;
}

/** The 31st becomes the last day of a shorter month. */
export function addMonths(days: number, months: number): number {
  if (!months) return days;
  const { year, month, day } = civilDate(days);
  return epochDay(year, month + months, Math.min(day, daysInMonth(year, month + months)));
}

export function dayOf(micros: bigint): number {
  return isFiniteTimestamp(micros) ? Number(divideRounding(micros, DAY, 'floor')) : Number(micros) * Infinity;
}

export const timeOf = (micros: bigint): number => Number(((micros % DAY) + DAY) % DAY);

export function midnight(days: number): bigint {
  if (Number.isFinite(days)) return BigInt(days) * DAY;
  return days > 0 ? END_OF_TIME : -END_OF_TIME;
}

export const pad = (value: number | bigint, width = 2): string => String(value).padStart(width, '0');

export function formatDate(days: number): string {
  if (!Number.isFinite(days)) return days > 0 ? 'infinity' : '-infinity';
  const { year, month, day } = civilDate(days);
  return `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}`;
}

/** Hours may pass 24, for intervals. The fraction is shown only where there is one. */
export function formatClock(micros: number | bigint, trimFraction = true): string {
  // A time of day needs no bigints, which are slow.
  const [hours, rest] =
    typeof micros === 'bigint' ? [micros / HOUR, Number(micros % HOUR)] : [Math.trunc(micros / 3.6e9), micros % 3.6e9];
  const fraction = rest % 1e6 ? `.${pad(rest % 1e6, 6)}` : '';
  const clock = `${pad(hours)}:${pad(Math.trunc(rest / 6e7))}:${pad(Math.trunc(rest / 1e6) % 60)}`;
  return clock + (trimFraction ? fraction.replace(/0+$/, '') : fraction);
}

export function formatOffset(seconds: number): string {
  return (seconds < 0 ? '-' : '+') + formatClock(Math.abs(seconds) * 1e6).replace(/(:00){1,2}$/, '');
}
