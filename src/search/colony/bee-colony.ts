// The artificial bee colony, chapter 3.

import type { Algorithm, Found, Task } from '../algorithm.js';
import { BestPlan, COST_ROUNDING } from '../kernel/best-plan.js';
import { CutFinder } from '../kernel/cut-finder.js';
import { InitialPlans } from '../kernel/initial-plan.js';
import { Plan } from '../kernel/plan.js';
import { commonParameters, LOCAL_SEARCH, MAX_EVALUATIONS, wholeNumber } from '../parameters.js';
import type { Random } from '../random.js';
import { FoodSource } from './food-source.js';
import { Onlooker } from './onlooker.js';

type Colony = { M: number; N: number; L?: number };

/** Algorithm 2. A budget can end it in mid-iteration. */
function forage(task: Task, { M, N, L = Infinity }: Colony): Found {
  const { graph, districts, random, trace, evaluations: budget = Infinity } = task;
  const cuts = new CutFinder(graph);
  const starts = new InitialPlans(graph, districts);
  const onlooker = new Onlooker(graph.population.length);
  const sources = Array.from(
    { length: Math.min(M, budget) },
    () => new FoodSource(new Plan(graph, districts, task.price, starts.draw(random), cuts)),
  );
  const best = new BestPlan(sources[0].plan, task.enforceRange);
  for (const { plan } of sources) {
    plan.countsExcess = task.enforceRange;
    best.offer(plan);
  }
  const wheel = new Float64Array(M);
  let spent = sources.length;

  trace.expect(Math.min(budget, M + 2 * M * L));
  for (let iteration = 1; iteration <= L && spent < budget; iteration++) {
    trace.update(spent, best.assignment);
    for (let i = 0; i < M && spent < budget; i++, spent++) {
      if (employ(sources[i], best, random)) sources[i].lastChange = iteration;
    }
    for (let i = 0, sum = 0; i < sources.length; i++) {
      sum += quality(sources[i].plan.cost);
      wheel[i] = sum;
    }
    for (let bee = 0; bee < M && spent < budget; bee++, spent++) {
      const origin = spin(wheel, random);
      const ahead = origin + 1 + random.below(M - 1);
      const destination = ahead - (M & ((M - 1 - ahead) >> 31));
      if (onlooker.visit(sources[origin], sources[destination], best, random)) sources[origin].lastChange = iteration;
    }
    for (let i = 0; i < M && spent < budget; i++) {
      if (iteration - sources[i].lastChange < N) continue;
      sources[i].replace(starts.draw(random));
      best.offer(sources[i].plan);
      sources[i].lastChange = iteration;
      spent++;
    }
  }
  return { assignment: best.assignment, evaluations: spent };
}

/** An employed bee tries one neighbour (section 2.2.2), and keeps it if it is better. */
function employ(source: FoodSource, best: BestPlan, random: Random): boolean {
  const { plan } = source;
  const change = plan.proposeNeighbour(random);
  if (change < -COST_ROUNDING) {
    source.commit();
    best.offer(plan);
    return true;
  }
  best.offerRejected(plan, change);
  return false;
}

/** The document's Calidad, which it leaves undefined; this is Karaboga's. */
export function quality(cost: number): number {
  return cost >= 0 ? 1 / (1 + cost) : 1 - cost;
}

/** Equation 3.1: a source in proportion to its quality, from the running sums of the qualities. */
export function spin(wheel: Float64Array, random: Random): number {
  const draw = random.uniform() * wheel[wheel.length - 1];
  let low = 0;
  // A binary search without a branch, since each would be a toss of a coin.
  for (let size = wheel.length; size > 1; size -= size >> 1)
    low += (size >> 1) & (0 - +(wheel[low + (size >> 1) - 1] <= draw));
  return low;
}

export const beeColony: Algorithm = {
  name: 'abc',
  revision: 1,
  parameters: {
    ...commonParameters(false),
    M: wholeNumber('Food sources', 2, 10_000, 10),
    N: wholeNumber('Iterations without change before a scout replaces a source', 1, MAX_EVALUATIONS, 300),
    L: wholeNumber('Iterations in each set, in place of evaluations', 1, MAX_EVALUATIONS),
    local_search: LOCAL_SEARCH,
  },
  length(parameters) {
    const { M, L } = parameters as Required<Colony>;
    return M + 2 * M * L;
  },
  search: (task, parameters) => forage(task, parameters as Colony),
};
