import { invalid } from '../common/errors';
import { t } from '../common/l10n';
import { rowNumber, type TableData } from '../data/table';
import { typeTable } from '../data/type-table';
import type { Environment } from '../facts/dialect';
import type { GeneratedCell, RowEdit } from '../trace/model';
import type { QueryRun } from '../trace/query-run';
import { codecOf, type Stored } from '../values/storage';
import type { Field } from '../values/types';

/** Rows that take the place of those that would be generated for a table. */
export interface HeldTable {
  readonly name: string;
  readonly columns: readonly Field[];
  /** As they are stored, since not every value reads back from its text. */
  readonly rows: readonly (readonly Stored[])[];
}

/** All of a query's generated tables are held together, since their rows were made to join. */
export function heldTablesOf({ tables, execution }: QueryRun): HeldTable[] {
  return tables.flatMap(({ name, editable }) => {
    if (!editable?.sqlName) return [];
    return [{ name, columns: editable.columns, rows: execution.connection.loaded.rowsOf(editable.sqlName) }];
  });
}

/** Read as a cell of a data file would be. */
function readCell({ name, columns }: HeldTable, { row, column, text }: GeneratedCell, env: Environment): Stored {
  const field = columns[column];
  const cell = { name: field.name, cells: [text] };
  const placeOf = (): string => rowNumber(row);
  const { cells } = typeTable({ label: name, columns: [cell], placeOf, notes: [], writer: 'program' }, env, [field]);
  return codecOf(field.type).store(cells[0][0]);
}

function editedRows(table: HeldTable, edit: RowEdit, env: Environment): HeldTable['rows'] {
  const { name, columns, rows } = table;
  switch (edit.kind) {
    case 'set':
      return rows.with(edit.row, rows[edit.row].with(edit.column, readCell(table, edit, env)));
    case 'copy':
      return rows.toSpliced(edit.row, 0, rows[edit.row]);
    case 'add':
      return rows.toSpliced(
        edit.row + 1,
        0,
        columns.map(() => null),
      );
    case 'remove':
      if (rows.length === 1) throw invalid(t('This is the last row of {0}. Edit it instead.', name));
      return rows.toSpliced(edit.row, 1);
  }
}

/** Fails if a value does not fit its column's type. */
export function withRowEdits(tables: readonly HeldTable[], edits: readonly RowEdit[], env: Environment): HeldTable[] {
  return tables.map(table =>
    edits
      .filter(edit => edit.table === table.name)
      .reduce((before, edit) => ({ ...before, rows: editedRows(before, edit, env) }), table),
  );
}

/** The held rows. A column that the query has come to need since then takes the generated values in turn. */
export function withHeldRows(generated: TableData, held: HeldTable): TableData {
  const cells = held.columns.map(({ type }, index) => held.rows.map(row => codecOf(type).load(row[index])));
  const isNew = ({ name }: Field): boolean => !held.columns.some(old => old.name.toLowerCase() === name.toLowerCase());
  const added = generated.cells.filter((_, index) => isNew(generated.columns[index]));
  return {
    columns: [...held.columns, ...generated.columns.filter(isNew)],
    cells: [...cells, ...added.map(values => held.rows.map((_, row) => values[row % values.length] ?? null))],
    notes: [],
  };
}
