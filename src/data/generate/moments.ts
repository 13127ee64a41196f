import { oncePerText } from '../../common/remember';
import { addMonths, civilDate, epochDay, pad } from '../../values/calendar';
import type { Grain } from './grains';

/** The generator counts time in seconds since 1970, on the wall clock. */
export const DAY = 86_400;

export const SECONDS_IN: Readonly<Record<Grain, number>> = {
  second: 1,
  hour: 3600,
  day: DAY,
  week: 7 * DAY,
  month: 31 * DAY,
  quarter: 92 * DAY,
  year: 366 * DAY,
};

export const startOfDay = (moment: number): number => Math.floor(moment / DAY) * DAY;

export function later(moment: number, count: number, grain: Grain): number {
  const months = ({ month: 1, quarter: 3, year: 12 } as Partial<Record<Grain, number>>)[grain];
  if (!months) return moment + count * SECONDS_IN[grain];
  return addMonths(Math.floor(moment / DAY), count * months) * DAY + (moment - startOfDay(moment));
}

/** Runs of one letter, and the single characters between them. */
const piecesOf = oncePerText(100, (pattern): readonly string[] => pattern.match(/([yMdHmsS])\1*|[^']/g) ?? []);

/** `pattern` has Spark's letters, or is `epoch`, `millis` or `micros`. */
export function writeMoment(moment: number, pattern: string): string {
  if (pattern === 'micros') return String(moment * 1e6);
  if (pattern === 'epoch' || pattern === 'millis') return String(pattern === 'epoch' ? moment : moment * 1000);
  const { year, month, day } = civilDate(Math.floor(moment / DAY));
  const seconds = moment - startOfDay(moment);
  const parts: Readonly<Record<string, number>> = {
    y: year,
    M: month,
    d: day,
    H: Math.floor(seconds / 3600),
    m: Math.floor(seconds / 60) % 60,
    s: seconds % 60,
    S: 0,
  };
  let text = '';
  for (const piece of piecesOf(pattern)) text += piece[0] in parts ? pad(parts[piece[0]], piece.length) : piece;
  return text;
}

const WRITTEN = /^((?:19|20)\d\d)(?:([-/]?)(0[1-9]|1[0-2])(?:\2([0-3]\d)([ T]\d\d:\d\d.*)?)?)?[-%]*$/;

/** The day that a constant stands for, and the pattern that it is written in. */
export function readMoment(text: string): { moment: number; pattern: string } | undefined {
  if (/^1\d{9}(\d{3})?$/.test(text))
    return { moment: startOfDay(Number(text.slice(0, 10))), pattern: text.length > 10 ? 'millis' : 'epoch' };
  const match = WRITTEN.exec(text);
  if (!match) return undefined;
  const [, year, mark, month, day, clock] = match;
  const pattern = ['yyyy', month && 'MM', day && 'dd'].filter(Boolean).join(mark) + (clock ? ' HH:mm:ss' : '');
  return { moment: epochDay(Number(year), Number(month ?? 1), Number(day ?? 1)) * DAY, pattern };
}

export function grainOfPattern(pattern: string): Grain {
  if (/H|epoch|millis|micros/.test(pattern)) return 'second';
  if (pattern.includes('d')) return 'day';
  return pattern.includes('M') ? 'month' : 'year';
}
