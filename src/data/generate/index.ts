import type { Dialect } from '../../facts/dialect';
import { INT, type Field } from '../../values/types';
import type { TextCell } from '../table';
import { inequalitiesIn } from '../usage/inequalities';
import type { Usage, UsedColumn, UsedTable } from '../usage/model';
import { partsUsed } from '../usage/parts';
import { Roles } from '../usage/roles';
import { Calendar } from './calendar';
import { QueryClues, type Probe } from './clues';
import { meetComputedJoins } from './computed-joins';
import { allowedRows } from './constraints';
import { withDateParts } from './date-parts';
import { Domain, rowConditions, type Attempt, type GeneratorContext } from './domain';
import { meetInequalities, meetSeries } from './inequalities';
import { Layout } from './layout';
import { Members, type Cells } from './members';
import { readMoment } from './moments';
import { TableRows } from './table-rows';
import type { TimeSetting } from './time-cells';

export interface GeneratedTable {
  readonly table: UsedTable;
  readonly columns: readonly Cells[];
}

/** Where a declared type has no room for what a name suggests, as CHAR(4) has none for a date, values are numbered instead. */
function fitted(cells: readonly TextCell[], field: Field, probe: Probe): readonly TextCell[] {
  const distinct = [...new Set(cells)];
  const numbered = cells.map(cell => cell && String((distinct.indexOf(cell) % 9) + 1));
  const fits = (values: readonly TextCell[]): boolean =>
    !!probe(
      { kind: 'null', range: { start: 0, end: 0 } },
      [field],
      values.map(value => [value]),
    );
  return [cells, numbered].find(fits) ?? cells.map(() => null);
}

const CROSSED_ROWS = 2;

/** A stand-in that nothing ties to the other tables, as for a function in FROM, multiplies their rows. */
const isCrossed = (table: UsedTable, { joins }: Roles): boolean =>
  table.standsIn === 'relation' &&
  table.uses.some(use => use.isJoined) &&
  !joins.flat().some(column => column.table === table);

function mostRowsOf(table: UsedTable, roles: Roles): number {
  if (table.uses.every(use => use.givesOneValue)) return 1;
  return isCrossed(table, roles) ? CROSSED_ROWS : Infinity;
}

/** Gives a function that makes rows for the tables that have none. The same attempt always gives the same rows. */
export function tableGenerator(written: Usage, dialect: Dialect, probe: Probe): (attempt: Attempt) => GeneratedTable[] {
  const missing = written.tables.filter(({ known }) => !known.sample);
  const members = new Members(written, missing);
  const usage = withDateParts(members.usage);
  // SELECT * and count(*) name no column, and a table needs one.
  for (const [index, table] of missing.entries())
    if (!table.columns.length)
      table.columns.push({ key: `id${index}`, table, name: 'id', declared: dialect.typing.native ? undefined : INT });
  const roles = new Roles(usage);
  const inequalities = inequalitiesIn(usage);
  const queryClues = new QueryClues(usage, probe);
  // Rows that are joined to a series of dates must fall inside it.
  const series = partsUsed(usage).flatMap(node =>
    node.kind === 'call' && /^(generate_series|sequence|range)$/.test(node.name) ? [node] : [],
  );
  const [seriesStart] = series
    .flatMap(({ args }) => args.slice(0, 1))
    .flatMap(node => readMoment(queryClues.constantOf(node) ?? '')?.moment ?? []);
  const settingFor = (context: GeneratorContext): Omit<TimeSetting, 'context'> => {
    const domains = roles
      .domains()
      .filter(columns => columns.some(({ table }) => missing.includes(table)) || columns.some(column => column.written))
      .map(columns => new Domain(columns, context));
    const byColumn = new Map(domains.flatMap(domain => domain.columns.map(column => [column, domain])));
    const domainOf = (column: UsedColumn): Domain => byColumn.get(column) ?? new Domain([column], context);
    const calendars = new Map(
      domains.filter(({ isTime }) => isTime).map(domain => [domain, new Calendar(domain, seriesStart)]),
    );
    return { domainOf, calendars };
  };
  // Finding the values that pass each filter is slow, and most attempts change nothing about them.
  const settings = new Map<string, Omit<TimeSetting, 'context'>>();
  return attempt => {
    const context = { roles, queryClues, probe, dialect, attempt, conditions: rowConditions(usage, attempt) };
    const kind = JSON.stringify([attempt.reading, attempt.scale, attempt.obeysLateFilters, attempt.avoidsMentioned]);
    const { domainOf, calendars } = settings.get(kind) ?? settingFor(context);
    settings.set(kind, { domainOf, calendars });
    const layout = new Layout(domainOf, context);
    const cells = new Map<UsedColumn, readonly TextCell[]>();
    for (const table of missing) {
      const all = allowedRows(new TableRows(table, layout, { context, domainOf, calendars }).rows(), table);
      const rows = all.slice(0, mostRowsOf(table, roles));
      for (const [index, column] of table.columns.entries())
        cells.set(
          column,
          rows.map(row => row[index]),
        );
    }
    const costOf = (column: UsedColumn): number => {
      const { filters, columns } = domainOf(column);
      if (!cells.has(column) || filters.length || columns.length > 1 || layout.isUnique(column)) return Infinity;
      return (
        [roles.ordered, roles.partitioned, roles.read, roles.grouped].filter(set => set.has(column)).length +
        (cells.get(column)?.length ?? 0) / 100
      );
    };
    meetInequalities(inequalities, { cells, domainOf, costOf });
    meetSeries(series, { cells, domainOf });
    if (attempt.computesJoins) meetComputedJoins(usage.conditions, { cells, domainOf, probe });
    return missing.map(table => {
      const values = table.columns.map((column): [UsedColumn, Cells] => {
        const domain = domainOf(column);
        const field = { name: column.name, type: column.declared ?? domain.kind.type };
        const own = cells.get(column) ?? [];
        const isDeclared = domain.columns.some(({ declared }) => declared);
        return [column, { ...field, cells: isDeclared ? fitted(own, field, probe) : own }];
      });
      return { table, columns: members.folded(new Map(values), dialect) };
    });
  };
}
