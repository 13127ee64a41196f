import { MEGABYTE, limitOf } from '../../common/limits';
import type { Stored } from '../../values/storage';

/** One column's values as SQLite would store them. */
export type Cells = readonly Stored[];

/** A reference, and a small value on the heap. */
const CELL_BYTES = 32;

export const bytesOf = (cell: Stored): number =>
  typeof cell === 'string' || (typeof cell === 'object' && cell) ? CELL_BYTES + 2 * cell.length : CELL_BYTES;

/** What loaded tables may take outside SQLite, and as much again the columns that one statement computes. */
export const roomForCells = (): number => (limitOf('memoryMegabytes') * MEGABYTE) / 4;

export function cellsAt<Cell>(cells: readonly Cell[], positions: Int32Array): Cell[] {
  const found = new Array<Cell>(positions.length);
  for (let index = 0; index < found.length; index++) found[index] = cells[positions[index]];
  return found;
}

export function positionsFrom(from: number, to: number): Int32Array {
  const positions = new Int32Array(Math.max(0, to - from));
  for (let index = 0; index < positions.length; index++) positions[index] = from + index;
  return positions;
}
