import { QueryError } from '../common/errors';
import { contains, type Range } from '../common/range';
import type { StandIn } from '../common/stand-in';
import type { Environment } from '../facts/dialect';
import { Execution } from '../engine/execution';
import type { PartitionView } from '../engine/window/partition-view';
import type { WorkTable } from '../engine/work-table';
import type { AggregateCall, Plan, WindowPlan } from '../plan/plan';
import type { Partition, WindowCall } from '../plan/window';
import { derivesFrom, lineage } from '../trace/lineage';
import type { QueryRun } from '../trace/query-run';
import { footingOf, listStages, type ListedStage } from '../trace/stage-list';
import { structOf, type Value } from '../values/types';
import type { Evidence, StatementText } from './finding';
import { keepsPartitionsApart } from './partitions-apart';
import { withChangedSteps } from './plan-changes';
import { findInPlan } from './plan-search';
import { identityOf } from './sameness';
import { RerunnableWindow, type Variant } from './rerunnable-window';

/** An aggregate of a GROUP BY, and another way to compute it. */
export interface GroupChange {
  readonly call: AggregateCall;
  readonly create: AggregateCall['create'];
}

/** Changes that happen together: of groups' aggregates, or of the calls of one window plan. */
type Changes = readonly (GroupChange | Variant)[];

/** A change has altered the result. */
interface Effect {
  /** The rows of the changed window that the result's lost rows came from. */
  readonly origins: () => ReadonlySet<number>;
}

/** The query as it is, on all the rows or on only the partitions of a window that matter. */
interface Baseline {
  readonly identities: readonly string[];
  /** For each of its rows, the row of the window that it came from. */
  readonly origins: () => ArrayLike<number> | undefined;
}

const isOfWindow = (change: Changes[number]): change is Variant => 'window' in change;

const withGroupChanges = (plan: Plan, changes: readonly GroupChange[]): Plan =>
  withChangedSteps(plan, step => {
    if (step.kind !== 'aggregate' || !changes.some(({ call }) => step.calls.includes(call))) return step;
    const createOf = (own: AggregateCall): AggregateCall['create'] =>
      (changes.find(({ call }) => call === own) ?? own).create;
    return { ...step, calls: step.calls.map(call => ({ ...call, create: createOf(call) })) };
  });

/** A window whose input is these of its own rows, and whose calls give the variants' values. */
function withValues(window: WindowPlan, variants: readonly Variant[], rows: Int32Array): WindowPlan {
  const calls = window.calls.map((call): WindowCall => {
    const values = variants.find(variant => variant.window.call === call)?.values;
    if (!values) return call;
    const value = (partition: Partition, position: number): Value =>
      values[rows[(partition as PartitionView).start + position]];
    return { ...call, method: { kind: 'rank', value } };
  });
  return { ...window, calls };
}

/** An experiment that the engine refuses proves nothing. */
export function attempt<T>(experiment: () => T): T | undefined {
  try {
    return experiment();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** A query that has run, and the means to run it again with a change. A change that leaves the result alone is no finding. */
export class RerunnableQuery {
  readonly env: Environment;
  readonly stages: readonly ListedStage[];
  /** Those written in this statement. A view's are checked where the view is made. */
  readonly windows: readonly RerunnableWindow[];
  private readonly origins = new Map<Plan, Int32Array | undefined>();
  private resultRows?: string[];
  private repeatable?: boolean;

  constructor(
    readonly run: QueryRun,
    readonly text: StatementText,
  ) {
    this.env = run.execution.env;
    this.stages = listStages(run);
    this.windows = this.stages.flatMap((stage, index) => {
      if (stage.kind !== 'window' || !stage.trace) return [];
      const { call, unknownFunction } = stage.call.origin;
      return this.holds(call.range) && !unknownFunction
        ? [new RerunnableWindow(index, stage.trace, run.execution)]
        : [];
    });
  }

  /** The stand-ins that decide the result's rows, or the stage in which something was found. */
  standInsBehind(evidence?: Evidence): StandIn[] {
    const own = evidence ? footingOf(this.stages[evidence.stage], this.run).restsOn : [];
    return [...own, ...this.run.footing.restsOn];
  }

  holds(range: Range): boolean {
    const { start, text } = this.text.source;
    return contains({ start, end: start + text.length }, range);
  }

  /** Undefined if the result keeps just the same rows, in any order. */
  effectOf(changes: Changes): Effect | undefined {
    const effect = this.run.footing.lacks ? undefined : attempt(() => this.rerun(changes));
    // With rand() in it, a query differs from itself.
    return effect && (this.repeatable ??= !this.mayVary() || !this.rerun([])) ? effect : undefined;
  }

  /**
   * For changes that can only happen together, the effect of each. They have none if they cancel out, as two lists
   * do that are zipped and then sorted.
   */
  effectsOf(changes: Changes): (Effect | undefined)[] {
    const together = changes.length ? this.effectOf(changes) : undefined;
    return changes.map(change => (together && changes.length > 1 ? this.effectOf([change]) : together));
  }

  /** A variant's changed rows, where its values alter the result. Those that are seen to do so come first. */
  witnesses(variant: Variant, effect = variant.changed.length ? this.effectOf([variant]) : undefined): number[] {
    if (!effect) return [];
    const [{ changed }, seen] = [variant, effect.origins()];
    return [...changed.filter(row => seen.has(row)), ...changed.filter(row => !seen.has(row))];
  }

  private mayVary(): boolean {
    // Where expressions run natively, the clock moves on between runs too.
    return !!this.env.dialect.typing.native || findInPlan(this.run.plan, 'apply').some(apply => apply.volatile);
  }

  private rerun(changes: Changes): Effect | undefined {
    const variants = changes.filter(isOfWindow);
    const { plan } = this.run;
    if (!variants.length) return this.compare(this.wholeQuery(), withGroupChanges(plan, changes as GroupChange[]));
    const [{ window }] = variants;
    const isChanged = new Uint8Array(window.rows.count);
    for (const { changed } of variants) for (const row of changed) isChanged[row] = 1;
    const some =
      keepsPartitionsApart(plan, window.plan) && window.rowsOf((from, to) => isChanged.subarray(from, to).includes(1));
    // A part is run twice, as it is and changed, so it must be the smaller half.
    const isPart = some && some.length < window.rows.count / 2;
    const rows = isPart ? some : window.rowsOf(() => true);
    const fed = { ...window.plan, input: window.tableOf(rows).scan() };
    const around = (step: WindowPlan): Plan => withChangedSteps(plan, each => (each === window.plan ? step : each));
    const baseline = isPart ? this.partOfQuery(around(fed), fed, rows) : this.wholeQuery(window.plan);
    return this.compare(baseline, around(withValues(fed, variants, rows)));
  }

  private wholeQuery(window?: Plan): Baseline {
    const { plan, result } = this.run;
    const origins = (): Int32Array | undefined => {
      if (window && !this.origins.has(window)) this.origins.set(window, this.originsIn(plan, result, window));
      return window && this.origins.get(window);
    };
    return { identities: (this.resultRows ??= this.identitiesIn(result)), origins };
  }

  private partOfQuery(plan: Plan, window: WindowPlan, rows: Int32Array): Baseline {
    const result = this.run.execution.store(plan);
    const origins = (): Int32Array | undefined => this.originsIn(plan, result, window)?.map(row => rows[row] ?? -1);
    return { identities: this.identitiesIn(result), origins };
  }

  private originsIn(plan: Plan, result: WorkTable, window: Plan): Int32Array | undefined {
    return derivesFrom(plan, window) ? attempt(() => lineage(plan, result, window, this.run.execution)) : undefined;
  }

  private compare({ identities, origins }: Baseline, changed: Plan): Effect | undefined {
    const execution = new Execution(this.run.execution.connection, this.env);
    try {
      const other = execution.store(changed);
      const spare = new Map<string, number>();
      for (const row of this.identitiesIn(other)) spare.set(row, (spare.get(row) ?? 0) + 1);
      const lost = identities.flatMap((row, index) => {
        const count = spare.get(row) ?? 0;
        spare.set(row, count - 1);
        return count > 0 ? [] : [index];
      });
      if (!lost.length && other.count === identities.length) return undefined;
      return {
        origins() {
          const found = origins();
          return new Set(lost.map(row => found?.[row] ?? -1));
        },
      };
    } finally {
      execution.dispose();
    }
  }

  /** A change in a column that is made up, or not computed, shows nothing about the real one. */
  private identitiesIn(table: WorkTable): string[] {
    const { plan, standIns } = this.run;
    const real = table.columns.filter((_, index) => {
      const { restsOn, lacks } = standIns.ofColumn(plan, plan.columns[index]);
      return !restsOn.length && !lacks;
    });
    if (!real.length) return new Array<string>(table.count).fill('');
    const identity = identityOf(structOf(real), this.env);
    const rows: string[] = [];
    table.each(real, row => rows.push(identity(row)));
    return rows;
  }
}
