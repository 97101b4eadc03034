// A job evolves one subproblem's population for about a tenth of a second. A job and its result are plain data, so that
// any thread can run it.

import type { DivisionCounts } from '../model/divisions.js';
import type { CostModel } from '../search/cost-model.js';
import { EvaluationBudget } from '../search/kernel/budget.js';
import { makeChild } from '../search/multilevel/evolve.js';
import { POPULATION_SIZE, Population } from '../search/multilevel/population.js';
import type { ParetoPoint, RankedPlan } from '../search/multilevel/ranking.js';
import type { Region } from '../search/multilevel/region.js';
import { Random } from '../search/random.js';
import { EpsilonConstraint } from './epsilon-constraint.js';

/** What a job works on. */
export interface JobSubject {
  region: Region;
  limits: DivisionCounts;
  members: RankedPlan[];
  /** Plans from the front. They join the population if they are good enough. */
  migrants: RankedPlan[];
  /** The points of the front, so that the job reports only what is better. */
  known: ParetoPoint[];
  /** The least weight that a fraction gets while the plan is within the limits. */
  leastFractionWeight: number;
  /** The chance that a child is just the best plan with some districts redrawn. */
  redrawBestChance: number;
}

export interface EvolutionJob extends JobSubject {
  seed: [seed: number, job: number];
  /** It starts no further child after `quota` evaluations, and breaks off a child at `mostEvaluations`. */
  quota: number;
  mostEvaluations: number;
}

export interface EvolutionResult {
  /** The new members of the population. */
  children: RankedPlan[];
  /** The plans that are better than the known points in some respect. */
  tradeOffs: RankedPlan[];
  evaluations: number;
}

/** Even when it is stopped at once, a job returns a plan if its population had none. */
export function runJob(job: EvolutionJob, costs: CostModel, isStopped: () => boolean): EvolutionResult {
  const { region, limits, members, migrants, redrawBestChance } = job;
  const population = new Population(region, POPULATION_SIZE, limits, members);
  for (const migrant of migrants) population.admit(migrant);
  const strategy = new EpsilonConstraint(limits, job.leastFractionWeight, job.known);
  const random = new Random(...job.seed);
  const budget = new EvaluationBudget(job.mostEvaluations);
  const context = { costs, enforceRange: true, random, budget, strategy };
  const endIfStopped = (): void => {
    if (isStopped()) budget.total = budget.spent;
  };
  if (population.best) endIfStopped();
  while (budget.left > 0 && budget.spent < job.quota) {
    const { best } = population;
    const redrawsBest = best && region.districts > 2 && redrawBestChance > 0 && random.uniform() < redrawBestChance;
    population.admit(makeChild(region, redrawsBest ? [best] : population.drawParents(random), context, endIfStopped));
  }
  return {
    children: population.members.filter((member) => !members.includes(member) && !migrants.includes(member)),
    tradeOffs: strategy.newTradeOffs,
    evaluations: budget.spent,
  };
}
