// INE's programs end by themselves, so Deslinde adds this schedule to make them spend a given budget. Before each
// stage, L is fitted to the evaluations that are left and to the cooling still ahead. A run that freezes early is
// followed by another, which is expected to freeze at about the same temperature.

import type { BestPlan } from '../best-plan.js';
import type { Workspace } from '../workspace.js';
import type { Cooling } from './cooling.js';

/** Another run starts only if more than this share of the budget is left. */
const SHARE_WORTH_A_RUN = 0.15;
/** A run is given time to cool to this share of the temperature at which the last one ended. */
const FREEZING_MARGIN = 0.8;

export class StageSchedule {
  private expectedEnd: number;

  constructor(
    private readonly work: Workspace,
    private readonly cooling: Cooling,
    /** It is used only where there is no budget. */
    private readonly L: number,
    /** The number of plans that take the steps of each stage. */
    private readonly walkers: number,
  ) {
    this.expectedEnd = cooling.Tf;
    work.trace.expect(work.budget.total === Infinity ? cooling.mostEvaluations(L, walkers) : work.budget.total);
  }

  hasNextStage(): boolean {
    return !this.cooling.ended && this.work.budget.left > 0;
  }

  /** Traces the best plan, and returns the number of steps that each walker takes in the coming stage. */
  beginStage(best: BestPlan): number {
    const budget = this.work.budget;
    const cooling = this.cooling;
    this.work.trace.update(budget.spent, best.assignment);
    if (budget.total === Infinity) return cooling.steps * this.L;
    const last = cooling.temperature > this.expectedEnd ? this.expectedEnd : cooling.Tf;
    return cooling.steps * Math.ceil(budget.left / this.walkers / cooling.mostSteps(last));
  }

  /** Prepares another run, and tells whether enough of the budget is left for it. */
  restart(): boolean {
    this.expectedEnd = Math.max(this.cooling.Tf, FREEZING_MARGIN * this.cooling.temperature);
    this.cooling.restart();
    return this.work.budget.left > SHARE_WORTH_A_RUN * this.work.budget.total;
  }
}
