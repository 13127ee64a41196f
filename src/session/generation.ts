import { QueryError } from '../common/errors';
import { t } from '../common/l10n';
import type { BoundQuery } from '../compile/bind-with-gaps';
import type { QueryContext } from '../compile/context';
import { bindExpression } from '../compile/expression';
import { tableGenerator, type GeneratedTable } from '../data/generate';
import type { Probe } from '../data/generate/clues';
import type { Attempt } from '../data/generate/domain';
import { READINGS } from '../data/generate/kinds';
import type { Cells } from '../data/generate/members';
import { rowNumber, type TableData } from '../data/table';
import { typeTable } from '../data/type-table';
import { nameOfTable } from '../data/usage/model';
import type { Environment } from '../facts/dialect';
import type { Connection } from '../engine/connection';
import { Execution } from '../engine/execution';
import { isIndependent } from '../engine/program';
import type { WindowRun } from '../engine/window/window-run';
import { newColumn } from '../plan/expr';
import { project, type Plan } from '../plan/plan';
import { Reliance } from '../plan/reliance';
import type { Expression } from '../sql/ast';
import { printer } from '../values/print';
import { STRING } from '../values/types';
import { blockerOf, describeBlocker } from './blockers';
import { ORIGIN } from './generated-tables';
import { Invention } from './invention';
import type { Survey } from './survey';
import { storeTable, type UserTable } from './user-table';

export interface GenerationTask {
  readonly connection: Connection;
  /** For the statement's text, its dialect and its functions. */
  readonly context: QueryContext;
  readonly survey: Survey;
  readonly usesStandIns?: boolean;
  /** After this time, the best rows so far will do. */
  readonly deadline: number;
  /** Binds the statement as it would be with these rows and values. */
  readonly bindWith: (invention: Invention) => BoundQuery;
}

/** How well a query does on generated rows. */
interface Verdict {
  /** How many of its parts fail with the types that were guessed. */
  readonly faults: number;
  readonly score: number;
  readonly note?: string;
  /** How many rows its windows read, which a series can make far more than were generated. */
  readonly windowRows?: number;
  /** Whether every step has rows, and some window has values in a partition long enough to show a frame. */
  readonly isFair?: boolean;
}

/** Below 1, some window has no rows. From 1, only the result has none. From 2, the more windows show something, the higher. */
const PERFECT = 3;
const FAILS: Verdict = { faults: Infinity, score: 0 };
const lead = (one: Verdict, other: Verdict): number =>
  one.faults === other.faults ? one.score - other.score : other.faults - one.faults;

/** A long query gets fewer tries. They are counted, so that it gets the same rows on any machine that meets the deadline. */
const MOST_EXPRESSION_TRIES = 2400;
/** Once the rows are fair, more tries seldom find better. */
const SHARE_ONCE_FAIR = 1 / 3;
const ROWS_FOR_AN_EXPRESSION = 10;
const LEAST_VARIATIONS = 2;

/** Tried in turn until rows survive. */
const VARIATIONS: readonly Omit<Attempt, 'reading'>[] = [
  { seed: 0, scale: 1, extraRows: 0 },
  { seed: 1, scale: 1, extraRows: 0, withoutNulls: true },
  { seed: 0, scale: 1, extraRows: 0, unevenGroups: true },
  { seed: 2, scale: 1, extraRows: 0, obeysLateFilters: true },
  { seed: 2, scale: 1, extraRows: 0, timesCoincide: true },
  { seed: 3, scale: 4, extraRows: 0, obeysLateFilters: true },
  { seed: 4, scale: 0.25, extraRows: 0, obeysLateFilters: true },
  { seed: 5, scale: 1, extraRows: 4 },
  { seed: 6, scale: 20, extraRows: 10, obeysLateFilters: true },
];

/** Tried first where a window has no rows, or the query fails as it runs. */
const RESCUES: typeof VARIATIONS = [{ seed: 0, scale: 1, extraRows: 0, avoidsMentioned: true, computesJoins: true }];

/** Tried last, where a filter on one window may have left too little for another. */
const AFTER_DEDUPE: (typeof VARIATIONS)[number] = { seed: 0, scale: 1, extraRows: 0, survivesDedupe: true };

function typed(name: string, columns: readonly Cells[], env: Environment): TableData {
  const fields = columns.map(field => ({
    name: field.name,
    type: env.dialect.typing.columnType(field.type),
  }));
  const raw = columns.map(column => ({ name: column.name, cells: column.cells }));
  const label = t('The rows generated for {0}', name);
  return {
    ...typeTable({ label, columns: raw, placeOf: rowNumber, notes: [], writer: 'program' }, env, fields),
    notes: [],
  };
}

function unlessRejected<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** Values that do not fit their guessed type stay text. What cannot take text then gets a stand-in. */
function typedIfFitting(name: string, columns: readonly Cells[], env: Environment): TableData {
  const fitting = (column: Cells): Cells =>
    unlessRejected(() => typed(name, [column], env)) ? column : { ...column, type: STRING };
  return unlessRejected(() => typed(name, columns, env)) ?? typed(name, columns.map(fitting), env);
}

/** Runs an action that stores tables and computes plans, and removes all of that. A query's failure gives undefined. */
function onTrial<T>(
  { connection, context: { env } }: GenerationTask,
  action: (execution: Execution, store: (name: string, data: TableData) => UserTable) => T,
): T | undefined {
  const execution = new Execution(connection, env);
  const tables: UserTable[] = [];
  try {
    return unlessRejected(() =>
      action(execution, (name, data) => {
        const table = storeTable(connection, name, data, ORIGIN, env);
        tables.push(table);
        return table;
      }),
    );
  } finally {
    execution.dispose();
    for (const table of tables) table.drop();
  }
}

/** The generator asks the engine itself which values pass a filter, so it understands every function that the engine does. */
function probeFor(task: GenerationTask): Probe {
  const { context } = task;
  const { env } = context;
  return (expression, fields, rows) =>
    onTrial(task, (execution, store) => {
      const given = fields.map((field, index) => ({ ...field, cells: rows.map(row => row[index]) }));
      const data = typed('', given.length ? given : [{ name: 'none', type: STRING, cells: [null] }], env);
      const columns = data.columns.map(({ name, type }) => newColumn(name, type));
      const scope = { entries: columns.map(column => ({ column, table: [] })) };
      const expr = bindExpression(expression, { ...context, stages: [], scope, clause: 'WHERE' });
      const plan = project({ kind: 'scan', table: store('', data).stored, columns }, [
        { column: newColumn('', expr.type), expr },
      ]);
      const print = printer(expr.type, env.dialect.shell, env.zone);
      return execution
        .store(plan)
        .read()
        .map(([value]) => print(value));
    });
}

/** Each try asks about the same filters, mostly on the same values. */
function remembering(probe: Probe): Probe {
  const known = new WeakMap<Expression, Map<string, ReturnType<Probe>>>();
  return (expression, fields, rows) => {
    const answers = known.get(expression) ?? new Map<string, ReturnType<Probe>>();
    known.set(expression, answers);
    const question = JSON.stringify([fields, rows]);
    if (!answers.has(question)) answers.set(question, probe(expression, fields, rows));
    return answers.get(question);
  };
}

const isLong = ({ rows: { partitionStarts } }: WindowRun): boolean =>
  partitionStarts.some((start, index) => partitionStarts[index + 1] - start >= 3);

const hasValues = ({ results }: WindowRun): boolean =>
  !results.length || results.some(({ values }) => values.some(value => value !== null));

/** Several partitions where there can be, one of three rows or more, an order that is not all ties, and values. */
function merit(run: WindowRun): number {
  const { plan, rows } = run;
  const { count, partitionCount, groupStarts } = rows;
  const isParted = !plan.partitionBy.length || (partitionCount > 1 && count > partitionCount);
  const isOrdered = !plan.orderBy.length || groupStarts.length - 1 > partitionCount;
  return (Number(isParted) + Number(isLong(run)) + Number(isOrdered) + Number(hasValues(run))) / 4;
}

/** Only a verdict that beats its rival gets a note, since finding what to say is slow. */
function judge(task: GenerationTask, tables: ReadonlyMap<string, TableData>, rival: Verdict): Verdict | undefined {
  const { survey } = task;
  return onTrial(task, (execution, store) => {
    const { plan, stages, gaps } = task.bindWith(
      new Invention(survey, tables, (table, data) => store(nameOfTable(table), data)),
    );
    const faults = gaps.filter(({ key }) => !survey.gapKeys.has(key)).length;
    const reliance = new Reliance();
    const hasRows = (rows: Plan): boolean => isIndependent(rows) && !reliance.ofRows(rows).some(gap => gap.isEmpty);
    const isEmpty = hasRows(plan) && !execution.store(plan).count;
    const windows = stages.flatMap(stage => (stage.kind === 'window' && hasRows(stage.plan) ? [stage.plan] : []));
    for (const window of windows) execution.compute(window);
    const runs = windows.flatMap(window => execution.windowRuns.get(window) ?? []);
    const unfilled = runs.find(run => !run.rows.count);
    const shown = runs.length ? runs.reduce((sum, run) => sum + merit(run), 0) / runs.length : 1;
    const windowRows = runs.reduce((sum, run) => sum + run.rows.count, 0);
    if (!isEmpty && !unfilled)
      return { faults, score: 2 + shown, windowRows, isFair: runs.some(run => isLong(run) && hasValues(run)) };
    const score = unfilled ? runs.filter(run => run.rows.count).length / runs.length : 1 + shown / 2;
    // With stand-ins, what keeps rows from a window is passed over, and says so itself.
    if ((unfilled && task.usesStandIns) || lead({ faults, score }, rival) <= 0) return { faults, score, windowRows };
    const blocker = describeBlocker(blockerOf(unfilled?.plan ?? plan, stages, execution));
    return {
      faults,
      score,
      windowRows,
      note: t('No generated row gets past {0}. Save the rows as CSV and edit them, or paste real ones.', blocker),
    };
  });
}

interface Try extends Verdict, Pick<Attempt, 'reading'> {
  readonly tables: Map<string, TableData>;
}

const rowCountOf = ({ tables }: Try): number =>
  [...tables.values()].reduce((count, data) => count + data.cells[0].length, 0);

/** Of two tries that show as much, the one with fewer rows is easier to read. */
function isBetter(one: Try, other: Try): boolean {
  return lead(one, other) ? lead(one, other) > 0 : one.score >= 2 && rowCountOf(one) < rowCountOf(other);
}

/** Rows for every table and stand-in that the query lacks, by its key. Of several tries, the one on which it does best. */
export function generateTables(task: GenerationTask): Map<string, TableData> {
  const { env } = task.context;
  const { usage } = task.survey;
  const generate = tableGenerator(usage, env.dialect, remembering(probeFor(task)));
  const entryOf = ({ table, columns }: GeneratedTable): [string, TableData] => [
    table.key,
    typedIfFitting(nameOfTable(table), columns, env),
  ];
  const seen = new Set<string>();
  /** Undefined where an earlier try made the same rows. */
  const tryOut = (attempt: Attempt, rival: Verdict): Try | undefined => {
    const generated = generate(attempt);
    if (seen.size === seen.add(JSON.stringify(generated.map(({ columns }) => columns))).size) return undefined;
    const tables = new Map(generated.map(entryOf));
    return { tables, reading: attempt.reading, ...(judge(task, tables, rival) ?? FAILS) };
  };
  const none: Try = { ...FAILS, tables: new Map(), reading: READINGS[0] };
  let best = tryOut({ reading: READINGS[0], ...VARIATIONS[0] }, FAILS) ?? none;
  const improve = (attempt: Attempt): void => {
    const next = Date.now() > task.deadline ? undefined : tryOut(attempt, best);
    if (next && isBetter(next, best)) best = next;
  };
  // The types are settled first, and then the rows.
  if (best.faults === FAILS.faults) improve({ reading: READINGS[0], ...VARIATIONS[1] });
  for (const reading of READINGS.slice(1)) if (best.faults) improve({ reading, ...VARIATIONS[0] });
  for (const rescue of RESCUES) if (best.score < 1) improve({ reading: best.reading, ...rescue });
  const affordable = (): number => {
    const size = usage.expressions.length + (best.windowRows ?? 0) / ROWS_FOR_AN_EXPRESSION;
    const share = best.isFair ? SHARE_ONCE_FAIR : 1;
    return Math.max(LEAST_VARIATIONS, Math.floor((share * MOST_EXPRESSION_TRIES) / size));
  };
  for (const variation of VARIATIONS.slice(1))
    if (VARIATIONS.indexOf(variation) < affordable() && best.score < PERFECT && best.faults < FAILS.faults)
      improve({ reading: best.reading, ...variation });
  if (best.score >= 2 && best.score < PERFECT && usage.lateConditions.length && usage.windows.length > 1)
    improve({ reading: best.reading, ...AFTER_DEDUPE });
  const notes = best.note ? [best.note] : [];
  return new Map([...best.tables].map(([key, data]) => [key, { ...data, notes }]));
}
