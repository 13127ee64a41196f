import type { Stored } from '../../values/storage';
import { bytesOf, roomForCells, type Cells } from './cells';

/** What is needed of the connection, which itself holds these tables. */
interface Database {
  each(sql: string, visit: (row: Stored[]) => void): void;
  writeRows(insert: string, width: number, produce: (write: (row: Cells) => void) => void): void;
  atomically(action: () => void): void;
}

interface Loaded {
  readonly columns: readonly Cells[];
  readonly bytes: number;
  isWritten: boolean;
}

/** Adds rows, given column by column, to a table of the database. */
export function writeColumns(connection: Database, name: string, columns: readonly Cells[], count: number): void {
  connection.writeRows(`INSERT INTO ${name}`, columns.length || 1, write => {
    for (let row = 0; row < count; row++) write(columns.length ? columns.map(cells => cells[row]) : [null]);
  });
}

/** Tables that arrived as columns, and stay so while there is room. SQLite is given their rows when SQL first needs them. */
export class LoadedTables {
  private readonly tables = new Map<string, Loaded>();

  constructor(private readonly connection: Database) {}

  /** The table must exist in the database, and be empty. With `isCoerced`, SQLite changes the values as it stores them. */
  add(name: string, columns: readonly Cells[], isCoerced: boolean): void {
    let bytes = 0;
    for (const cells of columns) for (let row = 0; row < cells.length; row++) bytes += bytesOf(cells[row]);
    this.tables.set(name, { columns, bytes, isWritten: false });
    const taken = [...this.tables.values()].reduce((sum, table) => sum + table.bytes, 0);
    if (isCoerced || taken > roomForCells()) this.handOver(name);
  }

  columnsOf(name: string): readonly Cells[] | undefined {
    return this.tables.get(name)?.columns;
  }

  /** The name of any table, once SQL can read its rows. */
  written(name: string): string {
    const { connection } = this;
    const table = this.tables.get(name);
    if (!table || table.isWritten) return name;
    connection.atomically(() => writeColumns(connection, name, table.columns, table.columns[0].length));
    table.isWritten = true;
    return name;
  }

  /** The first rows of any table. */
  rowsOf(name: string, limit = Infinity): Stored[][] {
    const columns = this.columnsOf(name);
    if (columns) return columns[0].slice(0, limit).map((_, row) => columns.map(cells => cells[row]));
    const rows: Stored[][] = [];
    this.connection.each(`SELECT * FROM ${name} LIMIT ${limit === Infinity ? -1 : limit}`, row => rows.push([...row]));
    return rows;
  }

  /** Leaves a table to SQLite alone, as one must be before it changes. */
  handOver(name: string): void {
    this.forget(this.written(name));
  }

  forget(name: string): void {
    this.tables.delete(name);
  }
}
