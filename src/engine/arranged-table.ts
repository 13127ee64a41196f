import { limitOf, tooManyRows } from '../common/limits';
import type { ColumnRows } from './columns/column-rows';
import { WorkTable, type StoredRows } from './work-table';

/** Rows that were computed outside SQLite. They are copied into it only when SQL needs a table of them. */
export class ArrangedTable extends WorkTable {
  private arranged?: ColumnRows;
  private isWaiting = false;

  arrange(rows: ColumnRows): this {
    if (rows.count > limitOf('rows')) throw tooManyRows();
    this.clear();
    this.arranged = rows;
    this.isWaiting = true;
    this.count = rows.count;
    return this;
  }

  override get name(): string {
    this.copy();
    return super.name;
  }

  override get rows(): ColumnRows {
    return this.arranged ?? super.rows;
  }

  override get stored(): StoredRows {
    const { arranged } = this;
    const base = this.isWaiting ? arranged?.asBase(this.columns) : undefined;
    if (!arranged || !base) return super.stored;
    return { name: base.name(), nameOf: column => arranged.placeOf(column).baseName ?? '' };
  }

  override clear(): void {
    this.arranged = undefined;
    this.isWaiting = false;
    super.clear();
  }

  /** Makes the rows its own. */
  copy(): void {
    if (this.isWaiting) this.arranged?.copyInto(super.name, this.columns);
    this.isWaiting = false;
  }
}
