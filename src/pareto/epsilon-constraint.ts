import type { DivisionCounts } from '../model/divisions.js';
import type { CostModel } from '../search/cost-model.js';
import {
  CycleWeights,
  drawExcessWeight,
  drawFractionWeight,
  EXCEPTION_WEIGHT_IN_FRACTIONS,
} from '../search/multilevel/penalties.js';
import {
  compareRanks,
  isWithin,
  NO_DIVISIONS,
  type ParetoPoint,
  type RankedPlan,
} from '../search/multilevel/ranking.js';
import type { Region } from '../search/multilevel/region.js';
import type { Redrawing, SearchContext, Strategy } from '../search/multilevel/strategy.js';
import { ParetoFront } from './front.js';
import { planByPools } from './pools.js';

/** The chance that a plan is made by first choosing pools of municipalities. */
const POOLS_CHANCE = { fromScratch: 0.5, redraw: 0.25 };

/** The usual size of a district's cost, which the penalty weights must follow. */
export const costScale = ({ compactnessWeight }: CostModel): number => Math.max(1, compactnessWeight);

/**
 * The multilevel engine's strategy in `solve`. It seeks the lowest f among the plans within limits on exceptions and
 * fractions, and keeps every other trade-off that it comes across.
 */
export class EpsilonConstraint implements Strategy {
  readonly keepsTradeOffs = true;
  private readonly front: ParetoFront<ParetoPoint | RankedPlan>;

  constructor(
    readonly limits: DivisionCounts,
    /** The least weight that a fraction gets while the plan is within the limits. */
    private readonly leastFractionWeight: number,
    /** The points that were found before. A plan that is no better than these is not kept. */
    known: ParetoPoint[],
  ) {
    this.front = new ParetoFront(known);
  }

  /** The plans that were found beyond the known points. */
  get newTradeOffs(): RankedPlan[] {
    return this.front.members.filter((member) => 'plan' in member);
  }

  /**
   * Divisions beyond the limits are saved at almost any cost. Within the limits they are traded for f at a random rate.
   */
  drawWeights({ random, costs }: SearchContext, current: DivisionCounts, isOutOfRange: boolean): CycleWeights {
    const { limits } = this;
    const scale = costScale(costs);
    // The penalty for being out of range grows with the scale of the costs. It also shrinks with the tolerance: most
    // moves leave a narrow range, and the full penalty would reject them all.
    const steepness =
      scale > 1 ? Math.max(1, scale * costs.tolerance * random.logUniform(0.1, isOutOfRange ? 100 : 10)) : 1;
    const excess = steepness * drawExcessWeight(random);
    if (!isWithin(limits, NO_DIVISIONS) && isWithin(current, limits)) {
      const fraction = random.logUniform(this.leastFractionWeight, 2 * scale);
      return new CycleWeights(scale, excess, fraction, random.logUniform(0.3, 10));
    }
    const fraction = scale * drawFractionWeight(random, isOutOfRange);
    const hasExceptionToSpare = current.exceptions < limits.exceptions;
    const perException = hasExceptionToSpare ? random.logUniform(0.05, 1) : EXCEPTION_WEIGHT_IN_FRACTIONS;
    return new CycleWeights(scale, excess, fraction, perException);
  }

  propose(
    region: Region,
    purpose: keyof typeof POOLS_CHANCE,
    current: DivisionCounts,
    context: SearchContext,
  ): RankedPlan | undefined {
    if (!region.municipalities || context.random.uniform() >= POOLS_CHANCE[purpose]) return undefined;
    return planByPools(region, current, context);
  }

  /** The limits are on the whole plan's counts, so two parts cannot be compared by themselves. */
  isImprovement({ whole, bestWhole }: Redrawing): boolean {
    return compareRanks(whole, bestWhole, this.limits) < 0;
  }

  wants(point: ParetoPoint): boolean {
    return this.front.admits(point);
  }

  report(plan: RankedPlan): void {
    if (plan.excess === 0) this.front.offer(plan);
  }
}
