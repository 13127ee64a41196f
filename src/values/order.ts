import { unsupported } from '../common/errors';
import { t } from '../common/l10n';
import { oncePerText } from '../common/remember';
import { Decimal, absolute, compareFloats } from './decimal';
import type { Interval } from './interval';
import { isVariant, type Collation, type List, type SqlType, type Value } from './types';
import { unicodeKey } from './unicode-weights';

/** The facts of an engine that decide the order of values. */
export interface Ordering {
  /** Where NULL goes by default: as the lowest value, as the highest, or last in both directions. */
  readonly nullsSort: 'low' | 'high' | 'last';
  readonly collation: Collation;
  /** Whether NaN sorts below every number, and is neither less than, equal to nor greater than any value. */
  readonly nanIsUnordered?: boolean;
  /** Whether NaN sorts below every number, but only by a key that has NULLS FIRST. */
  readonly nanIsLowWithNullsFirst?: boolean;
}

/** The order that holds for one key of an ORDER BY. */
export const orderingBy = <Facts extends Ordering>(key: { readonly nullsFirst: boolean }, ordering: Facts): Facts =>
  key.nullsFirst && ordering.nanIsLowWithNullsFirst ? { ...ordering, nanIsUnordered: true } : ordering;

export type Comparator = (a: Value, b: Value) => number;

const trimmed = (text: string): string => text.replace(/ +$/, '');

/** One weight for each character: its capital without accents. All past U+FFFF weigh the same. */
function generalWeight(character: string): string {
  if (character.length > 1) return '\ufffd';
  const losesAccents = /(?![йЙ])[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u.test(character);
  return (losesAccents ? character.normalize('NFD') : character).toUpperCase()[0];
}

/** A join compares the same short texts again and again. */
function often(fold: (text: string) => string): (text: string) => string {
  const known = oncePerText(10_000, fold);
  return text => (text.length < 100 ? known(text) : fold(text));
}

const FOLDS: Readonly<Record<Collation, (text: string) => string>> = {
  binary: text => text,
  nocase: text => text.replace(/[A-Z]+/g, letters => letters.toLowerCase()),
  rtrim: trimmed,
  unicode: often(unicodeKey),
  unicodeTrimmed: often(text => unicodeKey(trimmed(text))),
  caseless: often(text => `${unicodeKey(trimmed(text))} ${trimmed(text).toLowerCase().normalize('NFD')}`),
  general: text => Array.from(trimmed(text), generalWeight).join(''),
};

export const ignoresAccents = (collation?: Collation): boolean =>
  collation === 'unicode' || collation === 'unicodeTrimmed' || collation === 'general';

export function collationOf(type: SqlType, ordering: Ordering): Collation {
  if (type.kind === 'string' && type.format === 'jsonb')
    throw unsupported(t('comparing or sorting JSON values; read them as text with ->> first'));
  return type.kind === 'string' || type.kind === 'dynamic' ? (type.collation ?? ordering.collation) : 'binary';
}

const OTHER_KINDS = '3';

/** JSON's numbers go by value and its strings by their text. Booleans come before both, and the other kinds after. */
function heldValueKey(json: string): string {
  const number = Decimal.parse(json);
  if (number) return `1${decimalKey(number)}`;
  if (json.startsWith('"')) return `2${JSON.parse(json) as string}`;
  return (/^[tf]/.test(json) ? '0' : OTHER_KINDS) + json;
}

export const folding = (type: SqlType, ordering: Ordering): ((text: string) => string) =>
  isVariant(type) ? heldValueKey : FOLDS[collationOf(type, ordering)];

function comparePlain<T>(a: T, b: T): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** By code point, as engines compare UTF-8. JavaScript's own order puts emoji before U+E000 to U+FFFF. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) < (b.codePointAt(index) ?? -1) ? -1 : 1;
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export const toHex = (bytes: Uint8Array): string => bytes.reduce((text, byte) => text + HEX_PAIRS[byte], '');

/** Compares values of one type. NULLs equal each other and go where the engine puts them in ascending order. */
export function comparator(type: SqlType, ordering: Ordering): Comparator {
  const compare = compareNonNull(type, ordering);
  const nullSide = ordering.nullsSort === 'low' ? -1 : 1;
  return (a, b) => (a === null || b === null ? (Number(a === null) - Number(b === null)) * nullSide : compare(a, b));
}

/** `comparator`, where it matters which value comes first. Only VARIANTs of one scalar kind have a known order. */
export function ranker(type: SqlType, ordering: Ordering): Comparator {
  const compare = comparator(type, ordering);
  if (!isVariant(type)) return compare;
  const kindOf = (value: Value): string => heldValueKey(value as string)[0];
  return (a, b) => {
    const order = compare(a, b);
    if (!order || a === null || b === null || (kindOf(a) === kindOf(b) && kindOf(a) !== OTHER_KINDS)) return order;
    const [first, second] = [a, b].map(value => (value as string).slice(0, 40));
    throw unsupported(t('ordering the VARIANTs {0} and {1}; cast them to one type first', first, second));
  };
}

function compareNonNull(type: SqlType, ordering: Ordering): Comparator {
  switch (type.kind) {
    case 'null':
    case 'boolean':
    case 'integer':
    case 'date':
    case 'time':
    case 'timestamp':
      return comparePlain;
    case 'float':
      if (ordering.nanIsUnordered) return (a, b) => compareFloats(-(b as number), -(a as number));
      return (a, b) => compareFloats(a as number, b as number);
    case 'decimal':
      return (a, b) => (a as Decimal).compare(b as Decimal);
    case 'string': {
      const fold = folding(type, ordering);
      return (a, b) => compareStrings(fold(a as string), fold(b as string));
    }
    default: {
      const [key, fold] = [sortKey(type, ordering), folding(type, ordering)];
      const bothNumbers = (a: Value, b: Value): boolean => isNumber(a) && isNumber(b);
      return (a, b) => {
        if (typeof a === 'string' && typeof b === 'string') return compareStrings(fold(a), fold(b));
        return bothNumbers(a, b) ? comparePlain(a, b) : compareStrings(key(a), key(b));
      };
    }
  }
}

export const isNumber = (value: Value): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

/** A text whose plain order and equality are those of the value. It lets SQLite sort and group what it cannot read. */
export function sortKey(type: SqlType, ordering: Ordering): (value: Value) => string {
  const member = (memberType: SqlType): ((value: Value) => string) => {
    const key = sortKey(memberType, ordering);
    const nullKey = ordering.nullsSort === 'low' ? '\x02' : '\x04';
    // eslint-disable-next-line no-control-regex -- the terminator must sort below anything inside a member
    return value => (value === null ? nullKey : `\x03${key(value).replace(/[\0\x01]/g, '\x01\x02$&')}\x01\x01`);
  };
  const fold = folding(type, ordering);
  switch (type.kind) {
    case 'null':
    case 'boolean':
      return String;
    case 'integer':
    case 'float':
    case 'date':
    case 'time':
    case 'timestamp':
      return value => (ordering.nanIsUnordered && Number.isNaN(value) ? '0' : numberKey(value as number | bigint));
    case 'decimal':
      return value => decimalKey(value as Decimal);
    case 'interval':
      return value => numberKey((value as Interval).span);
    case 'timetz':
      return value => {
        const [time, offset] = value as readonly number[];
        return `${numberKey(time - offset * 1e6)} ${numberKey(-offset)}`;
      };
    case 'string':
      return value => fold(value as string);
    case 'binary':
      return value => toHex(value as Uint8Array);
    case 'dynamic':
      return value => {
        if (isNumber(value)) return `1${numberKey(value)}`;
        return typeof value === 'string' ? `2${fold(value)}` : `3${toHex(value as Uint8Array)}`;
      };
    case 'array': {
      const element = member(type.element);
      return value => (value as List).map(element).join('');
    }
    case 'map': {
      const entry = member({ kind: 'struct', fields: [type.key, type.value].map(part => ({ name: '', type: part })) });
      return value => (value as List).map(entry).join('');
    }
    case 'struct': {
      const fields = type.fields.map(field => member(field.type));
      return value => fields.map((field, index) => field((value as List)[index])).join('');
    }
  }
}

const OWN_IDENTITY = new Set<SqlType['kind']>(['boolean', 'integer', 'float', 'date', 'time', 'timestamp']);

/** A key for a Map, the same for equal values. Most values can be their own, which is far quicker than a sort key. */
export function identity(type: SqlType, ordering: Ordering): (value: Value) => unknown {
  if (OWN_IDENTITY.has(type.kind)) return value => value;
  const key = sortKey(type, ordering);
  return value => (value === null ? null : key(value));
}

const numberKey = (value: number | bigint): string =>
  decimalKey(typeof value === 'bigint' ? new Decimal(value) : Decimal.fromNumber(value));

/** A class letter, the exponent, then the digits; mirrored for negative numbers. */
function decimalKey(value: Decimal): string {
  if (Number.isNaN(value.special)) return 'F';
  if (value.special !== undefined) return value.special > 0 ? 'E' : 'A';
  if (!value.unscaled) return 'C';
  const digits = String(absolute(value.unscaled));
  const key = `${500_000 + digits.length - value.scale}${digits.replace(/0+$/, '')}`;
  return value.unscaled > 0n ? `D${key}` : `B${key.replace(/\d/g, digit => String(9 - Number(digit)))}~`;
}
