import type { Decimal } from './decimal';
import type { Interval, IntervalField } from './interval';

/**
 * `unicode` and `general` ignore case and accents. `rtrim`, `general` and `unicodeTrimmed` ignore spaces at the end.
 * `caseless` ignores case and those spaces, and tells accents apart.
 */
export type Collation = 'caseless' | 'binary' | 'nocase' | 'rtrim' | 'unicode' | 'unicodeTrimmed' | 'general';
export type Affinity = 'integer' | 'real' | 'numeric' | 'text';

interface Varied {
  /** The engine's name for a type that is stored as this kind and has rules of its own, as `money` has. */
  readonly variant?: string;
}

export interface IntegerType extends Varied {
  readonly kind: 'integer';
  readonly bits: number;
  /** Whether arithmetic on it must not go below 0. */
  readonly unsigned?: boolean;
}

/** Without a precision, each value keeps its own scale. */
export interface DecimalType extends Varied {
  readonly kind: 'decimal';
  readonly precision?: number;
  readonly scale?: number;
  /** Whether its values are stored with the digits beyond the scale, which are not shown. */
  readonly hidesDigits?: boolean;
}

export interface StringType {
  readonly kind: 'string';
  readonly length?: number;
  readonly collation?: Collation;
  /** Whether its values are filled with spaces to its length, whatever its collation. */
  readonly isPadded?: boolean;
  /** The values of an ENUM, which sorts in their order. */
  readonly labels?: readonly string[];
  /** For JSON types: the text as it was written, or in a normal form. A `variant` is read as what it holds. */
  readonly format?: 'json' | 'jsonb' | 'variant';
}

export interface IntervalType {
  readonly kind: 'interval';
  /** The largest and smallest unit. Without them, months, days and time may mix. */
  readonly fields?: readonly [IntervalField, IntervalField];
  /** For one without fields: whether it was written in days or larger units, where that is known. */
  readonly wholeDays?: boolean;
}

export interface TimestampType extends Varied {
  readonly kind: 'timestamp';
  readonly zoned: boolean;
  /** Those of the fraction of a second, where they are fewer than six. */
  readonly digits?: number;
  /** The zone on whose clock its instants are read, where that is not the session's. */
  readonly zone?: string;
}

export interface Field {
  readonly name: string;
  readonly type: SqlType;
}

export type SqlType =
  | IntegerType
  | DecimalType
  | StringType
  | IntervalType
  | { readonly kind: 'null' }
  | { readonly kind: 'boolean' }
  | { readonly kind: 'float'; readonly bits: 32 | 64 }
  | { readonly kind: 'binary' }
  | { readonly kind: 'date' }
  | { readonly kind: 'time'; readonly digits?: number }
  | { readonly kind: 'timetz' }
  | TimestampType
  | { readonly kind: 'array'; readonly element: SqlType }
  | { readonly kind: 'map'; readonly key: SqlType; readonly value: SqlType }
  | { readonly kind: 'struct'; readonly fields: readonly Field[] }
  /** For engines in which the value, not the column, has the type. */
  | { readonly kind: 'dynamic'; readonly affinity?: Affinity; readonly collation?: Collation };

export type TypeKind = SqlType['kind'];
export type TypeOf<Kind extends TypeKind> = Extract<SqlType, { kind: Kind }>;

/**
 * integer: bigint. float: number. date: days since 1970, a number. time: microseconds since midnight, a number.
 * timetz: [time, seconds east of UTC]. timestamp: microseconds since 1970, a bigint, in UTC if zoned.
 * struct: its fields in order. map: [key, value] pairs. dynamic: bigint, number, string or bytes.
 */
export type Value = null | boolean | bigint | number | string | Decimal | Interval | Uint8Array | List;
export type List = readonly Value[];
export type Entries = readonly (readonly [Value, Value])[];

export const NULL: SqlType = { kind: 'null' };
export const BOOLEAN: SqlType = { kind: 'boolean' };
export const integerOf = (bits: number): IntegerType => ({ kind: 'integer', bits });
export const INT = integerOf(32);
export const BIGINT = integerOf(64);
export const UNSIGNED: IntegerType = { ...BIGINT, unsigned: true };
export const FLOAT: SqlType = { kind: 'float', bits: 32 };
export const DOUBLE: SqlType = { kind: 'float', bits: 64 };
export const NUMERIC: DecimalType = { kind: 'decimal' };
export const STRING: StringType = { kind: 'string' };
export const JSON_TEXT: StringType = { kind: 'string', format: 'json' };
export const JSONB: StringType = { kind: 'string', format: 'jsonb' };
export const VARIANT: StringType = { kind: 'string', format: 'variant' };
export const BINARY: SqlType = { kind: 'binary' };
export const DATE: SqlType = { kind: 'date' };
export const TIME: SqlType = { kind: 'time' };
export const TIMESTAMP: SqlType = { kind: 'timestamp', zoned: false };
export const TIMESTAMPTZ: SqlType = { kind: 'timestamp', zoned: true };
export const INTERVAL: IntervalType = { kind: 'interval' };
export const DYNAMIC: SqlType = { kind: 'dynamic' };

export const decimalOf = (precision: number, scale: number): DecimalType => ({ kind: 'decimal', precision, scale });
export const arrayOf = (element: SqlType): SqlType => ({ kind: 'array', element });
export const structOf = (fields: readonly Field[]): SqlType => ({ kind: 'struct', fields });

export const withoutHiddenDigits = (type: SqlType): SqlType =>
  type.kind === 'decimal' ? { ...type, hidesDigits: undefined } : type;

export const variantOf = (type: SqlType): string | undefined => ('variant' in type ? type.variant : undefined);

export const isVariant = (type: SqlType): boolean => type.kind === 'string' && type.format === 'variant';

export const isUnsigned = (type: SqlType): boolean => type.kind === 'integer' && !!type.unsigned;

export const isNumeric = ({ kind }: SqlType): boolean => kind === 'integer' || kind === 'float' || kind === 'decimal';

export const isNested = ({ kind }: SqlType): boolean => kind === 'array' || kind === 'map' || kind === 'struct';

/** A text that is equal for equal types. */
export const typeKey = (type: SqlType): string => JSON.stringify(type);

export const sameType = (a: SqlType, b: SqlType): boolean =>
  a === b || (a.kind === b.kind && typeKey(a) === typeKey(b));

/** The compiler makes the two usual widths cheap only where they are written out. */
export function fitsBits(value: bigint, bits: number): boolean {
  if (bits === 64) return BigInt.asIntN(64, value) === value;
  return (bits === 32 ? BigInt.asIntN(32, value) : BigInt.asIntN(bits, value)) === value;
}

export const scaleOf = (type: DecimalType): number => type.scale ?? 0;
export const wholeDigitsOf = (type: DecimalType): number => (type.precision ?? 0) - scaleOf(type);
