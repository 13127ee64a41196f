import { at } from '../common/errors';
import type { Column } from '../plan/expr';
import type { AggregateCall, AggregatePlan, Plan } from '../plan/plan';
import { codecOf, ordersNatively } from '../values/storage';
import { isIndependent, needsStep, type Program } from './program';
import { expandStep, recursiveStep } from './steps';
import { filledStep, sharedStep, windowStep } from './table-steps';
import { listOf, nameOf, scannedName } from './work-table';
import { writeExpr, writeKeys, writeOrderBy, writeStored } from './write-expr';

/** Stops SQLite from merging a subquery into the query around it, which could lose its order. */
const BARRIER = ' LIMIT -1';
const MAX_COMPOUND_TERMS = 400;

const select = (columns: readonly Column[], itemFor: (column: Column, index: number) => string): string =>
  `SELECT ${listOf(columns.map((column, index) => `${itemFor(column, index)} AS ${nameOf(column)}`))}`;

function writeAggregateCall(call: AggregateCall, program: Program, avoidsNative: boolean): string {
  const args = call.args.map(arg => writeExpr(arg, program));
  const orderBy = writeOrderBy(call.orderBy, program);
  const filter = call.filter ? ` FILTER (WHERE ${writeExpr(call.filter, program)})` : '';
  const { create, sql, range } = call;
  if (!create || (sql && !avoidsNative)) return `${sql?.(args, orderBy)}${filter}`;
  const loaders = call.args.map(arg => codecOf(arg.type).load);
  const { store } = codecOf(call.output.type);
  const gathered = program.execution.aggregate(
    () => {
      const accumulator = create();
      return {
        add: values => at(range, () => accumulator.add(loaders.map((load, index) => load(values[index])))),
        result: () => at(range, () => store(accumulator.result())),
      };
    },
    args,
    orderBy,
  );
  // A callback that was given no rows does not know which aggregate it is.
  const ofNoRows = store(create().result());
  return ofNoRows === null
    ? gathered + filter
    : `iif(count(*)${filter}, ${gathered}${filter}, ${writeStored(ofNoRows, program)})`;
}

function writeAggregate({ input, keys, carried, calls, columns }: AggregatePlan, program: Program): string {
  // Equal keys can be spelled differently. Beside its own min or max, SQLite shows that row's, and not the first row's.
  const { dialect } = program.execution.env;
  const avoidsNative =
    !dialect.typing.native && (carried.length > 0 || keys.some(key => !ordersNatively(key.expr.type, dialect)));
  const items = [
    ...keys.map(key => writeExpr(key.expr, program)),
    ...carried.map(nameOf),
    ...calls.map(call => writeAggregateCall(call, program, avoidsNative)),
  ];
  const from = `FROM (${writePlan(input, program)})`;
  const head = select(columns, (_, index) => items[index]);
  if (keys.length)
    return `${head} ${from} GROUP BY ${listOf(
      writeKeys(
        keys.map(key => key.expr),
        program,
      ),
    )}`;
  return calls.length ? `${head} ${from}` : `${select(columns, nameOf)} FROM (${head}, count(*) ${from})`;
}

function writeDistinct(plan: Extract<Plan, { kind: 'distinct' }>, program: Program): string {
  const { input, on, numbering, columns } = plan;
  const rows = writePlan(input, program);
  const isPlain =
    !numbering && on === columns && on.every(({ type }) => ordersNatively(type, program.execution.env.dialect));
  if (isPlain) return `SELECT DISTINCT * FROM (${rows})`;
  const numbered = `SELECT *, row_number() OVER (PARTITION BY ${listOf(writeKeys(on, program))} ORDER BY place) AS repeat FROM (SELECT *, row_number() OVER () AS place FROM (${rows}))`;
  const head = select(columns, column => (column === numbering ? 'repeat' : nameOf(column)));
  return `${head} FROM (${numbered})${numbering ? '' : ' WHERE repeat = 1'} ORDER BY place${BARRIER}`;
}

function writeJoin(
  { type, left, right, condition, columns }: Extract<Plan, { kind: 'join' }>,
  program: Program,
): string {
  // SQLite builds an index only on a side that it has kept whole.
  const side = (plan: Plan): string =>
    plan.kind === 'scan' || plan.kind === 'join'
      ? writePlan(plan, program)
      : `SELECT * FROM (${writePlan(plan, program)})${BARRIER}`;
  // CROSS keeps the left side's order. Without a condition, SQLite needs its freedom to use the WHERE.
  const inner = condition ? 'CROSS' : '';
  const keyword = type === 'inner' ? inner : type;
  return `${select(columns, nameOf)} FROM (${side(left)}) ${keyword} JOIN (${side(right)}) ON ${condition ? writeExpr(condition, program) : 1}`;
}

function unionAll(selects: readonly string[]): string {
  if (selects.length <= MAX_COMPOUND_TERMS) return selects.map(rows => `SELECT * FROM (${rows})`).join(' UNION ALL ');
  return unionAll([unionAll(selects.slice(0, MAX_COMPOUND_TERMS)), ...selects.slice(MAX_COMPOUND_TERMS)]);
}

/** A SELECT whose columns are the plan's, in order, named by their ids. */
export function writePlan(plan: Plan, program: Program): string {
  const { columns } = plan;
  const from = (input: Plan): string => `FROM (${writePlan(input, program)})`;
  switch (plan.kind) {
    case 'scan':
      if (!plan.table.sqlName) return `${select(columns, () => 'NULL')} WHERE 0`;
      return `${select(columns, (_, index) => scannedName(plan.table, index))} FROM ${program.execution.connection.loaded.written(plan.table.sqlName)}`;
    case 'values': {
      // SQLite names the columns of VALUES in another way once a row reads an outer query.
      if (!isIndependent(plan))
        return unionAll(plan.rows.map(row => select(columns, (_, index) => writeExpr(row[index], program))));
      const rows = plan.rows.map(row => `(${listOf(row.map(cell => writeExpr(cell, program)))})`);
      return `${select(columns, (_, index) => `column${index + 1}`)} FROM (VALUES ${rows.join(', ')})`;
    }
    case 'filter':
      return `SELECT * ${from(plan.input)} WHERE ${writeExpr(plan.condition, program)}`;
    case 'project': {
      const rows = (owner: Program): string =>
        `${select(columns, (_, index) => writeExpr(plan.exprs[index], owner))} FROM (${writePlan(plan.input, owner)})`;
      return needsStep(plan)
        ? program.step(plan, owner => filledStep(plan, rows(owner), owner)).table.select()
        : rows(program);
    }
    case 'sort':
      return `SELECT * ${from(plan.input)}${writeOrderBy(plan.keys, program)}${BARRIER}`;
    case 'limit': {
      const [limit, offset] = [plan.limit, plan.offset].map(count => count && writeExpr(count, program));
      return `SELECT * ${from(plan.input)} LIMIT ${limit ?? -1} OFFSET ${offset ?? 0}`;
    }
    case 'distinct':
      return writeDistinct(plan, program);
    case 'join':
      return writeJoin(plan, program);
    case 'aggregate':
      return writeAggregate(plan, program);
    case 'concat':
      return `${select(columns, (_, index) => nameOf(plan.inputs[0].columns[index]))} FROM (${unionAll(plan.inputs.map(input => writePlan(input, program)))})`;
    case 'lastRound':
      return program.execution.lastRounds.get(plan.recursion)?.select(columns) ?? '';
    case 'shared': {
      const { input } = plan;
      if (needsStep(input)) return `${select(columns, (_, index) => nameOf(input.columns[index]))} ${from(input)}`;
      return sharedStep(input, program).table.select(columns);
    }
    case 'expand':
      return program.step(plan, owner => expandStep(plan, owner)).table.select();
    case 'recursive':
      return program.step(plan, owner => recursiveStep(plan, owner)).table.select();
    case 'window': {
      const { table, extras } = program.step(plan, owner => windowStep(plan, owner));
      return table.select(table.columns, extras);
    }
  }
}
