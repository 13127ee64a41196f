import { at, type QueryError } from '../common/errors';
import { t } from '../common/l10n';
import { limitOf, pastLimit } from '../common/limits';
import { compileExpr } from '../plan/evaluate';
import type { ExpandPlan, RecursivePlan } from '../plan/plan';
import { sortKey } from '../values/order';
import { codecOf } from '../values/storage';
import { structOf, type List } from '../values/types';
import type { Program, Step } from './program';
import { listOf, nameOf } from './work-table';
import { writeExpr } from './write-expr';

export function expandStep({ input, rows, added, outer, columns }: ExpandPlan, program: Program): Step {
  const { execution } = program;
  const { inputs, evaluate } = compileExpr(rows);
  const select = `SELECT ${listOf([...input.columns.map(nameOf), ...inputs.map(expr => writeExpr(expr, program))])} FROM (${program.select(input)})`;
  const width = input.columns.length;
  const loaders = inputs.map(expr => codecOf(expr.type).load);
  const stores = added.map(column => codecOf(column.type).store);
  const table = execution.newTable(columns);
  const run = (): void => {
    table.clear();
    execution.connection.writeRows(`INSERT INTO ${table.name}`, columns.length || 1, write =>
      execution.connection.each(select, row => {
        const found = (evaluate(loaders.map((load, index) => load(row[width + index]))) ??
          []) as readonly (List | null)[];
        for (const extra of found.length || !outer ? found : [null]) {
          const cells = [...row.slice(0, width), ...stores.map((store, index) => store(extra?.[index] ?? null))];
          write(cells.length ? cells : [null]);
          table.count++;
        }
      }),
    );
  };
  return { table, run };
}

const endlessRecursion = (): QueryError =>
  pastLimit('recursionRounds', limit =>
    t('This recursion goes on for more than {0} rounds. End it with a WHERE inside it.', limit),
  );

export function recursiveStep(plan: RecursivePlan, program: Program): Step {
  const { execution } = program;
  const { columns, stopAfter = Infinity } = plan;
  const [table, lastRound] = [execution.newTable(columns), execution.newTable(columns)];
  execution.lastRounds.set(plan.id, lastRound);
  const round = program.nested();
  const seen = new Set<string>();
  const loaders = columns.map(column => codecOf(column.type).load);
  const key = sortKey(structOf(columns), execution.env.dialect);
  const kept = (source: RecursivePlan['seed'], owner: Program): string => {
    const isNew = (): string =>
      execution.call(
        row => BigInt(seen.size < seen.add(key(loaders.map((load, index) => load(row[index])))).size),
        source.columns.map(nameOf),
      );
    const rows = `SELECT * FROM (${owner.select(source)}) LIMIT -1`;
    return `SELECT * FROM (${rows})${plan.distinct ? ` WHERE ${isNew()}` : ''}`;
  };
  const [seed, step] = [kept(plan.seed, program), kept(plan.step, round)];
  const run = (): void => {
    table.clear();
    seen.clear();
    let rounds = 0;
    for (let select = seed, done = 0; table.count < stopAfter; select = step, done = table.count) {
      if (++rounds > limitOf('recursionRounds')) throw endlessRecursion();
      if (select === step) round.run();
      table.append(stopAfter === Infinity ? select : `${select} LIMIT ${stopAfter - done}`);
      if (table.count === done) return;
      lastRound.fill(`SELECT * FROM ${table.name} WHERE rowid > ${done}`);
    }
  };
  return { table, run: () => at(plan.range, run) };
}
