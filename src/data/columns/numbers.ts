import { Decimal } from '../../values/decimal';
import { toBigInt } from '../../values/integers';
import { BIGINT, DOUBLE, INT, decimalOf, fitsBits, type SqlType, type Value } from '../../values/types';
import type { TextCell } from '../table';

export type DecimalMark = '.' | ',';

/** Without leading zeros, which mark a code such as 0001. */
const PLAIN = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d{1,3})?|Infinity)$|^NaN$/;
const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(0|[1-9]\d*|[1-9]\d{0,2}(?:([, '’])\d{3}(?:\2\d{3})*|(?:,\d\d)+,\d{3})|(?=\.))(?:\.(\d+))?(e[-+]?\d{1,3})?$/i,
  ',': /^(0|[1-9]\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\2\d{3})*)(?:,(\d+))?(e[-+]?\d{1,3})?$/i,
};
const NOT_FIXED_POINT = /[eENI]/;
const CURRENCY = /^([-+(]?)[$€£¥₹] ?| ?[$€£¥₹元円](?=\)?$)/;
/** More digits after the point than this are taken for a double's. */
const MAX_SCALE = 6;

export const isPlainNumber = (cell: string): boolean => PLAIN.test(cell);

/** A number as people write it (1,234.50, ¥300, (12), 12-) in plain form, or undefined if it is none. */
export function plainNumber(cell: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && PLAIN.test(cell)) return cell;
  // As pandas and DuckDB write it.
  if (/^-?inf$/.test(cell)) return cell.replace('inf', 'Infinity');
  const text = cell
    .normalize('NFKC')
    .replace(/[−–▲△]/, '-')
    .replace(CURRENCY, '$1');
  // A plus before many digits is a phone number.
  if (/^\+[\d ]{7,}$/.test(text)) return undefined;
  const signed = /^-(.*)$|^\((.*)\)$|^(.*)-$/.exec(text);
  const match = GROUPED[mark].exec(signed ? (signed[1] ?? signed[2] ?? signed[3]) : text.replace(/^\+/, ''));
  if (!match) return undefined;
  const [, whole, , fraction, exponent = ''] = match;
  return `${signed ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

/** The type for plain numbers. Undefined where no number type keeps every digit. */
export function numberType(cells: readonly TextCell[]): SqlType | undefined {
  let [wholeDigits, scale, bits, isFloat] = [0, 0, 32, false];
  const isAllFixed = !NOT_FIXED_POINT.test(cells.join(''));
  for (const cell of cells) {
    if (cell === null) continue;
    const point = cell.indexOf('.');
    const digits = (point < 0 ? cell.length : point) - Number(cell[0] === '-');
    if (digits > wholeDigits) wholeDigits = digits;
    if (point >= 0) scale = Math.max(scale, cell.length - point - 1);
    if (!isAllFixed && NOT_FIXED_POINT.test(cell)) {
      // 12e345678 and 5E10 are more likely codes.
      if (!/[.+NI]|\d[eE]-/.test(cell) && cells.every(other => other === null || !/[.+]|[eE]-/.test(other)))
        return undefined;
      isFloat = true;
    } else if (point < 0 && digits > 9 && !fitsBits(BigInt(cell), bits)) {
      bits = fitsBits(BigInt(cell), 64) ? 64 : 128;
    }
  }
  if (isFloat) return DOUBLE;
  if (!scale && bits === 32) return INT;
  if (!scale) return bits === 64 ? BIGINT : undefined;
  const survivesDouble = (cell: TextCell): boolean =>
    cell === null || cell.replace(/^[-0.]+|\.|(?<!0)0+$/g, '').length <= 17;
  if (scale > MAX_SCALE && cells.every(survivesDouble)) return DOUBLE;
  return wholeDigits + scale <= 38 ? decimalOf(Math.max(10, wholeDigits + scale), scale) : undefined;
}

const [MINUS, ZERO] = ['-'.charCodeAt(0), '0'.charCodeAt(0)];

/** A fixed-point number of up to 15 digits, in units of its type's last place. A double holds that exactly. */
function unitsOf(cell: string, scale: number): number {
  const isNegative = cell.charCodeAt(0) === MINUS;
  let [units, missing] = [0, scale];
  for (let index = Number(isNegative); index < cell.length; index++) {
    const digit = cell.charCodeAt(index) - ZERO;
    if (digit < 0) missing -= cell.length - index - 1;
    else units = units * 10 + digit;
  }
  for (; missing > 0; missing--) units *= 10;
  return isNegative ? -units : units;
}

/** Reads a plain number as the type that `numberType` gave. */
export function readNumber(cell: string, type: SqlType): Value {
  if (type.kind === 'integer') return type.bits <= 32 ? toBigInt(unitsOf(cell, 0)) : BigInt(cell);
  if (type.kind !== 'decimal') return Number(cell);
  if (type.scale !== undefined && (type.precision ?? Infinity) <= 15)
    return new Decimal(toBigInt(unitsOf(cell, type.scale)), type.scale);
  const point = cell.indexOf('.');
  const exact =
    point < 0
      ? new Decimal(BigInt(cell))
      : new Decimal(BigInt(cell.slice(0, point) + cell.slice(point + 1)), cell.length - point - 1);
  return exact.rescale(type.scale ?? exact.scale);
}
