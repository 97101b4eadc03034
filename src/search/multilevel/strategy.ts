import type { DivisionCounts } from '../../model/divisions.js';
import type { EvaluationBudget } from '../kernel/budget.js';
import type { Random } from '../random.js';
import type { CycleWeights } from './penalties.js';
import type { ParetoPoint, PlanRank, RankedPlan, Scoring } from './ranking.js';
import type { Region } from './region.js';

/** What every step of the multilevel search works with. */
export interface SearchContext extends Scoring {
  random: Random;
  budget: EvaluationBudget;
  strategy: Strategy;
}

/** A new drawing of a few districts, beside what it would replace. */
export interface Redrawing {
  part: PlanRank;
  oldPart: PlanRank;
  /** The whole plan with the new part, estimated from the difference between the two parts. */
  whole: PlanRank;
  bestWhole: PlanRank;
}

/**
 * All that differs between the engine's two uses. `LEXICOGRAPHIC` seeks one best plan. `EpsilonConstraint`, in pareto/,
 * seeks the lowest f within limits on exceptions and fractions, and collects the trade-offs that it passes.
 */
export interface Strategy {
  /** Exceptions and fractions up to these limits do not lower a plan's rank. */
  readonly limits: DivisionCounts;
  /** Whether the last pass of a cycle keeps every trade-off that it passes, or only its best plan. */
  readonly keepsTradeOffs: boolean;
  /** `current` has the counts of the whole plan that is being improved. */
  drawWeights(context: SearchContext, current: DivisionCounts, isOutOfRange: boolean): CycleWeights;
  /** May make a plan of the region in some other way than by one cycle. */
  propose(
    region: Region,
    purpose: 'fromScratch' | 'redraw',
    current: DivisionCounts,
    context: SearchContext,
  ): RankedPlan | undefined;
  isImprovement(redrawing: Redrawing): boolean;
  /** Whether a whole plan in range with these figures should be made and reported, though it is no improvement. */
  wants(point: ParetoPoint): boolean;
  /** Gets each whole plan that the engine makes. */
  report(plan: RankedPlan): void;
}
