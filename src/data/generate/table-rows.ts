import { onceEach } from '../../common/remember';
import type { TextCell } from '../table';
import type { UsedColumn, UsedTable } from '../usage/model';
import { columnsIn } from '../usage/parts';
import { holds } from './domain';
import type { Layout, PlannedRow } from './layout';
import { DAY } from './moments';
import { chance, shuffled } from './random';
import { TimeCells, type TimeSetting } from './time-cells';
import { stepAt, type RowStep } from './timeline';
import { stemOf } from '../../common/name-words';

/** Runs of equal values, as status columns have. */
const RUNS = [0, 0, 0, 1, 1, 0, 2, 2];
/** How much a sequence number grows. */
const SEQUENCE_STEPS: Readonly<Record<RowStep, number>> = { first: 0, near: 1, edge: 1, tie: 1, far: 3 };
const MOST_REJECTS = 3;
const MUTATIONS = 120;
const FURTHEST_DAYS = 40_000;

const at = <T>(items: readonly T[], index: number): T => items[index % items.length];

/** Groups of `least` + 2, `least` + 1 and `least` rows, and then of one each. */
function unevenGroupAt(position: number, least: number): number {
  const ends = [least + 2, 2 * least + 3, 3 * least + 3];
  const group = ends.findIndex(end => position < end);
  return group < 0 ? ends.length + position - ends[2] : group;
}

/** Fills one table. */
export class TableRows {
  private readonly plannedRows: readonly PlannedRow[];
  private readonly blocks: readonly UsedColumn[];
  private readonly times: TimeCells;
  /** A measure's values in each block. */
  private readonly measuresOf = onceEach<UsedColumn, TextCell[][]>(() => []);

  constructor(
    private readonly table: UsedTable,
    private readonly layout: Layout,
    private readonly setting: TimeSetting,
  ) {
    this.plannedRows = layout.plannedRows(table);
    this.blocks = layout.blockColumns(table).filter(column => !this.ownerOf(column));
    this.times = new TimeCells(table, this.plannedRows, layout.isLookup(table), this.blocks.length > 0, setting);
  }

  rows(): TextCell[][] {
    const { table, plannedRows } = this;
    const isNegated = table.uses.every(use => use.negated);
    const rows = (isNegated ? plannedRows.slice(0, 1) : plannedRows).map(planned =>
      table.columns.map(column => this.cell(column, planned)),
    );
    if (isNegated)
      return rows.map(row =>
        this.withStrangers(
          row,
          table.columns.filter(column => this.isJoined(column)),
        ),
      );
    if (!this.setting.context.attempt.withoutNulls) this.addNulls(rows);
    this.repair(rows);
    return [...rows, ...this.rejects(rows)];
  }

  private isJoined(column: UsedColumn): boolean {
    const domain = this.setting.domainOf(column);
    return !domain.isTime && domain.columns.some(other => other.table !== column.table);
  }

  /** The id that decides a column, as user_id does user_name. */
  private ownerOf(column: UsedColumn): UsedColumn | undefined {
    const { domainOf } = this.setting;
    if (!/name$|名称?$/.test(column.name.toLowerCase())) return undefined;
    return this.table.columns.find(
      other => other !== column && domainOf(other).nature === 'id' && stemOf(other.name) === stemOf(column.name),
    );
  }

  private cell(column: UsedColumn, planned: PlannedRow): TextCell {
    const { domainOf, calendars, context } = this.setting;
    const domain = domainOf(column);
    const calendar = calendars.get(domain);
    const isSingle = domain.clues.uses.has('single') && !this.blocks.includes(column) && !this.layout.isUnique(column);
    if (calendar)
      return calendar.isNull
        ? null
        : calendar.write(this.times.momentOf(column, isSingle ? this.plannedRows[0] : planned));
    if (isSingle) return domain.passing[0];
    const isKey = this.blocks.includes(column) || this.isJoined(column) || this.layout.isUnique(column);
    if (domain.clues.uses.has('repeats') && !isKey)
      return at(domain.passing, at(RUNS, planned.position + 2 * planned.block));
    if (domain.nature !== 'measure' || isKey) return at(domain.passing, this.indexOf(column, planned));
    const blocks = this.measuresOf(column);
    blocks[planned.block] ??= shuffled(
      domain.passing,
      this.table.written,
      column.name,
      context.attempt.seed,
      planned.block,
    );
    const values = blocks[planned.block].slice(0, planned.size);
    if (planned.block || values.length < 4) return at(values, planned.position);
    // The second largest value comes twice, which tells rank from dense_rank and row_number.
    const others = values.toSpliced(3, 1);
    const second = others.toSorted((a, b) => Number(b) - Number(a))[1] ?? values[0];
    const swapped = (value: TextCell, index: number): TextCell => {
      if (index === 1) return second;
      return value === second ? others[1] : value;
    };
    const first = others[1] === second ? others : others.map(swapped);
    return at(first.toSpliced(3, 0, second), planned.position);
  }

  /** Which of a column's values a row gets. */
  private indexOf(column: UsedColumn, planned: PlannedRow): number {
    const { layout, blocks, plannedRows } = this;
    const { roles, attempt } = this.setting.context;
    const domain = this.setting.domainOf(column);
    const { row, block, position, size } = planned;
    // In a log the same thing comes up again and again. Elsewhere each row is another.
    const isLog = this.table.columns.some(other => this.setting.domainOf(other).isTime);
    const owner = this.ownerOf(column);
    if (owner) return this.indexOf(owner, planned);
    if (layout.isUnique(column)) return row;
    const parent = layout.parentOf(column);
    const count = parent && layout.size(parent);
    const blockCount = plannedRows[plannedRows.length - 1].block + 1;
    if (blocks.includes(column)) {
      if (count && count !== blockCount) return Math.floor((row * count) / plannedRows.length);
      if (blocks.length === 1 && !this.times.partitionsAll) return block;
      return blocks[0] === column ? Math.floor(block / 2) : block % 2;
    }
    if (attempt.unevenGroups && (count || roles.grouped.has(column)) && !roles.partitioned.has(column))
      return (unevenGroupAt(position, roles.run) + block) % (count ?? Infinity);
    if (count) return (position + (count > size ? row - position : block)) % count;
    if (domain.nature === 'sequence' && roles.grouped.has(column)) return Math.floor(position / 2);
    if (domain.nature === 'sequence') {
      const steps = plannedRows
        .slice(row - position, row + 1)
        .map(each => stepAt(block, each.position, size, blockCount === 1));
      return steps.reduce((sum, step) => sum + SEQUENCE_STEPS[step], 0);
    }
    if (this.isJoined(column)) return position % 3;
    // It points to another row of the same table, as manager_id does.
    if (domain.columns.some(other => layout.isUnique(other))) return Math.floor(row / 5);
    if (roles.partitioned.has(column) && attempt.survivesDedupe)
      return columnsIn(...roles.partitions[0]).includes(column) ? Math.max(0, position - 2) : 0;
    if (roles.partitioned.has(column)) return at(RUNS, position + 2 * block) % 2;
    if (domain.nature === 'label' && layout.keyOf(this.table)) return row;
    if (roles.grouped.has(column)) return (position + block) % Math.max(2, size - 2);
    if (
      domain.nature === 'label' ||
      layout.keyOf(this.table) ||
      (domain.nature === 'id' && (roles.ordered.has(column) || !isLog))
    )
      return domain.nature === 'category' ? row % 3 : row;
    if (domain.nature === 'flag') return Number(stepAt(block, position, size, blockCount === 1) === 'far');
    const mentioned = domain.clues.constants.length;
    return mentioned > 2 || roles.read.has(column)
      ? (position + block) % Math.max(3, mentioned)
      : at(RUNS, position + 2 * block);
  }

  /** One NULL in what the window reads, and more where the query looks for them. */
  private addNulls(rows: TextCell[][]): void {
    const { domainOf, context } = this.setting;
    const { partitioned, grouped, read, ordered } = context.roles;
    const { columns } = this.table;
    const free = columns.filter(column => {
      const { filters, isTime, clues } = domainOf(column);
      const isKey =
        partitioned.has(column) || grouped.has(column) || this.isJoined(column) || this.layout.isUnique(column);
      return (
        !column.notNull &&
        !filters.length &&
        !isKey &&
        !(isTime && (ordered.has(column) || !clues.uses.has('nullable')))
      );
    });
    const sought = free.filter(column => domainOf(column).clues.uses.has('nullable'));
    const shown =
      free.find(column => read.has(column) && domainOf(column).nature === 'measure') ??
      free.find(column => read.has(column)) ??
      free.find(column => domainOf(column).nature === 'measure');
    for (const { row, block, position } of this.plannedRows) {
      if (shown && block === this.plannedRows.at(-1)?.block && position === (block ? 1 : 5))
        rows[row][columns.indexOf(shown)] = null;
      if (block < 2 && position === (block ? 0 : 2))
        for (const column of sought) rows[row][columns.indexOf(column)] = null;
    }
  }

  /** Changes the rows that fail a condition on several columns, trying other values at random. */
  private repair(rows: TextCell[][]): void {
    const { domainOf, calendars, context } = this.setting;
    const { columns } = this.table;
    for (const condition of context.conditions) {
      const involved = columnsIn(condition);
      if (involved.length < 2 || involved[0].table !== this.table) continue;
      const changeable = involved.filter(column => !this.layout.isUnique(column));
      const mentions = changeable
        .map(domainOf)
        .map(({ passing, clues }) =>
          passing.filter(cell => clues.constants.some(({ text }) => cell === text || Number(cell) === Number(text))),
        );
      const mutant = (row: number, turn: number): TextCell[] =>
        columns.map((column, index) => {
          if (!turn || !changeable.includes(column) || chance(turn, index) < 0.4) return rows[row][index];
          const luck = chance(column.name, row, turn, context.attempt.seed);
          const { passing, clues } = domainOf(column);
          const mentioned = mentions[changeable.indexOf(column)];
          if (mentioned.length && turn % 3 === 0) return at(mentioned, Math.floor(luck * mentioned.length));
          const calendar = calendars.get(domainOf(column));
          if (!calendar) {
            const cell = at(passing, Math.floor(luck * Math.min(passing.length, 3 + Math.floor(turn / 4) ** 2)));
            const isFree =
              domainOf(column).nature === 'measure' &&
              !domainOf(column).filters.length &&
              !column.declared &&
              !clues.constants.some(({ direct }) => direct);
            // One amount may have to be many times another.
            return isFree && turn > MUTATIONS / 2 ? String(Math.round(Number(cell) * (turn % 2 ? 1000 : 30))) : cell;
          }
          // The first turns move it by minutes or days, and the last by a lifetime.
          const days = Math.round((luck - 0.5) * 2 * Math.max(turn, FURTHEST_DAYS ** (turn / MUTATIONS)));
          const shift = turn % 4 === 1 ? Math.round((luck - 0.5) * 8 * turn) * 60 : days * DAY;
          return calendar.write(calendar.admit(this.times.momentOf(column, this.plannedRows[row]) + shift));
        });
      const fields = involved.map(column => domainOf(column).fieldOf(column));
      const test = (tried: readonly TextCell[][]): TextCell[] | undefined =>
        context.probe(
          condition,
          fields,
          tried.map(cells => involved.map(column => cells[columns.indexOf(column)])),
        );
      const asPlanned = test(rows);
      const failing = [...rows.keys()].filter(row => asPlanned && !holds(asPlanned[row]));
      const mutants = failing.flatMap(row => Array.from({ length: MUTATIONS }, (_, turn) => mutant(row, turn)));
      const answers = failing.length ? test(mutants) : undefined;
      for (const [index, row] of failing.entries()) {
        const turn = answers?.slice(index * MUTATIONS, (index + 1) * MUTATIONS).findIndex(holds) ?? -1;
        if (turn > 0) rows[row] = mutants[index * MUTATIONS + turn];
      }
    }
  }

  /** The row with keys that the regular rows of other tables do not have. */
  private withStrangers(row: readonly TextCell[], keys: readonly UsedColumn[], offset = 0): TextCell[] {
    const { layout, setting } = this;
    return this.table.columns.map((column, index) => {
      if (!keys.includes(column) || setting.domainOf(column).isTime) return row[index];
      const { passing, columns } = setting.domainOf(column);
      const holder = columns.find(other => layout.isUnique(other) && !other.table.uses.every(use => use.negated));
      return at(passing, (holder ? layout.size(holder.table) : 6) + offset);
    });
  }

  /** A few rows for the filters to turn away, and one for each join to leave unmatched. */
  private rejects(rows: readonly (readonly TextCell[])[]): TextCell[][] {
    const { domainOf, calendars } = this.setting;
    const { columns } = this.table;
    const isFiltered = (column: UsedColumn): boolean =>
      domainOf(column).filters.some(filter => columnsIn(filter).includes(column));
    const failing = (column: UsedColumn): TextCell | undefined => {
      const calendar = calendars.get(domainOf(column));
      if (!calendar) return domainOf(column).failing.find(cell => cell !== null || !column.notNull);
      const first = this.times.momentOf(column, this.plannedRows[0]);
      const moment = calendar.isNull ? first : calendar.outside(first);
      return moment === undefined ? undefined : calendar.write(moment);
    };
    const changes = columns.flatMap((column, index): ((row: TextCell[]) => TextCell[])[] => {
      const cell = isFiltered(column) ? failing(column) : undefined;
      if (cell !== undefined) return [row => row.with(index, cell)];
      const others = this.isJoined(column) ? domainOf(column).columns.filter(other => other.table !== this.table) : [];
      const wantsStranger = others.some(
        ({ table }) =>
          table.uses.some(use => use.negated || use.optional) ||
          (table === this.layout.parentOf(column) && table.columns.some(isFiltered)),
      );
      return wantsStranger ? [row => (this.layout.isUnique(column) ? row : this.withStrangers(row, [column]))] : [];
    });
    const unique = columns.filter(column => this.layout.isUnique(column));
    return changes
      .slice(0, MOST_REJECTS)
      .map((change, index) => change(this.withStrangers(at(rows, 1 + index * 5), unique, index)));
  }
}
