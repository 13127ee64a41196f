import { outOfMemory } from '../common/limits';
import type { Environment } from '../facts/dialect';
import type { Column } from '../plan/expr';
import type { WindowPlan } from '../plan/plan';
import { codecOf, type Stored } from '../values/storage';
import type { SqlType, Value } from '../values/types';
import { ArrangedTable } from './arranged-table';
import { bytesOf, roomForCells } from './columns/cells';
import type { Place } from './columns/column-rows';
import type { AggregateCallback, Connection, ScalarCallback } from './connection';
import type { WindowRun } from './window/window-run';
import { WorkTable } from './work-table';

/** The tables, callbacks and windows that one statement's run has made. All its programs share them. */
export class ExecutionState {
  /** The windows that were computed once. One that depends on an outer row or a round of recursion is not here. */
  readonly windowRuns = new Map<WindowPlan, WindowRun>();
  /** The rows of the round before, for each recursion. */
  readonly lastRounds = new Map<number, WorkTable>();
  private readonly tables: WorkTable[] = [];
  private readonly callbacks: number[] = [];
  private room = roomForCells();

  constructor(
    readonly connection: Connection,
    readonly env: Environment,
    /** Whether windows take their tied rows in any order, as an engine may. */
    readonly shufflesTies = false,
  ) {}

  newTable(columns: readonly Column[]): WorkTable {
    return this.own(new WorkTable(this.connection, columns));
  }

  newArrangedTable(columns: readonly Column[]): ArrangedTable {
    return this.own(new ArrangedTable(this.connection, columns));
  }

  /** A new column, kept outside SQLite. */
  computed(type: SqlType, count: number, valueAt: (row: number) => Value): Place {
    const [{ store }, cells] = [codecOf(type), new Array<Stored>(count)];
    let { room } = this;
    for (let row = 0; row < count; row++)
      if ((room -= bytesOf((cells[row] = store(valueAt(row))))) < 0) throw outOfMemory();
    this.room = room;
    return { cells };
  }

  /** SQL that calls a JavaScript function. */
  call(callback: ScalarCallback, args: readonly string[] = []): string {
    return `wl(${[this.keep(this.connection.addScalar(callback)), ...args].join(', ')})`;
  }

  aggregate(callback: AggregateCallback, args: readonly string[], orderBy: string): string {
    return `wl_aggregate(${[this.keep(this.connection.addAggregate(callback)), ...args].join(', ')}${orderBy})`;
  }

  dispose(): void {
    for (const table of this.tables.splice(0)) table.drop();
    for (const id of this.callbacks.splice(0)) this.connection.release(id);
  }

  private own<Table extends WorkTable>(table: Table): Table {
    this.tables.push(table);
    return table;
  }

  private keep(id: number): number {
    this.callbacks.push(id);
    return id;
  }
}
