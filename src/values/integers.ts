// Quick ways between numbers and bigints, for code that runs once for each cell.

/** Each new bigint is an allocation, and most keys and counts are small. */
const SMALL = Array.from({ length: 4096 }, (_, value) => BigInt(value));

export const toBigInt = (whole: number): bigint => (whole >= 0 && whole < SMALL.length ? SMALL[whole] : BigInt(whole));

const WIDE = new BigInt64Array(1);
const HALVES = new Int32Array(WIDE.buffer);
/** Which half is the high one, in this machine's byte order. */
const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];

/** As `Number`, for an integer of up to 64 bits. */
export function toNumber(integer: bigint): number {
  WIDE[0] = integer;
  return HALVES[HIGH] * 2 ** 32 + (HALVES[1 - HIGH] >>> 0);
}
