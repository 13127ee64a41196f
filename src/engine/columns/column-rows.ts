import type { Column } from '../../plan/expr';
import { loadAll, type Stored } from '../../values/storage';
import type { Value } from '../../values/types';
import type { Connection } from '../connection';
import { cellsAt, positionsFrom, type Cells } from './cells';
import { writeColumns } from './loaded-tables';

/** A table of the database whose rowids count its rows from 1. */
export interface BaseTable {
  readonly count: number;
  /** Asking may have to write its rows. */
  readonly name: () => string;
}

/** A column of the base table, whose cells may be at hand too, in that table's order. Or one that was computed since. */
export type Place =
  { readonly baseName: string; readonly cells?: Cells } | { readonly baseName?: undefined; readonly cells: Cells };

/** To look a row up by its rowid costs about as much as to pass this many in turn. */
const LOOK_UP_COST = 3;

const ordered = new WeakMap<Int32Array, Map<Cells, Cells>>();

/** Step after step reads the same keys in the same order. */
function inOrder(cells: Cells, order: Int32Array): Cells {
  const known = ordered.get(order) ?? new Map<Cells, Cells>();
  const found = known.get(cells) ?? cellsAt(cells, order);
  ordered.set(order, known.set(cells, found));
  return found;
}

/** Some rows of a base table in some order, with more columns beside them. To sort, filter or rename them copies no row. */
export class ColumnRows {
  constructor(
    private readonly connection: Connection,
    readonly count: number,
    private readonly places: ReadonlyMap<number, Place>,
    private readonly base?: BaseTable,
    /** Each row's position in the base table, unless they are all of its rows as they stand. */
    private readonly order?: Int32Array,
  ) {}

  placeOf({ id }: Column): Place {
    const place = this.places.get(id);
    if (!place) throw new Error('the rows have no such column');
    return place;
  }

  /** The same rows with other columns. */
  with(columns: readonly Column[], places: readonly Place[]): ColumnRows {
    const byId = new Map(columns.map(({ id }, index) => [id, places[index]]));
    return new ColumnRows(this.connection, this.count, byId, this.base, this.order);
  }

  /** The rows at some positions, with all their columns or only some. */
  at(positions: Int32Array, columns?: readonly Column[]): ColumnRows {
    if (positions.length === this.count && positions.every((from, to) => from === to)) return this;
    const { order } = this;
    const kept = columns?.map(column => [column.id, this.placeOf(column)] as const) ?? [...this.places];
    const moved = (place: Place): Place =>
      place.baseName === undefined ? { cells: cellsAt(place.cells, positions) } : place;
    const places = new Map(kept.map(([id, place]) => [id, moved(place)]));
    const inBase = order ? positions.map(position => order[position]) : positions;
    return new ColumnRows(this.connection, positions.length, places, this.base, inBase);
  }

  /** The base table, where it holds just these rows and has these columns. */
  asBase(columns: readonly Column[]): BaseTable | undefined {
    return !this.order && columns.every(column => this.placeOf(column).baseName) ? this.base : undefined;
  }

  /** All the values of each column. They may be shared, so they must not be changed. */
  readColumns(columns: readonly Column[]): (readonly Value[])[] {
    return this.cellsOf(columns).map((cells, index) => loadAll(cells, columns[index].type));
  }

  /** The values of each column, from one position up to but not including another. */
  readRange(columns: readonly Column[], from: number, to: number): (readonly Value[])[] {
    return this.at(positionsFrom(from, Math.min(to, this.count)), columns).readColumns(columns);
  }

  copyInto(name: string, columns: readonly Column[]): void {
    const { connection, base } = this;
    const places = columns.map(column => this.placeOf(column));
    if (!base || !places.some(place => place.baseName))
      return writeColumns(connection, name, this.cellsOf(columns), this.count);
    this.withSelect(base, places, select => connection.run(`INSERT INTO ${name} ${select}`));
  }

  private cellsOf(columns: readonly Column[]): Cells[] {
    const { order } = this;
    const places = columns.map(column => this.placeOf(column));
    const absent = [...new Set(places.filter(place => !place.cells))];
    const fetched = this.fetch(absent);
    return places.map(place => {
      if (!place.cells) return fetched[absent.indexOf(place)];
      return order && place.baseName ? inOrder(place.cells, order) : place.cells;
    });
  }

  /** Reads columns out of SQLite. */
  private fetch(places: readonly Place[]): Cells[] {
    const { connection, base, order, count } = this;
    if (!base || !places.length) return [];
    const read = (select: string, length: number): Cells[] => {
      const columns = places.map(() => new Array<Stored>(length));
      let position = 0;
      connection.each(select, row => {
        for (let index = 0; index < columns.length; index++) columns[index][position] = row[index];
        position++;
      });
      return columns;
    };
    const between = (from: number, to: number): Cells[] => {
      const items = places.map(place => place.baseName).join();
      return read(`SELECT ${items} FROM ${base.name()} WHERE rowid > ${from} AND rowid <= ${to}`, to - from);
    };
    const first = order?.[0] ?? 0;
    if (!order || order.every((position, index) => position === first + index)) return between(first, first + count);
    if (count * LOOK_UP_COST < base.count) return this.withSelect(base, places, select => read(select, count));
    return between(0, base.count).map(cells => cellsAt(cells, order));
  }

  /** The base table is read twice: its own rowids count the positions, and each then leads to its row. */
  private withSelect<Result>(base: BaseTable, places: readonly Place[], use: (select: string) => Result): Result {
    const { connection, order } = this;
    const callbacks: number[] = [];
    const lookUp = (read: (position: number) => Stored): string => {
      callbacks.push(connection.addScalar(([rowid]) => read(Number(rowid) - 1)));
      return `wl(${callbacks.at(-1)}, place.rowid)`;
    };
    const name = base.name();
    const found = order ? 'found' : 'place';
    const items = places.map(place =>
      place.baseName === undefined ? lookUp(position => place.cells[position]) : `${found}.${place.baseName}`,
    );
    const join = order
      ? ` CROSS JOIN ${name} AS found ON found.rowid = ${lookUp(position => order[position] + 1)}`
      : '';
    try {
      return use(`SELECT ${items.join()} FROM ${name} AS place${join} WHERE place.rowid <= ${this.count}`);
    } finally {
      for (const id of callbacks) connection.release(id);
    }
  }
}
