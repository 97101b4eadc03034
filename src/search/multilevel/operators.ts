// The three ways in which the search makes a new plan: from scratch, from two parents, or by redrawing a few districts.

import { piecesOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import { EXCESS_ROUNDING } from '../kernel/best-plan.js';
import { randomPlan } from './corridors.js';
import { type CycleStart, cycle } from './cycle.js';
import { compareRanks, evaluatePlan, NO_DIVISIONS, type PlanRank, type RankedPlan } from './ranking.js';
import { type Region, subregion, withPart } from './region.js';
import type { SearchContext } from './strategy.js';

/** Runs a cycle on the whole region, reports every plan that it kept, and returns the best. */
function cycleOnWhole(region: Region, start: CycleStart, context: SearchContext): RankedPlan {
  const { strategy, random } = context;
  const result = cycle(region, start, context);
  // A cycle with no incumbent fails only if its random corridors left too few units. A region is searched
  // only if the shortest ones leave enough.
  const last = result?.last ?? evaluatePlan(region, randomPlan(region, random, 'shortest') as Assignment, context);
  const plans = [last, ...(result?.tradeOffs ?? []).map(({ plan }) => evaluatePlan(region, plan, context))];
  for (const plan of plans) strategy.report(plan);
  return plans.reduce((best, each) => (compareRanks(each, best, strategy.limits) < 0 ? each : best));
}

export function planFromScratch(region: Region, context: SearchContext): RankedPlan {
  const proposed = context.strategy.propose(region, 'fromScratch', NO_DIVISIONS, context);
  if (!proposed) return cycleOnWhole(region, {}, context);
  context.strategy.report(proposed);
  return proposed;
}

/** Anneals from the first parent, on clusters that cross no district border of either parent. */
export function recombine(region: Region, first: RankedPlan, second: RankedPlan, context: SearchContext): RankedPlan {
  const both = first.plan.map((district, unit) => district * region.districts + second.plan[unit]);
  const zoneOf = piecesOf(region.graph, both).pieceOf;
  return cycleOnWhole(region, { plan: first.plan, zoneOf, current: first }, context);
}

/** Draws a few adjacent districts afresh. Returns the new plan if it is an improvement, and otherwise `parent`. */
export function redraw(region: Region, parent: RankedPlan, context: SearchContext): RankedPlan {
  const { strategy, random } = context;
  // Removing an exception or a fraction can mean shifting people through many districts.
  const size = Math.floor(random.logUniform(2, region.municipalities ? 10 : 5));
  const area = subregion(region, parent.plan, drawAdjacentDistricts(region, parent, size, context));
  const oldPart = evaluatePlan(area.region, area.plan, context);

  let best = parent;
  for (const part of newDrawings(area.region, oldPart, parent, context)) {
    const whole: PlanRank = {
      excess: parent.excess - oldPart.excess + part.excess,
      exceptions: parent.exceptions - oldPart.exceptions + part.exceptions,
      fractions: parent.fractions - oldPart.fractions + part.fractions,
      misfits: 0,
      cost: parent.cost - oldPart.cost + part.cost,
    };
    const isImprovement = strategy.isImprovement({ part, oldPart, whole, bestWhole: best });
    if (!isImprovement && !(whole.excess <= EXCESS_ROUNDING && strategy.wants(whole))) continue;
    const made = evaluatePlan(region, withPart(parent.plan, area, part.plan), context);
    strategy.report(made);
    if (isImprovement) best = made;
  }
  return best;
}

function newDrawings(area: Region, incumbent: RankedPlan, parent: RankedPlan, context: SearchContext): RankedPlan[] {
  const proposed = context.strategy.propose(area, 'redraw', parent, context);
  if (proposed) return [proposed];
  const result = cycle(area, { incumbent, current: parent }, context);
  return result ? [...result.tradeOffs.map((each) => ({ ...each, excess: 0, misfits: 0 })), result.last] : [];
}

/** Grows a connected choice of districts. It starts from a district out of range if there is one. */
function drawAdjacentDistricts(region: Region, parent: RankedPlan, size: number, context: SearchContext): number[] {
  const { random } = context;
  const { plan } = parent;
  const { offsets, neighbours } = region.graph;
  const outOfRange = parent.excess > 0 ? districtsOutOfRange(region, plan, context) : [];
  const chosen = [outOfRange.length > 0 ? outOfRange[random.below(outOfRange.length)] : random.below(region.districts)];
  const touching: number[] = [];
  while (chosen.length < Math.min(size, region.districts)) {
    const newest = chosen[chosen.length - 1];
    const around = new Set<number>();
    for (let unit = plan.indexOf(newest); unit >= 0; unit = plan.indexOf(newest, unit + 1)) {
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        if (plan[neighbours[at]] !== newest) around.add(plan[neighbours[at]]);
      }
    }
    // A district is listed once for each chosen district that it touches, which favours a compact choice.
    touching.push(...around);
    const free = touching.filter((district) => !chosen.includes(district));
    chosen.push(free[random.below(free.length)]);
  }
  return chosen;
}

function districtsOutOfRange({ graph, districts }: Region, plan: Assignment, { costs }: SearchContext): number[] {
  const people = new Float64Array(districts);
  for (let unit = 0; unit < plan.length; unit++) people[plan[unit]] += graph.population[unit];
  return [...people.keys()].filter((district) => costs.excess(people[district]) > 0);
}
