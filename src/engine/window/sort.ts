import { Decimal } from '../../values/decimal';
import { toNumber } from '../../values/integers';
import { comparator, compareStrings, sortKey, type Ordering } from '../../values/order';
import { isNumeric, type SqlType, type Value } from '../../values/types';

/** For each row a whole number from 0 to `highest`. Equal values have equal numbers, and the lowest comes first. */
export interface Ranks {
  readonly numbers: Float64Array;
  readonly highest: number;
}

interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Two of these differ by a number that a double holds exactly. */
const LARGEST_WHOLE = 2 ** 52 - 2;

/** Most keys are whole numbers underneath, and need no comparing. NULL gives NaN. */
function wholeNumbers(values: readonly Value[], type: SqlType): Float64Array | undefined {
  const numbers = new Float64Array(values.length);
  const scale = type.kind === 'decimal' ? type.scale : undefined;
  const isNarrow = type.kind === 'timestamp' || (type.kind === 'integer' && type.bits <= 64);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (isNarrow && typeof value === 'bigint') numbers[row] = toNumber(value);
    else if (value === null) numbers[row] = NaN;
    else {
      const isScaled = value instanceof Decimal && value.scale === scale && value.special === undefined;
      const plain = isScaled ? value.unscaled : value;
      if (typeof plain === 'string' || typeof plain === 'object') return undefined;
      if (!Number.isInteger((numbers[row] = Number(plain)))) return undefined;
    }
    if (Math.abs(numbers[row]) > LARGEST_WHOLE) return undefined;
  }
  return numbers;
}

/** How many numbers are less than each, found in a native sort. NULL gives NaN. */
function placesOfFloats(values: readonly Value[], { nanIsUnordered }: Ordering): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) numbers[row] = (values[row] ?? NaN) as number;
  const sorted = numbers.toSorted();
  for (let row = 0; row < numbers.length; row++) {
    if (values[row] === null) continue;
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < numbers[row]) low = middle + 1;
      else high = middle;
    }
    if (Number.isNaN(numbers[row])) low = nanIsUnordered ? -1 : sorted.length;
    numbers[row] = low;
  }
  return numbers;
}

/** Each value's place among the different values. NULL gives NaN. */
function places(values: readonly Value[], type: SqlType, ordering: Ordering): Float64Array {
  if (type.kind === 'float') return placesOfFloats(values, ordering);
  const comparesAsIs = isNumeric(type) || type.kind === 'dynamic' || type.kind === 'timestamp';
  const keyOf = comparesAsIs ? undefined : sortKey(type, ordering);
  const compare = comparesAsIs
    ? comparator(type, ordering)
    : (a: Value, b: Value) => compareStrings(a as string, b as string);
  const indexes = new Map<Value, number>();
  const numbers = Float64Array.from(values, value => {
    if (value === null) return NaN;
    return indexes.get(value) ?? indexes.set(value, indexes.size).size - 1;
  });
  const keys = Array.from(indexes.keys(), value => (keyOf ? keyOf(value) : value));
  const sorted = keys.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b]));
  const placeOf = new Int32Array(keys.length);
  for (let at = 1; at < sorted.length; at++)
    placeOf[sorted[at]] = placeOf[sorted[at - 1]] + Number(compare(keys[sorted[at - 1]], keys[sorted[at]]) !== 0);
  return numbers.map(index => (Number.isNaN(index) ? NaN : placeOf[index]));
}

export function ranksOf(
  values: readonly Value[],
  type: SqlType,
  { descending, nullsFirst }: Direction,
  ordering: Ordering,
): Ranks {
  const numbers = wholeNumbers(values, type) ?? places(values, type, ordering);
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < numbers.length; row++) {
    if (numbers[row] < least) least = numbers[row];
    if (numbers[row] > most) most = numbers[row];
  }
  const highest = Math.max(most - least, 0) + 2;
  const ofNull = nullsFirst ? 0 : highest;
  for (let row = 0; row < numbers.length; row++) {
    const distance = descending ? most - numbers[row] : numbers[row] - least;
    numbers[row] = Number.isNaN(distance) ? ofNull : distance + 1;
  }
  return { numbers, highest };
}

export const randomRanks = (count: number): Ranks => ({
  numbers: Float64Array.from({ length: count }, () => Math.floor(Math.random() * 2 ** 30)),
  highest: 2 ** 30,
});

function isSorted(keys: readonly Ranks[], count: number): boolean {
  for (let row = 1; row < count; row++) {
    let step = 0;
    for (let key = 0; key < keys.length && !step; key++) step = keys[key].numbers[row] - keys[key].numbers[row - 1];
    if (step < 0) return false;
  }
  return true;
}

/** Moves the rows of `from` to `to` in the order of one digit of their numbers, keeping the order of those that share it. */
function sortByDigit(from: Int32Array, to: Int32Array, numbers: Float64Array, unit: number, base: number): void {
  const digits = new Uint16Array(from.length);
  const starts = new Int32Array(base + 1);
  for (let row = 0; row < digits.length; row++) starts[(digits[row] = (numbers[row] / unit) & (base - 1)) + 1]++;
  for (let digit = 1; digit < base; digit++) starts[digit] += starts[digit - 1];
  for (let at = 0; at < from.length; at++) to[starts[digits[from[at]]]++] = from[at];
}

/** The rows in the order of their keys, tied ones as they came. A radix sort, so its time is linear. */
export function sortedOrder(keys: readonly Ranks[], count: number): Int32Array {
  let [order, spare] = [new Int32Array(count), new Int32Array(count)];
  for (let row = 0; row < count; row++) order[row] = row;
  if (isSorted(keys, count)) return order;
  const base = count > 2048 ? 2048 : 64;
  for (const { numbers, highest } of keys.toReversed())
    for (let unit = 1; unit <= highest; unit *= base) {
      sortByDigit(order, spare, numbers, unit, base);
      [order, spare] = [spare, order];
    }
  return order;
}

/** Where each run of equal keys starts among sorted rows, and then the number of rows. */
export function groupStartsOf(keys: readonly Ranks[], order: Int32Array): Int32Array {
  const starts = new Int32Array(order.length + 1);
  let count = 0;
  for (let at = 0; at < order.length; at++) {
    let isNew = at === 0;
    for (let key = 0; key < keys.length && !isNew; key++)
      isNew = keys[key].numbers[order[at]] !== keys[key].numbers[order[at - 1]];
    if (isNew) starts[count++] = at;
  }
  starts[count] = order.length;
  return starts.subarray(0, count + 1);
}
