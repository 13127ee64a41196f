import { t } from '../../common/l10n';
import type { Dialect, Environment } from '../../facts/dialect';
import { caster } from '../../functions/core/cast';
import { fromWallClock } from '../../functions/core/convert-time';
import { SECOND, epochDay } from '../../values/calendar';
import { BOOLEAN, DATE, STRING, TIMESTAMP, TIMESTAMPTZ, type SqlType, type Value } from '../../values/types';
import { quoted, type RawTable, type TextCell } from '../table';
import { isMissing, type Notation, type TextColumn } from './notation';
import { numberType, readNumber } from './numbers';

export interface TypedCells {
  readonly type: SqlType;
  readonly cells: readonly Value[];
  /** The cells as standard text, for an engine that keeps dates that way. */
  readonly texts?: readonly TextCell[];
}

const SAMPLE_ROWS = 200;

/** What the engine means by TIMESTAMP. */
export const plainTimestamp = ({ types }: Dialect): SqlType => types.timestamp ?? TIMESTAMP;

function momentType(cells: readonly TextCell[], { dialect }: Environment): SqlType {
  if (cells.every(cell => cell === null || cell.length === 10)) return DATE;
  const hasOffset = (cell: TextCell): boolean => cell !== null && cell.length > 19 && /[-+]/.test(cell.slice(19));
  return cells.some(hasOffset) ? TIMESTAMPTZ : plainTimestamp(dialect);
}

const ZERO = '0'.charCodeAt(0);
const pairAt = (text: string, at: number): number => (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
/** Reads standard text. The engine's own cast knows many more forms, and so is slow on the common ones. */
function parsed(texts: readonly TextCell[], type: SqlType, env: Environment): TypedCells {
  const cast = caster(STRING, type, env, 'strict') ?? String;
  const fromLocal = fromWallClock(type, env);
  const days = new Map<number, number>();
  const dayIn = (text: string): number => {
    const [year, month, day] = [pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8)];
    const key = (year * 100 + month) * 100 + day;
    const known = days.get(key);
    if (known === undefined) days.set(key, epochDay(year, month, day));
    return known ?? epochDay(year, month, day);
  };
  const read = (text: string): Value => {
    if (type.kind === 'date') return dayIn(text);
    if (type.kind !== 'timestamp' || text.length !== 19) return cast(text);
    const seconds = dayIn(text) * 86_400 + pairAt(text, 11) * 3600 + pairAt(text, 14) * 60 + pairAt(text, 17);
    return fromLocal(BigInt(seconds) * SECOND);
  };
  return { type, texts, cells: texts.map(text => (text === null ? null : read(text))) };
}

/** One stray word makes a column of numbers text, which sorts 10 before 9. */
function noteNearMiss(column: TextColumn, table: RawTable, notation: Notation): void {
  for (const [kind, noun] of [
    ['number', t('a number')],
    ['moment', t('a date')],
  ] as const) {
    const isMostly = (cells: readonly TextCell[]): boolean =>
      notation.misfits({ ...column, cells }, kind).count < cells.filter(cell => cell && !isMissing(cell)).length / 2;
    if (!isMostly(column.cells.slice(0, SAMPLE_ROWS))) continue;
    const { row, count } = notation.misfits(column, kind);
    const cell = column.cells[row] ?? '';
    if (count && !/^0\d+$/.test(cell))
      notation.notes.push(
        t('Column {0} is text, because {1} on {2} is not {3}.', column.name, quoted(cell), table.placeOf(row), noun),
      );
  }
}

/** The first type that the whole column fits. */
export function judgeColumn(column: TextColumn, table: RawTable, notation: Notation, env: Environment): TypedCells {
  const numbers = notation.standardize(column, 'number');
  const type = numbers && numberType(numbers);
  if (numbers && type) return { type, cells: numbers.map(cell => (cell === null ? null : readNumber(cell, type))) };
  const moments = notation.standardize(column, 'moment');
  if (moments) return parsed(moments, momentType(moments, env), env);
  const clocks = notation.standardize(column, 'clock');
  if (clocks) return { type: STRING, cells: clocks };
  const truths = notation.standardize(column, 'boolean');
  // A column of nothing but f is more likely a sex or a grade.
  if (truths && column.cells.some(cell => cell && cell !== 'f')) return parsed(truths, BOOLEAN, env);
  noteNearMiss(column, table, notation);
  return { type: STRING, cells: column.cells };
}
