// Simulated annealing, chapter 2 of the document.

import { BestPlan } from './best-plan.js';
import { InitialPlans } from './initial-plans.js';
import { metropolisAccepts } from './metropolis.js';
import { NO_MOVE } from './move.js';
import { Plan } from './plan.js';
import { exp, type Floats, type Ints, type int, log, newFloats, pow, toInt } from './platform.js';
import type { Workspace } from './workspace.js';

/** Passing this as T0 asks for an estimate from a sample of moves. */
export const AUTO_T0: number = 0;
const T0_SAMPLES = 500;
const T0_ACCEPTANCE = 0.95;
/** The running totals are summed afresh at least this often. */
const LONGEST_WALK = 1 << 20;

/**
 * Algorithm 1: L proposals at each temperature, from T0 down to Tf. Under a budget, L is whatever spreads the budget
 * evenly over the temperatures. Returns the best plan seen.
 */
export function anneal(work: Workspace, T0: number, Tf: number, alpha: number, L: number): Ints {
  const budget = work.budget;
  const trace = work.trace;
  const plan = new Plan(work).reset(new InitialPlans(work.graph, work.districts).draw(work.random));
  budget.spent++;
  const best = new BestPlan(work.units, work.enforceRange, true).startFrom(plan);
  if (T0 === AUTO_T0) trace.estimatedT0 = Math.max(Tf, estimateT0(plan));
  const first = T0 === AUTO_T0 ? trace.estimatedT0 : T0;
  const temperatures = countTemperatures(first, Tf, alpha);
  const proposals = budget.total === Infinity ? temperatures * L : budget.left;
  const perTemperature = proposals / temperatures;

  trace.expect(budget.spent + proposals);
  for (let made: number = 0; made < proposals; ) {
    trace.update(budget.spent, best.assignment);
    const k = Math.floor(made / perTemperature);
    const endOfTemperature = Math.min(Math.max(made + 1, Math.ceil((k + 1) * perTemperature)), proposals);
    const steps = budget.take(Math.min(endOfTemperature - made, Math.min(trace.due - budget.spent, LONGEST_WALK)));
    walk(plan, best, first * pow(alpha, k), toInt(steps));
    made += steps;
  }
  return best.assignment;
}

/**
 * Lines 5 to 15 of Algorithm 1.
 * @noinline
 */
function walk(plan: Plan, best: BestPlan, temperature: number, steps: int): void {
  const random = plan.work.random;
  plan.sumAfresh();
  for (let step = 0; step < steps; step++) {
    const change = plan.proposeNeighbour();
    if (metropolisAccepts(change, temperature, random)) {
      plan.commit();
      best.offer(plan);
    } else best.offerRejected(plan, change);
  }
}

/** Counts T0, T0·alpha, T0·alpha², … as long as they are not below Tf. */
export function countTemperatures(T0: number, Tf: number, alpha: number): number {
  return Math.floor((log(Tf) - log(T0)) / log(alpha) + 1e-9) + 1;
}

/**
 * Section 2.1: the lowest of the temperatures 1e-6 · 1.25ⁿ at which nearly all worse moves of a sample are accepted.
 */
function estimateT0(plan: Plan): number {
  const budget = plan.work.budget;
  const samples = toInt(budget.take(Math.min(T0_SAMPLES, Math.floor(budget.total / 10))));
  const rises = newFloats(samples);
  let count = 0;
  let sum: number = 0;
  for (let sample = 0; sample < samples; sample++) {
    const change = plan.proposeNeighbour();
    if (change > 0 && change !== NO_MOVE) {
      rises[count++] = change;
      sum += change;
    }
  }
  // By Jensen's inequality this temperature is hot enough, so the search goes down from just above it.
  const hotEnough = Math.min(Number.MAX_VALUE, sum / count / -log(T0_ACCEPTANCE));
  let n = 0;
  for (let T = 1e-6; T < 1.25 * hotEnough; T *= 1.25) n++;
  while (n > 0 && expectedAccepted(rises, count, nthTemperature(n - 1)) >= T0_ACCEPTANCE * count) n--;
  return nthTemperature(n);
}

/** It multiplies step by step, since `pow` would round differently from stored trials. */
function nthTemperature(n: int): number {
  let T = 1e-6;
  for (let step = 0; step < n; step++) T *= 1.25;
  return T;
}

function expectedAccepted(rises: Floats, count: int, temperature: number): number {
  let sum: number = 0;
  for (let index = 0; index < count; index++) sum += exp(-rises[index] / temperature);
  return sum;
}
