// The artificial bee colony, chapter 3 of the document. It keeps M plans, called food sources. In each iteration,
// employed bees try a neighbour of each source, onlookers combine two sources, and scouts replace the sources that
// have not changed for N iterations.

import { BestPlan, COST_ROUNDING } from '../best-plan.js';
import { InitialPlans } from '../initial-plans.js';
import { Plan } from '../plan.js';
import { type Floats, type Ints, type int, type List, newFloats, newInts, newList, toBit, toInt } from '../platform.js';
import type { RandomStream } from '../random-stream.js';
import type { Workspace } from '../workspace.js';
import { FoodSource } from './food-source.js';
import { Onlooker } from './onlooker.js';

/** Algorithm 2, for L iterations. A budget can end it in the middle of one. Returns the best plan seen. */
export function runBeeColony(work: Workspace, M: int, N: number, L: number): Ints {
  const budget = work.budget;
  const colony = new Colony(work, toInt(budget.take(M)));
  work.trace.expect(Math.min(budget.total, M + 2 * M * L));
  for (let iteration: number = 1; iteration <= L && budget.left > 0; iteration++) {
    work.trace.update(budget.spent, colony.best.assignment);
    colony.sendEmployedBees(toInt(budget.take(M)), iteration);
    colony.sendOnlookers(toInt(budget.take(M)), iteration);
    colony.sendScouts(N, iteration);
  }
  return colony.best.assignment;
}

class Colony {
  readonly best: BestPlan;
  private readonly sources: List<FoodSource>;
  private readonly initialPlans: InitialPlans;
  private readonly onlooker: Onlooker;
  /** The running sums of the sources' qualities. */
  private readonly wheel: Floats;

  constructor(
    private readonly work: Workspace,
    size: int,
  ) {
    this.best = new BestPlan(work.units, work.enforceRange, true);
    this.initialPlans = new InitialPlans(work.graph, work.districts);
    this.onlooker = new Onlooker(work, -COST_ROUNDING);
    this.wheel = newFloats(size);
    this.sources = newList<FoodSource>(size);
    const scratch = newInts(work.units);
    for (let i = 0; i < size; i++) {
      const plan = new Plan(work).reset(this.initialPlans.draw(work.random));
      this.sources[i] = new FoodSource(plan, scratch);
      if (i === 0) this.best.startFrom(plan);
      else this.best.offer(plan);
    }
  }

  /**
   * Each bee tries one neighbour of its source (section 2.2.2), and keeps it if it is better.
   * @noinline
   */
  sendEmployedBees(bees: int, iteration: number): void {
    for (let i = 0; i < bees; i++) {
      const source = this.sources[i];
      const change = source.plan.proposeNeighbour();
      if (change < -COST_ROUNDING) {
        source.commit();
        source.lastChange = iteration;
        this.best.offer(source.plan);
      } else this.best.offerRejected(source.plan, change);
    }
  }

  /**
   * Each onlooker chooses a source by its quality, and combines it with a uniform one of the others.
   * @noinline
   */
  sendOnlookers(bees: int, iteration: number): void {
    const sources = this.sources;
    const random = this.work.random;
    const M = sources.length;
    let sum: number = 0;
    for (let i = 0; i < M; i++) {
      sum += quality(sources[i].plan.cost);
      this.wheel[i] = sum;
    }
    for (let bee = 0; bee < bees; bee++) {
      const origin = spinWheel(this.wheel, random);
      const ahead = origin + 1 + random.below(M - 1);
      const guide = sources[ahead - M * toBit(ahead >= M)].plan.districtOf;
      if (this.onlooker.combine(sources[origin], guide, this.best)) sources[origin].lastChange = iteration;
    }
  }

  /** @noinline */
  sendScouts(N: number, iteration: number): void {
    for (let i = 0; i < this.sources.length; i++) {
      const source = this.sources[i];
      if (iteration - source.lastChange < N || this.work.budget.take(1) === 0) continue;
      source.replace(this.initialPlans.draw(this.work.random));
      source.lastChange = iteration;
      this.best.offer(source.plan);
    }
  }
}

/** The quality of a source ("Calidad"). The document does not define it, so this is Karaboga's formula. */
export function quality(cost: number): number {
  return cost >= 0 ? 1 / (1 + cost) : 1 - cost;
}

/**
 * Equation 3.1: draws a source in proportion to its quality, from the running sums of the qualities.
 * @inline
 */
export function spinWheel(wheel: Floats, random: RandomStream): int {
  const draw = random.uniform() * wheel[wheel.length - 1];
  let low = 0;
  // This binary search has no branch, since the processor could predict none.
  for (let size = wheel.length; size > 1; size -= size >> 1) {
    low += (size >> 1) & -toBit(wheel[low + (size >> 1) - 1] <= draw);
  }
  return low;
}
