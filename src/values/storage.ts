import { Decimal } from './decimal';
import { Interval } from './interval';
import { collationOf, toHex, type Ordering } from './order';
import type { SqlType, Value } from './types';

/** A value as SQLite holds it: an INTEGER is a bigint, and a REAL a number. */
export type Stored = null | bigint | number | string | Uint8Array;

export interface Codec {
  readonly store: (value: Value) => Stored;
  readonly load: (stored: Stored) => Value;
}

type Json = null | boolean | string | readonly Json[];

const AS_IT_IS: Codec = { store: value => value as Stored, load: stored => stored };

const codec = <V extends Value, S extends Stored>(store: (value: V) => S, load: (stored: S) => V): Codec => ({
  store: value => (value === null ? null : store(value as V)),
  load: stored => (stored === null ? null : load(stored as S)),
});

const isScaledInteger = (type: SqlType): boolean => type.kind === 'decimal' && (type.precision ?? Infinity) <= 18;

/** Whether SQLite's own comparison of the stored form is the engine's comparison of the values. */
export function ordersNatively(type: SqlType, ordering: Ordering): boolean {
  if (type.kind === 'integer') return type.bits <= 64;
  if (type.kind === 'float') return !ordering.nanIsUnordered;
  if (type.kind === 'decimal') return isScaledInteger(type);
  if (type.kind === 'string') return type.format !== 'variant' && collationOf(type, ordering) === 'binary';
  return !['interval', 'timetz', 'array', 'map', 'struct'].includes(type.kind);
}

export function codecOf(type: SqlType): Codec {
  switch (type.kind) {
    case 'boolean':
      return codec<boolean, bigint>(BigInt, Boolean);
    case 'integer':
      return type.bits <= 64 ? AS_IT_IS : codec<bigint, string>(String, BigInt);
    case 'float':
      // SQLite turns NaN into NULL. As text it equals itself and sorts above every number, as SQL wants.
      return codec<number, number | string>(value => (Number.isNaN(value) ? 'NaN' : value), Number);
    case 'decimal': {
      if (type.scale === undefined || type.hidesDigits) return codec<Decimal, string>(String, readDecimal);
      const { scale } = type;
      if (!isScaledInteger(type)) return codec<Decimal, string>(value => String(value.rescale(scale)), readDecimal);
      return codec<Decimal, bigint | string>(
        value => (value.special === undefined ? value.rescale(scale).unscaled : String(value)),
        stored => (typeof stored === 'bigint' ? new Decimal(stored, scale) : readDecimal(stored)),
      );
    }
    case 'interval':
    case 'timetz':
    case 'array':
    case 'map':
    case 'struct':
      return codec<Value, string>(
        value => JSON.stringify(toJson(value)),
        stored => fromJson(JSON.parse(stored) as Json),
      );
    default:
      return AS_IT_IS;
  }
}

export function storeAll(values: readonly Value[], type: SqlType): readonly Stored[] {
  const codec = codecOf(type);
  return codec === AS_IT_IS ? (values as readonly Stored[]) : values.map(codec.store);
}

export function loadAll(cells: readonly Stored[], type: SqlType): readonly Value[] {
  const codec = codecOf(type);
  return codec === AS_IT_IS ? cells : cells.map(codec.load);
}

const readDecimal = (text: string): Decimal => Decimal.parse(text) ?? Decimal.fromNumber(Number(text));

export const fromHex = (digits: string): Uint8Array =>
  new Uint8Array(digits.length >> 1).map((_, index) => parseInt(digits.slice(2 * index, 2 * index + 2), 16));

/** Each scalar becomes a string whose first letter says what it is, so reading back needs no type. */
function toJson(value: Value): Json {
  if (value === null || typeof value === 'boolean') return value;
  if (typeof value === 'string') return `s${value}`;
  if (typeof value === 'bigint') return `i${value}`;
  if (typeof value === 'number') return Object.is(value, -0) ? 'f-0' : `f${value}`;
  if (value instanceof Decimal) return `d${value.toString()}`;
  if (value instanceof Interval) return `t${value.months} ${value.days} ${value.micros}`;
  return value instanceof Uint8Array ? `x${toHex(value)}` : value.map(toJson);
}

function fromJson(json: Json): Value {
  if (typeof json !== 'string') return json === null || typeof json === 'boolean' ? json : json.map(fromJson);
  const text = json.slice(1);
  if (json[0] === 's') return text;
  if (json[0] === 'i') return BigInt(text);
  if (json[0] === 'f') return Number(text);
  if (json[0] === 'd') return readDecimal(text);
  if (json[0] === 'x') return fromHex(text);
  const [months, days, micros] = text.split(' ');
  return new Interval(Number(months), Number(days), BigInt(micros));
}
