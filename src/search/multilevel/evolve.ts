// The multilevel engine. Annealing that moves one section at a time changes the shapes of districts only slowly. This
// search first merges sections into clusters and anneals those, and then refines the result on smaller and smaller
// clusters (cycle.ts). It keeps a small population of plans, and makes each child from scratch or by recombination,
// followed by redrawing a few districts at a time (operators.ts). A `Strategy` says what counts as better.
//
// It is the algorithm `multilevel`, it derives typologies, and it does the work of `solve`.

import { planFromScratch, recombine, redraw } from './operators.js';
import { Population } from './population.js';
import { compareRanks, type RankedPlan } from './ranking.js';
import type { Region } from './region.js';
import type { SearchContext } from './strategy.js';

/**
 * Makes children until the budget is spent, and returns the best plan. `onStep` gets the best so far after each step.
 */
export function evolve(
  region: Region,
  populationSize: number,
  context: SearchContext,
  onStep: (best: RankedPlan) => void = () => {},
): RankedPlan {
  const { limits } = context.strategy;
  const population = new Population(region, populationSize, limits);
  let best: RankedPlan | undefined;
  do {
    const child = makeChild(region, population.drawParents(context.random), context, (plan) => {
      if (!best || compareRanks(plan, best, limits) < 0) best = plan;
      onStep(best);
    });
    population.admit(child);
  } while (context.budget.left > 0);
  return best as RankedPlan;
}

/** Makes a plan from two parents, one or none. `onStep` gets the child as it is after each step. */
export function makeChild(
  region: Region,
  [first, second]: readonly RankedPlan[],
  context: SearchContext,
  onStep: (child: RankedPlan) => void,
): RankedPlan {
  let child = first ?? planFromScratch(region, context);
  if (second) child = recombine(region, child, second, context);
  onStep(child);
  const redraws = region.districts > 2 ? Math.ceil(region.districts / 2) : 0;
  for (let count = 0; count < redraws && context.budget.left > 0; count++) {
    child = redraw(region, child, context);
    onStep(child);
  }
  return child;
}
