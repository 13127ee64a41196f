import { QueryError, invalid } from '../common/errors';
import { t } from '../common/l10n';
import { MEGABYTE, limitOf, outOfMemory, tooManyRows } from '../common/limits';
import { freshId } from '../plan/expr';
import type { Stored } from '../values/storage';
import { LoadedTables } from './columns/loaded-tables';
import type { Sqlite } from './sqlite-api';

export type ScalarCallback = (args: Stored[]) => Stored;

/** Starts one group. */
export type AggregateCallback = () => { add(args: Stored[]): void; result(): Stored };

const [OK, ROW, DONE, UTF8] = [0, 100, 101, 1];
const PAGE_SIZE = 16_384;
/** Starting a statement costs more than storing a row, so each stores several. */
const CELLS_IN_BATCH = 100;

/** SQLite's messages that users can cause, in their terms. */
const MESSAGES: readonly (readonly [RegExp, () => QueryError])[] = [
  [/is full|out of memory/, outOfMemory],
  [/CHECK constraint failed: row_limit/, tooManyRows],
  [
    /too big/,
    () => new QueryError('limit', t('A value grew too large to hold in memory. Try the query on fewer rows.')),
  ],
  [
    /too many|too large|too complex|at most 64|Recursion limit/i,
    () => new QueryError('limit', t('The query has too many parts. Move some of it into a table.')),
  ],
  [/UNIQUE constraint/, () => invalid(t('Two rows have the same key. Change one, or drop the PRIMARY KEY or UNIQUE.'))],
  [/integer overflow/, () => invalid(t('The result is too large for an integer. Cast the inputs to REAL.'))],
  [/datatype mismatch/, () => invalid(t('A whole number is needed here. Correct the value.'))],
  [/JSON/, () => invalid(t('A JSON value or path is not valid. Correct it.'))],
  [/ESCAPE expression/, () => invalid(t('ESCAPE takes one character.'))],
];

/** One in-memory database. SQL calls back into JavaScript through `wl(id, ...)` and `wl_aggregate(id, ...)`. */
export class Connection {
  readonly loaded = new LoadedTables(this);
  private readonly db: number;
  private readonly out: number;
  private readonly scalars = new Map<number, ScalarCallback>();
  private readonly aggregates = new Map<number, AggregateCallback>();
  private readonly groups = new Map<number, ReturnType<AggregateCallback>>();
  private readonly functionPointers: number[] = [];
  /** What a callback threw. It cannot pass through SQLite, so it waits here. */
  private thrown?: { readonly error: unknown };

  constructor(readonly sqlite: Sqlite) {
    const { c } = sqlite;
    this.out = c._malloc(4);
    c._sqlite3_open(sqlite.stage(':memory:')[0], this.out);
    this.db = sqlite.wordAt(this.out);
    const bytes = limitOf('memoryMegabytes') * MEGABYTE;
    const pragmas = [
      `page_size=${PAGE_SIZE}`,
      `max_page_count=${bytes / PAGE_SIZE}`,
      // Sorting needs room besides the tables.
      `hard_heap_limit=${bytes * 1.25}`,
      'temp_store=MEMORY',
    ];
    for (const pragma of pragmas) this.run(`PRAGMA ${pragma}`);
    this.defineFunctions();
  }

  /** Gives the id to call it by. */
  addScalar(callback: ScalarCallback): number {
    const id = freshId();
    this.scalars.set(id, callback);
    return id;
  }

  addAggregate(callback: AggregateCallback): number {
    const id = freshId();
    this.aggregates.set(id, callback);
    return id;
  }

  release(id: number): void {
    this.scalars.delete(id);
    this.aggregates.delete(id);
  }

  /** Gives the number of rows that it changed. */
  run(sql: string): number {
    this.each(sql, () => undefined);
    return this.sqlite.c._sqlite3_changes(this.db);
  }

  /** The row's array is used again for the next row. */
  each(sql: string, visit: (row: Stored[]) => void): void {
    const { sqlite } = this;
    this.withStatement(sql, statement => {
      const row = new Array<Stored>(sqlite.c._sqlite3_column_count(statement));
      while (this.check(sqlite.c._sqlite3_step(statement)) === ROW) {
        for (let index = 0; index < row.length; index++) row[index] = sqlite.column(statement, index);
        visit(row);
      }
    });
  }

  /** Adds the rows that `produce` writes. `insert` is the statement up to its VALUES. Each row's array is kept for a while. */
  writeRows(insert: string, width: number, produce: (write: (row: readonly Stored[]) => void) => void): void {
    const { sqlite } = this;
    const sqlFor = (rowCount: number): string =>
      `${insert} VALUES ${new Array<string>(rowCount).fill(`(${'?,'.repeat(width - 1)}?)`).join()}`;
    const batch: (readonly Stored[])[] = [];
    const flush = (statement: number): void => {
      for (let at = 0; at < batch.length; at++)
        for (let index = 0; index < width; index++)
          this.check(sqlite.bind(statement, at * width + index + 1, batch[at][index]));
      batch.length = 0;
      this.check(sqlite.c._sqlite3_step(statement));
      sqlite.c._sqlite3_reset(statement);
    };
    const size = Math.ceil(CELLS_IN_BATCH / width);
    this.withStatement(sqlFor(size), statement => produce(row => batch.push(row) === size && flush(statement)));
    if (batch.length) this.withStatement(sqlFor(batch.length), flush);
  }

  /** Keeps all of an action's changes, or none. */
  atomically(action: () => void): void {
    this.run('BEGIN');
    try {
      action();
    } catch (error) {
      // Some failures, such as a full database, have already rolled back.
      this.withStatement('ROLLBACK', statement => this.sqlite.c._sqlite3_step(statement));
      throw error;
    }
    this.run('COMMIT');
  }

  close(): void {
    const { c } = this.sqlite;
    c._sqlite3_close_v2(this.db);
    c._free(this.out);
    for (const pointer of this.functionPointers) c.removeFunction(pointer);
  }

  private withStatement(sql: string, use: (statement: number) => void): void {
    const { sqlite } = this;
    this.check(sqlite.c._sqlite3_prepare_v2(this.db, ...sqlite.stage(sql), this.out, 0));
    const statement = sqlite.wordAt(this.out);
    try {
      use(statement);
    } finally {
      sqlite.c._sqlite3_finalize(statement);
      this.thrown = undefined;
    }
  }

  private check(status: number): number {
    if (status === OK || status === ROW || status === DONE) return status;
    if (this.thrown) throw this.thrown.error;
    const message = this.sqlite.c.UTF8ToString(this.sqlite.c._sqlite3_errmsg(this.db));
    throw MESSAGES.find(([pattern]) => pattern.test(message))?.[1]() ?? new Error(message);
  }

  private defineFunctions(): void {
    const { sqlite } = this;
    const { c } = sqlite;
    const callback = (signature: string, body: (context: number, count: number, values: number) => void): number => {
      const pointer = c.addFunction((context, count, values) => {
        try {
          body(context, count, values);
        } catch (error) {
          this.thrown ??= { error };
          c._sqlite3_result_error(context, ...sqlite.stage(''));
        }
      }, signature);
      this.functionPointers.push(pointer);
      return pointer;
    };
    const idIn = (values: number): number => c._sqlite3_value_double(sqlite.wordAt(values));
    const argumentsIn = (count: number, values: number): Stored[] => {
      const args = new Array<Stored>(count - 1);
      for (let index = 1; index < count; index++) args[index - 1] = sqlite.argument(sqlite.wordAt(values + 4 * index));
      return args;
    };
    const call = callback('viii', (context, count, values) =>
      sqlite.setResult(context, registered(this.scalars, idIn(values))(argumentsIn(count, values))),
    );
    // The address of a group's context names the group.
    const step = callback('viii', (context, count, values) => {
      const address = c._sqlite3_aggregate_context(context, 1);
      if (!this.groups.has(address)) this.groups.set(address, registered(this.aggregates, idIn(values))());
      registered(this.groups, address).add(argumentsIn(count, values));
    });
    const finish = callback('vi', context => {
      const address = c._sqlite3_aggregate_context(context, 0);
      const group = this.groups.get(address);
      this.groups.delete(address);
      sqlite.setResult(context, group && !this.thrown ? group.result() : null);
    });
    c._sqlite3_create_function_v2(this.db, sqlite.stage('wl')[0], -1, UTF8, 0, call, 0, 0, 0);
    c._sqlite3_create_function_v2(this.db, sqlite.stage('wl_aggregate')[0], -1, UTF8, 0, 0, step, finish, 0);
  }
}

function registered<T>(callbacks: ReadonlyMap<number, T>, id: number): T {
  const callback = callbacks.get(id);
  if (!callback) throw new Error('a callback was released while in use');
  return callback;
}
