import { invalid } from '../common/errors';
import { t } from '../common/l10n';
import type { Excerpt } from '../common/range';
import type { Table } from '../compile/catalog';
import { writeCsv } from '../data/formats/csv';
import { type TableData, type TextCell } from '../data/table';
import type { Environment } from '../facts/dialect';
import { typeLabel } from '../facts/type-names';
import type { Connection } from '../engine/connection';
import { declarationOf } from '../engine/work-table';
import { freshId } from '../plan/expr';
import type { Expression, Identifier, Insert, TextLayout } from '../sql/ast';
import type { TableSummary } from '../trace/model';
import { sortKey } from '../values/order';
import { printer, type Printer } from '../values/print';
import { codecOf, storeAll, type Stored } from '../values/storage';
import { structOf, type Field, type SqlType, type Value } from '../values/types';

export interface TableColumn extends Field {
  readonly notNull?: boolean;
  readonly defaultValue?: Expression;
  readonly autoIncrement?: boolean;
}

export interface TableShape {
  readonly columns: readonly TableColumn[];
  readonly unreadColumns?: Table['stored']['unreadColumns'];
  /** The columns of each unique key, by position. */
  readonly keys?: readonly (readonly number[])[];
  readonly primaryKey?: readonly number[];
  /** The column that is the rowid, and so decides the order of the rows, in SQLite. */
  readonly rowidColumn?: number;
  /** How many of the last columns are Hive partition columns. */
  readonly partitionCount?: number;
  readonly storage?: 'serde' | 'source';
  readonly layout?: TextLayout;
  /** The first automatic number. */
  readonly firstNumber?: number;
  readonly checks?: readonly Expression[];
  /** For text columns that name none. */
  readonly collation?: Identifier;
  /** The statement that the defaults and checks are written in. */
  readonly source?: Excerpt;
}

/** Where a table's rows come from, for people. */
export interface TableOrigin {
  readonly kind: 'statements' | 'file' | 'generated';
  readonly label: string;
  readonly location?: string;
  /** What the user must know about these rows. */
  readonly note?: string;
}

export interface TableDescription extends TableOrigin {
  readonly name: string;
  readonly rowCount: number;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** The rows, where they are generated, so that the very ones on show can be saved. */
  readonly csv?: string;
  readonly editable?: TableSummary['editable'];
}

/** Prints values so that they read back as they were. Some shells print true as 1. */
export const cellPrinter = (type: SqlType, { dialect, zone }: Environment): Printer =>
  printer(type, { ...dialect.shell, boolean: ['false', 'true'] }, zone);

/** Stores rows that no statement made. */
export function storeTable(
  connection: Connection,
  name: string,
  data: TableData,
  origin: TableOrigin,
  env: Environment,
): UserTable {
  const note = data.notes.join(' ') || undefined;
  const table = new UserTable(
    connection,
    [name],
    { columns: data.columns, unreadColumns: data.unreadColumns },
    { ...origin, note },
    env,
  );
  try {
    table.load(data.cells);
  } catch (error) {
    table.drop();
    throw error;
  }
  return table;
}

/** A user's table in the database. */
export class UserTable implements Table {
  readonly kind = 'table';
  readonly stored: Table['stored'] & { readonly sqlName: string };
  readonly primaryKey?: readonly number[];
  rowCount = 0;
  /** Whether a statement filled it from generated rows. */
  holdsGenerated = false;
  /** What the user must know about the files that were loaded into it. */
  readonly notes: string[] = [];
  /** The file of a LOAD that was passed over. Rows added after that would pass for all of them. */
  missedFile?: string;
  private lastNumber: bigint;
  private writes = 0;

  constructor(
    private readonly connection: Connection,
    readonly path: readonly string[],
    readonly shape: TableShape,
    readonly origin: TableOrigin,
    private readonly env: Environment,
  ) {
    const { columns, rowidColumn, unreadColumns } = shape;
    this.stored = { sqlName: `t${freshId()}`, columns, unreadColumns };
    this.primaryKey = shape.primaryKey;
    this.lastNumber = BigInt(shape.firstNumber ?? 1) - 1n;
    const declarations = [
      ...columns.map(
        ({ type }, index) => `v${index} ${index === rowidColumn ? 'INTEGER PRIMARY KEY' : declarationOf(type)}`,
      ),
      ...(shape.keys ?? []).map((key, index) =>
        env.dialect.typing.native ? `UNIQUE (${key.map(column => `v${column}`).join()})` : `key${index} UNIQUE`,
      ),
    ];
    connection.run(`CREATE TABLE ${this.stored.sqlName} (${declarations.join(', ')})`);
  }

  /** Whether CREATE TABLE gave it columns, and no statement has touched it since. Its rows may then come from elsewhere. */
  get isOnlyDeclared(): boolean {
    return !!this.shape.source && this.writes <= 1 && !this.rowCount;
  }

  /** Gives a new table without keys its rows, column by column. */
  load(cells: TableData['cells']): void {
    const { emptyStringIsNull } = this.env.dialect.casts;
    const columns = this.shape.columns.map((column, index) =>
      column.notNull || emptyStringIsNull
        ? cells[index].map(this.cellWriter(column))
        : storeAll(cells[index], column.type),
    );
    this.connection.loaded.add(
      this.stored.sqlName,
      columns,
      this.shape.columns.some(({ type }) => type.kind === 'dynamic'),
    );
    this.writes++;
    this.rowCount = cells[0].length;
  }

  /** Adds all the rows or none. With `replacing`, they take the place of those that are there. */
  write(
    rows: Iterable<readonly Value[]>,
    { onConflict = 'fail', replacing = false }: { onConflict?: Insert['onConflict']; replacing?: boolean } = {},
  ): void {
    const { connection, stored } = this;
    connection.loaded.handOver(stored.sqlName);
    const writers = this.shape.columns.map(column => this.cellWriter(column));
    const cells = [
      ...writers.map((writer, index) => (row: readonly Value[]) => writer(row[index])),
      ...this.keyWriters(),
    ];
    const numbered = this.shape.columns.findIndex(column => column.autoIncrement);
    const sql = `INSERT OR ${onConflict === 'fail' ? 'ABORT' : onConflict} INTO ${stored.sqlName}`;
    connection.atomically(() => {
      if (replacing) connection.run(`DELETE FROM ${stored.sqlName}`);
      connection.writeRows(sql, cells.length, write => {
        for (const given of rows) {
          const row = numbered < 0 ? given : this.withNumber(given, numbered);
          write(cells.map(cell => cell(row)));
        }
      });
    });
    this.writes++;
    connection.each(`SELECT count(*) FROM ${stored.sqlName}`, ([count]) => (this.rowCount = Number(count)));
  }

  /** Its first rows, as text. */
  cells(limit = this.rowCount): TextCell[][] {
    const loaders = this.shape.columns.map(({ type }) => {
      const [{ load }, print] = [codecOf(type), cellPrinter(type, this.env)];
      return (stored: Stored): TextCell => print(load(stored));
    });
    const rows = this.connection.loaded.rowsOf(this.stored.sqlName, limit);
    return rows.map(row => loaders.map((load, index) => load(row[index])));
  }

  describe(): TableDescription {
    const { origin, shape, rowCount } = this;
    const columns = shape.columns.map(({ name, type }) => ({ name, type: typeLabel(type, this.env.dialect) }));
    const rows = origin.kind === 'generated' ? this.cells() : undefined;
    return {
      name: this.path.join('.'),
      ...(this.holdsGenerated ? { kind: 'generated', label: 'filled from generated rows' } : origin),
      ...(this.notes.length ? { note: [...new Set(this.notes)].join(' ') } : {}),
      rowCount,
      columns,
      csv:
        rows &&
        writeCsv(
          columns.map(({ name }) => name),
          rows,
        ),
      editable: rows && { ...this.stored, rows },
    };
  }

  /** A table of another name or shape that carries on from this one, with these rows. */
  successor(path: readonly string[], shape: TableShape, rows: readonly (readonly Value[])[]): UserTable {
    const table = new UserTable(this.connection, path, shape, { ...this.origin, label: path.join('.') }, this.env);
    if (this.lastNumber > table.lastNumber) table.lastNumber = this.lastNumber;
    try {
      table.write(rows);
    } catch (error) {
      table.drop();
      throw error;
    }
    table.writes = this.writes;
    table.notes.push(...this.notes);
    table.missedFile = this.missedFile;
    table.holdsGenerated = this.holdsGenerated;
    return table;
  }

  withoutRows(declaredBy: Excerpt): UserTable {
    const shape = { ...this.shape, source: this.shape.source ?? declaredBy };
    return new UserTable(this.connection, this.path, shape, this.origin, this.env);
  }

  drop(): void {
    this.connection.loaded.forget(this.stored.sqlName);
    this.connection.run(`DROP TABLE ${this.stored.sqlName}`);
  }

  private withNumber(row: readonly Value[], index: number): readonly Value[] {
    const given = row[index];
    if (typeof given === 'bigint' && given > this.lastNumber && this.env.dialect.tables.numbersFollowInserts)
      this.lastNumber = given;
    return given === null ? row.with(index, ++this.lastNumber) : row;
  }

  private cellWriter({ name, type, notNull }: TableColumn): (value: Value) => Stored {
    const { store } = codecOf(type);
    const { emptyStringIsNull } = this.env.dialect.casts;
    return given => {
      const value = emptyStringIsNull && given === '' ? null : given;
      if (notNull && value === null) throw invalid(t('Column {0} cannot be NULL. Give it a value.', name));
      return store(value);
    };
  }

  /** A key is kept as one more column, whose text is equal where the engine finds the values equal. */
  private keyWriters(): ((row: readonly Value[]) => Stored)[] {
    const { columns, keys = [] } = this.shape;
    return (this.env.dialect.typing.native ? [] : keys).map(key => {
      const write = sortKey(structOf(key.map(index => columns[index])), this.env.dialect);
      return row => (key.some(index => row[index] === null) ? null : write(key.map(index => row[index])));
    });
  }
}
