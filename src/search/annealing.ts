// Simulated annealing, chapter 2.

import { sumOf } from '../model/objective.js';
import type { Algorithm, Found, Task } from './algorithm.js';
import { BestPlan } from './kernel/best-plan.js';
import { initialPlan } from './kernel/initial-plan.js';
import { metropolisAccepts } from './kernel/metropolis.js';
import { NO_MOVE, Plan } from './kernel/plan.js';
import {
  checkTemperatures,
  commonParameters,
  coolingParameters,
  LOCAL_SEARCH,
  MAX_EVALUATIONS,
  wholeNumber,
} from './parameters.js';
import type { Random } from './random.js';

type Cooling = { T0: number | 'auto'; Tf: number; alpha: number; L?: number };

const T0_SAMPLES = 500;
const T0_ACCEPTANCE = 0.95;
/** About what `auto` comes to, for estimates of time. */
const USUAL_T0 = 30;

/** Algorithm 1: L proposals at each temperature, from T0 down to Tf. */
function anneal(task: Task, { T0, Tf, alpha, L }: Cooling): Found {
  const { graph, districts, random, trace, evaluations } = task;
  const plan = new Plan(graph, districts, task.price, initialPlan(graph, districts, random));
  plan.countsExcess = task.enforceRange;
  const best = new BestPlan(plan, task.enforceRange);
  const samples = T0 === 'auto' ? Math.min(T0_SAMPLES, Math.floor((evaluations ?? Infinity) / 10)) : 0;
  const start = T0 === 'auto' ? Math.max(Tf, estimateT0(plan, samples, random)) : T0;
  const temperatures = countTemperatures(start, Tf, alpha);
  const setUp = 1 + samples;
  const proposals = evaluations === undefined ? temperatures * (L as number) : evaluations - setUp;
  const perTemperature = proposals / temperatures;

  trace.expect(setUp + proposals);
  for (let made = 0; made < proposals; ) {
    trace.update(setUp + made, best.assignment);
    const k = Math.floor(made / perTemperature);
    const until = Math.min(Math.max(made + 1, Math.ceil((k + 1) * perTemperature)), proposals, trace.due - setUp);
    const steps = Math.min(until - made, 2 ** 20);
    walk(plan, best, start * alpha ** k, steps, random);
    made += steps;
  }
  return { assignment: best.assignment, evaluations: setUp + proposals, T0: T0 === 'auto' ? start : undefined };
}

/** Lines 5 to 15 of Algorithm 1. */
function walk(plan: Plan, best: BestPlan, temperature: number, steps: number, random: Random): void {
  plan.addUp();
  for (let step = 0; step < steps; step++) {
    const change = plan.proposeNeighbour(random);
    if (metropolisAccepts(change, temperature, random)) {
      plan.commit();
      best.offer(plan);
    } else best.offerRejected(plan, change);
  }
}

/** T0, T0·alpha, T0·alpha², … as long as they are not below Tf. */
function countTemperatures(T0: number, Tf: number, alpha: number): number {
  return Math.floor((Math.log(Tf) - Math.log(T0)) / Math.log(alpha) + 1e-9) + 1;
}

/** Section 2.1: a temperature at which nearly every worsening move of a sample is accepted. */
function estimateT0(plan: Plan, samples: number, random: Random): number {
  const rises = Array.from({ length: samples }, () => plan.proposeNeighbour(random)).filter(
    (change) => change > 0 && change !== NO_MOVE,
  );
  const accepted = (T: number): number => rises.reduce((sum, rise) => sum + Math.exp(-rise / T), 0);
  // The first of 1e-6 · 1.25ⁿ that is hot enough. By Jensen's inequality, the mean rise bounds it from above.
  const hottest = Math.min(Number.MAX_VALUE, sumOf(rises) / rises.length / -Math.log(T0_ACCEPTANCE));
  const ladder = [1e-6];
  for (let T = ladder[0]; T < 1.25 * hottest; ladder.push(T)) T *= 1.25;
  let rung = ladder.length - 1;
  while (rung > 0 && accepted(ladder[rung - 1]) >= T0_ACCEPTANCE * rises.length) rung--;
  return ladder[rung];
}

export const annealing: Algorithm = {
  name: 'sa',
  revision: 1,
  parameters: {
    ...commonParameters(false),
    ...coolingParameters({ T0: 'auto', Tf: 0.003, alpha: 0.95 }),
    L: wholeNumber('Proposals at each temperature in each set, in place of evaluations', 1, MAX_EVALUATIONS),
    local_search: LOCAL_SEARCH,
  },
  check: checkTemperatures,
  length(parameters) {
    const { T0, Tf, alpha, L } = parameters as Required<Cooling>;
    return L * countTemperatures(T0 === 'auto' ? Math.max(USUAL_T0, Tf) : T0, Tf, alpha);
  },
  search: (task, parameters) => anneal(task, parameters as Cooling),
};
