import { textWidth } from '../common/text-width';
import type { Environment } from '../facts/dialect';
import { typeLabel } from '../facts/type-names';
import type { WorkTable } from '../engine/work-table';
import type { Column } from '../plan/expr';
import { printer, type Printer } from '../values/print';
import { isNumeric, type Field, type SqlType } from '../values/types';
import type { Cell, ColumnInfo } from './model';
import { shortDecimal } from './short-decimal';

const SAMPLE_ROWS = 100;

export const printerFor = (type: SqlType, { dialect, zone }: Environment): Printer =>
  printer(type, dialect.shell, zone);

export function readCells(
  table: WorkTable,
  columns: readonly Column[],
  from: number,
  to: number,
  env: Environment,
): Cell[][] {
  const printers = columns.map(({ type }) => printerFor(type, env));
  const rows: Cell[][] = [];
  table.each(columns, row => rows.push(printers.map((print, index) => print(row[index]))), from, to);
  return rows;
}

function shortLength(number: string): number {
  const short = shortDecimal(number);
  return short ? `${short}…`.length : number.length;
}

/** Measures columns by their first and last rows. */
export function describeColumns(
  columns: readonly Field[],
  count: number,
  read: (from: number, to: number) => Cell[][],
  env: Environment,
): ColumnInfo[] {
  const sample = [
    ...read(0, Math.min(count, SAMPLE_ROWS)),
    ...read(Math.max(Math.min(count, SAMPLE_ROWS), count - SAMPLE_ROWS), count),
  ];
  return columns.map(({ name, type }, index) => {
    const cells = sample.map(row => row[index]);
    const numeric =
      type.kind === 'dynamic'
        ? cells.every(cell => cell === null || /^-?[\d.]+(e[-+]\d+)?$/.test(cell))
        : isNumeric(type);
    const width = Math.max(0, ...cells.map(cell => textWidth(cell?.slice(0, 200) ?? 'NULL')));
    const info = { name, type: typeLabel(type, env.dialect), numeric, width };
    const shortWidth = numeric ? Math.max(0, ...cells.map(cell => shortLength(cell ?? 'NULL'))) : width;
    return shortWidth < width ? { ...info, shortWidth } : info;
  });
}
