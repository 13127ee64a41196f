import { SortedValues } from './sorted-values';

/** One of the different values in a frame. */
export interface Tally<Item> {
  /** As its earliest row spells it. */
  readonly item: Item;
  /** That row. */
  readonly row: number;
  readonly count: number;
}

type Occurrence<Item> = Omit<Tally<Item>, 'count'>;

interface Entry<Item> {
  readonly key: unknown;
  /** Most values of a large frame come once, and need no list. */
  rows?: Occurrence<Item> | SortedValues<Occurrence<Item>>;
  told?: Tally<Item>;
  hasChanged: boolean;
}

const byRow = (a: Occurrence<unknown>, b: Occurrence<unknown>): number => a.row - b.row;

/** Which rows of a frame hold each value, as rows enter and leave it anywhere. */
export class Occurrences<Item> {
  private readonly entries = new Map<unknown, Entry<Item>>();
  private readonly changed = new Array<Entry<Item>>();
  private added = 0;

  constructor(private readonly keyOf: (item: Item) => unknown) {}

  /** Without a row, it comes after the others. */
  add(item: Item, row = this.added): void {
    this.added++;
    const entry = this.entryFor(item);
    const { rows } = entry;
    if (!rows) return void (entry.rows = { item, row });
    const list = (entry.rows = rows instanceof SortedValues ? rows : new SortedValues<Occurrence<Item>>(byRow));
    if (!(rows instanceof SortedValues)) list.add(rows);
    list.add({ item, row });
  }

  remove(item: Item, row: number): void {
    const entry = this.entryFor(item);
    if (entry.rows instanceof SortedValues && entry.rows.length > 1) entry.rows.remove({ item, row });
    else entry.rows = undefined;
  }

  /** Tells of each value whose tally has changed since the last call. */
  takeChanges(tell: (before: Tally<Item> | undefined, now: Tally<Item> | undefined) => void): void {
    for (const entry of this.changed) {
      const { rows, told } = entry;
      const isList = rows instanceof SortedValues;
      const first = isList ? rows.at(0) : rows;
      entry.told = first && { item: first.item, row: first.row, count: isList ? rows.length : 1 };
      entry.hasChanged = false;
      if (!first) this.entries.delete(entry.key);
      tell(told, entry.told);
    }
    this.changed.length = 0;
  }

  private entryFor(item: Item): Entry<Item> {
    const key = this.keyOf(item);
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { key, rows: undefined, told: undefined, hasChanged: false }));
    if (!entry.hasChanged) this.changed.push(entry);
    entry.hasChanged = true;
    return entry;
  }
}
