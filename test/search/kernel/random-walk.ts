// Makes every kind of move at random. It is compiled with the kernel, so that the moves can run with bounds checks on.
import { BestPlan } from '../../../src/search/kernel/best-plan.js';
import { FoodSource } from '../../../src/search/kernel/colony/food-source.js';
import { Onlooker } from '../../../src/search/kernel/colony/onlooker.js';
import { BlockMoves } from '../../../src/search/kernel/ine/block-moves.js';
import { Combination } from '../../../src/search/kernel/ine/combination.js';
import { InitialPlans } from '../../../src/search/kernel/initial-plans.js';
import { NO_MOVE } from '../../../src/search/kernel/move.js';
import { Plan } from '../../../src/search/kernel/plan.js';
import { type Floats, type Ints, type int, newFloats, newInts } from '../../../src/search/kernel/platform.js';
import type { Workspace } from '../../../src/search/kernel/workspace.js';

export * from '../../../src/search/kernel/api.js';

export function newPlan(work: Workspace): Plan {
  return new Plan(work).reset(new InitialPlans(work.graph, work.districts).draw(work.random));
}

export function walk(plan: Plan, steps: int): void {
  const work = plan.work;
  const guide = newPlan(work).districtOf;
  const best = new BestPlan(work.units, true, true).startFrom(plan);
  const source = new FoodSource(plan, newInts(work.units));
  const onlooker = new Onlooker(work, Infinity);
  const blocks = new BlockMoves(work);
  const combination = new Combination(work);
  for (let step = 0; step < steps; step++) {
    blocks.size = 1 + (step % 3);
    if (blocks.propose(plan) !== NO_MOVE) source.commit();
    onlooker.combine(source, guide, best);
  }
  for (let step = 0; step < steps; step++) {
    combination.make(plan, guide);
    if (step % 2 === 0) combination.undo(plan);
  }
}

export function assignmentOf(plan: Plan): Ints {
  return plan.districtOf;
}

export function borderOf(plan: Plan, district: int): Ints {
  return plan.districts[district].border;
}

export function totalsOf(plan: Plan, district: int): Floats {
  const own = plan.districts[district];
  const totals = newFloats(8);
  totals[0] = own.size;
  totals[1] = own.people;
  totals[2] = own.area;
  totals[3] = own.perimeter;
  totals[4] = own.borderSize;
  totals[5] = plan.cost;
  totals[6] = plan.excess;
  totals[7] = plan.outOfRange;
  return totals;
}
