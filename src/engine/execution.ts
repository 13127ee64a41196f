import type { Plan, WindowPlan } from '../plan/plan';
import { ExecutionState } from './execution-state';
import { Program } from './program';
import { storedStep, windowStep } from './table-steps';
import type { WorkTable } from './work-table';
import { writePlan } from './write-plan';

/** One statement's run. It keeps what it has computed, so that the trace shows the very rows that gave the result. */
export class Execution extends ExecutionState {
  readonly root = new Program(this, writePlan);

  /** Computes a window that needs no outer row. It is then among `windowRuns`. */
  compute(plan: WindowPlan): void {
    this.root.step(plan, owner => windowStep(plan, owner));
  }

  /** Computes a plan's rows. */
  store(plan: Plan): WorkTable {
    const { table, run } = storedStep(plan, this.root);
    run();
    return table;
  }
}
