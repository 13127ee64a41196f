import { onceEach } from '../../common/remember';
import type { Call, Expression } from '../../sql/ast';
import { conjunctsOf } from '../../sql/walk';
import { isReference, nameOfTable, type Usage, type UsedColumn, type UsedTable } from './model';
import { COMPARISON, partsUsed, columnsIn, hasCall, hasWindow, isRowLevel, sourceOf } from './parts';
import { subjectOf, wordsOf } from '../../common/name-words';

const COUNTS = /^(count\w*|row_number|rank|dense_rank|size|cardinality)$/;
const LONGEST_RUN = 120;

/** Whether a column looks like its table's own key: id, or order_id in orders. */
export const isOwnKey = onceEach((column: UsedColumn): boolean => {
  const { table } = column;
  const { primaryKey } = table.known;
  if (primaryKey) return primaryKey.length === 1 && table.columns[primaryKey[0]] === column;
  const stem = /^(.*?)(?:_sk|_?(?:id|no|key|code|编号|番号|コード))$/.exec(wordsOf(column.name))?.[1];
  // s_id is the key of students, but not of scores, which has c_id too.
  if (stem?.length === 1 && table.columns.filter(({ name }) => /id$/i.test(name)).length > 1) return false;
  const subject = subjectOf(nameOfTable(table));
  // The columns of item may all begin with i_.
  if (stem === `${subject[0]}_${subject}`) return true;
  return (
    stem !== undefined &&
    (subject.startsWith(stem) ? !subject.slice(stem.length).includes('_') || !stem : subject.endsWith(`_${stem}`))
  );
});

/** Tests that together make a condition hold. Of an OR, the first side is enough. */
const sufficientTests = (test: Expression): Expression[] =>
  test.kind === 'call' && test.name === 'or' ? conjunctsOf(test.args[0]).flatMap(sufficientTests) : [test];

/** The part that each column plays in a query's windows, groups and joins. */
export class Roles {
  /** For each window that has any, the keys of PARTITION BY that one row decides. */
  readonly partitions: Expression[][];
  readonly orderKeys: Expression[];
  readonly partitioned: ReadonlySet<UsedColumn>;
  /** In the order of their first use. */
  readonly ordered: ReadonlySet<UsedColumn>;
  readonly grouped: ReadonlySet<UsedColumn>;
  /** What window functions read. */
  readonly read: ReadonlySet<UsedColumn>;
  /** Columns that must be equal for rows to join. */
  readonly joins: [UsedColumn, UsedColumn][] = [];
  /** How many rows in a row the query asks for, as in count(*) >= 5 or lag(x, 7). */
  readonly run: number;

  constructor(readonly usage: Usage) {
    const specs = usage.windows.flatMap(({ over }) => over ?? []);
    this.partitions = specs
      .map(spec => spec.partitionBy.filter(key => isRowLevel(key) && columnsIn(key).length))
      .filter(keys => keys.length);
    this.orderKeys = specs.flatMap(spec => spec.orderBy.map(item => item.expression));
    this.partitioned = new Set(columnsIn(...this.partitions.flat()));
    this.ordered = new Set(this.orderKeys.flatMap(key => columnsIn(key)));
    this.grouped = new Set(columnsIn(...usage.groupKeys.filter(isRowLevel)));
    this.read = new Set(columnsIn(...usage.windows));
    for (const condition of usage.conditions.flatMap(sufficientTests)) {
      const sides = condition.kind === 'call' && /^(=|<=>)$/.test(condition.name) ? condition.args : [];
      const [one, other] = sides
        .map(side => (side.kind === 'cast' ? side.operand : side))
        .map(side => (isReference(side) ? side.column : undefined));
      if (one && other && one !== other) this.joins.push([one, other]);
    }
    const calls = partsUsed(usage).filter(node => node.kind === 'call');
    this.run = Math.max(3, ...calls.flatMap(countsAskedBy).filter(count => count <= LONGEST_RUN));
  }

  /** Groups the columns that must hold the same values. */
  domains(): UsedColumn[][] {
    let domains = this.usage.tables.flatMap(({ columns }) => columns.map(column => [column]));
    const stacked = this.usage.stacked.map(pair => pair.map(sourceOf));
    for (const pair of [...this.joins, ...stacked]) {
      const joined = domains.filter(domain => pair.some(column => column && domain.includes(column)));
      if (joined.length > 1) domains = [...domains.filter(domain => !joined.includes(domain)), joined.flat()];
    }
    return domains;
  }

  /** The column by which other tables look up one row of this one. */
  lookupKey(table: UsedTable, isTime: (column: UsedColumn) => boolean): UsedColumn | undefined {
    const { tables } = this.usage;
    const weight = (each: UsedTable): number =>
      2 * Number(each.columns.some(column => this.ordered.has(column) || this.read.has(column))) -
      tables.indexOf(each) / tables.length;
    const pairs = this.joins
      .flatMap(([one, other]) => [
        [one, other],
        [other, one],
      ])
      .filter(([own, other]) => own.table === table && other.table !== table && !isTime(own));
    const repeats = (own: UsedColumn): boolean =>
      this.partitions.some(keys => keys.some(key => sourceOf(key) === own)) &&
      this.orderKeys.some(key => isReference(key) && key.column.table === table && isTime(key.column));
    const isLookedUp = ([, other]: UsedColumn[]): boolean =>
      !isOwnKey(other) &&
      !table.known.primaryKey &&
      weight(table) < Math.min(1, weight(other.table)) &&
      !table.columns.some(column => isTime(column) && this.grouped.has(column));
    // As plan is the key of plans.
    const isSubject = (own: UsedColumn): boolean => wordsOf(own.name) === subjectOf(nameOfTable(table));
    return (pairs.find(([own]) => (isOwnKey(own) || isSubject(own)) && !repeats(own)) ?? pairs.find(isLookedUp))?.[0];
  }
}

const numberIn = (node: Expression | undefined): number[] =>
  node?.kind === 'number' ? [Math.ceil(Number(node.digits))] : [];

function countsAskedBy({ name, args, over }: Call): number[] {
  const { frame } = over ?? {};
  if (/^(lag|lead|nth_value)$/.test(name)) return numberIn(args[1]);
  if (name === 'ntile') return numberIn(args[0]).filter(count => count <= 10);
  if (frame?.unit === 'rows')
    return [frame.start, frame.end].flatMap(({ offset }) => numberIn(offset)).filter(count => count <= 14);
  if (!COMPARISON.test(name)) return [];
  const isCount = (node: Expression): boolean =>
    hasCall(node, COUNTS) || (hasCall(node, /^sum$/) && hasCall(node, /^(case|if)$/) && !hasWindow(node));
  const side = args.findIndex(isCount);
  if (side < 0) return [];
  const counts = numberIn(args[side ? 0 : 1]).map(count => count + Number(name.length === 1 && name !== '='));
  // A top 100 needs no hundred rows.
  return name.startsWith(side ? '>' : '<') ? counts.filter(count => count <= 6) : counts;
}
