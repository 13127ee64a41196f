import { limitOf } from '../common/limits';
import { freshId, type Column } from '../plan/expr';
import type { Plan, StoredTable } from '../plan/plan';
import type { SqlType, Value } from '../values/types';
import { ColumnRows } from './columns/column-rows';
import type { Connection } from './connection';

export const nameOf = ({ id }: Pick<Column, 'id'>): string => `c${id}`;

/** SQL has no empty list of columns. */
export const listOf = (items: readonly string[]): string => items.join(', ') || 'NULL';

/** Typed values are stored as they are. Dynamic ones keep the affinity and collation by which they compare. */
export function declarationOf(type: SqlType): string {
  return type.kind === 'dynamic' ? `${type.affinity ?? ''} COLLATE ${type.collation ?? 'binary'}` : '';
}

/** A table's column in SQL. One more than it has is the rowid. */
export const scannedName = ({ columns, sqlColumns }: StoredTable, index: number): string =>
  sqlColumns?.[index] ?? (index < columns.length ? `v${index}` : 'rowid');

/** A table whose rowids count its rows from 1, and the names that it has for a plan's columns. */
export interface StoredRows {
  readonly name: string;
  readonly nameOf: (column: Column) => string;
}

/** Rows are visited this many at a time, so that a large table is never held twice. */
const BATCH = 20_000;

/** Rows that one execution keeps in the database. A row's position is its rowid less one. */
export class WorkTable {
  count = 0;
  private exists = false;
  private readonly ownName = `w${freshId()}`;

  constructor(
    private readonly connection: Connection,
    readonly columns: readonly Column[],
  ) {}

  /** The table is made when SQL first names it. */
  get name(): string {
    if (this.exists) return this.ownName;
    const declarations = this.columns.map(column => `${nameOf(column)} ${declarationOf(column.type)}`);
    const limit = `CONSTRAINT row_limit CHECK (rowid <= ${limitOf('rows')})`;
    this.connection.run(`CREATE TABLE ${this.ownName} (${declarations.join(', ') || 'unused'}, ${limit})`);
    this.exists = true;
    return this.ownName;
  }

  get stored(): StoredRows {
    return { name: this.name, nameOf };
  }

  get rows(): ColumnRows {
    const { connection, columns, count } = this;
    const places = new Map(columns.map(column => [column.id, { baseName: nameOf(column) }]));
    return new ColumnRows(connection, count, places, { count, name: () => this.name });
  }

  /** A plan that reads the rows, in any execution. */
  scan(): Plan {
    const { columns, stored } = this;
    return { kind: 'scan', columns, table: { sqlName: stored.name, columns, sqlColumns: columns.map(stored.nameOf) } };
  }

  /** Selects the columns, under the names of `as`. */
  select(as = this.columns, extras: readonly string[] = []): string {
    const { stored } = this;
    const items = this.columns.map((column, index) => `${stored.nameOf(column)} AS ${nameOf(as[index])}`);
    return `SELECT ${listOf([...items, ...extras])} FROM ${stored.name}`;
  }

  clear(): void {
    if (this.count && this.exists) this.connection.run(`DELETE FROM ${this.ownName}`);
    this.count = 0;
  }

  append(select: string): void {
    this.count += this.connection.run(`INSERT INTO ${this.name} ${select}`);
  }

  fill(select: string): void {
    this.clear();
    this.append(select);
  }

  /** Visits the rows from position `from` up to `to`. The row's array is the visitor's to keep. */
  each(columns: readonly Column[], visit: (row: Value[]) => void, from = 0, to = this.count): void {
    const { rows } = this;
    for (let start = Math.max(from, 0), end; (end = Math.min(start + BATCH, to, rows.count)) > start; start = end) {
      const values = rows.readRange(columns, start, end);
      for (let row = 0; row < end - start; row++) visit(values.map(column => column[row]));
    }
  }

  read(columns = this.columns, from = 0, to = this.count): Value[][] {
    const rows: Value[][] = [];
    this.each(columns, row => rows.push(row), from, to);
    return rows;
  }

  drop(): void {
    if (this.exists) this.connection.run(`DROP TABLE IF EXISTS ${this.ownName}`);
  }
}
