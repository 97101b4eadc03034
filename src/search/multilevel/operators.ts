// The ways in which the search makes a new plan from those that it has.
import { piecesOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import { assess, type Candidate, compareRanks } from './candidate.js';
import { cycle } from './cycle.js';
import { type Region, subregion } from './region.js';
import type { Search } from './search.js';

/** A plan from nothing. */
export function restart(region: Region, search: Search): Candidate {
  return cycle(region, {}, search) as Candidate;
}

/** Anneals from `first` on a graph coarsened only across borders that neither parent cuts. */
export function recombine(region: Region, first: Candidate, second: Candidate, search: Search): Candidate {
  const both = first.plan.map((district, unit) => district * region.districts + second.plan[unit]);
  const zones = piecesOf(region.graph, both).pieceOf;
  return cycle(region, { plan: first.plan, zones }, search) as Candidate;
}

/** Solves a few adjacent districts afresh, and keeps the outcome if it ranks better. */
export function redraw(region: Region, candidate: Candidate, search: Search): Candidate {
  // Mending an exception or a fraction can mean shifting people through many districts.
  const wanted = Math.floor(search.random.between(2, region.municipal ? 10 : 5));
  const chosen = adjacentDistricts(region, candidate, wanted, search);
  const part = subregion(region, candidate.plan, chosen);
  const rival = assess(part.region, part.plan, search);
  const drawn = cycle(part.region, { rival }, search);
  if (!drawn || compareRanks(drawn, rival) >= 0) return candidate;
  const plan = candidate.plan.slice();
  part.units.forEach((unit, place) => {
    plan[unit] = chosen[drawn.plan[place]];
  });
  return assess(region, plan, search);
}

/** Grows a connected choice of districts, from one that is out of range if there is any. */
function adjacentDistricts(region: Region, candidate: Candidate, wanted: number, search: Search): number[] {
  const { random } = search;
  const { plan } = candidate;
  const { offsets, neighbours } = region.graph;
  const troubled = candidate.excess > 0 ? outOfRange(region, plan, search) : [];
  const chosen = [troubled.length > 0 ? troubled[random.below(troubled.length)] : random.below(region.districts)];
  const touching: number[] = [];
  while (chosen.length < Math.min(wanted, region.districts)) {
    const newest = chosen[chosen.length - 1];
    const around = new Set<number>();
    for (let unit = 0; unit < plan.length; unit++) {
      if (plan[unit] !== newest) continue;
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) around.add(plan[neighbours[at]]);
    }
    // A district is listed once for each chosen one that it touches, which favours compact choices.
    touching.push(...around);
    const free = touching.filter((district) => !chosen.includes(district));
    chosen.push(free[random.below(free.length)]);
  }
  return chosen;
}

function outOfRange({ graph, districts }: Region, plan: Assignment, { price }: Search): number[] {
  const people = new Float64Array(districts);
  for (let unit = 0; unit < plan.length; unit++) people[plan[unit]] += graph.population[unit];
  return [...people.keys()].filter((district) => price.excess(people[district]) > 0);
}
