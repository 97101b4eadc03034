// Measures a plan's districts and computes their costs for the checker, without any of the search's running totals.

import type { Graph } from './graph.js';
import type { Objective } from './objective.js';
import { compactnessCost, populationCost, type Range } from './objective.js';
import type { Assignment } from './problem.js';

export interface DistrictSize {
  population: number;
  area: number;
  perimeter: number;
}

export interface DistrictScore extends DistrictSize {
  /** The district's number, counted from 1. */
  district: number;
  /** The district's population over the mean population, minus 1: P_D / P_M − 1 in the document. */
  deviation: number;
  in_range: boolean;
  /** The cost of the deviation, equations 1.1 and 1.2. */
  c1: number;
  /** The cost of the shape, equation 1.5, before it is multiplied by `compactness_weight`. */
  c2: number;
}

export interface Costs {
  /** The objective f of equation 1.6: `c1` + `compactness_weight` × `c2`, each summed over the districts. */
  objective: number;
  c1: number;
  c2: number;
  out_of_range: number;
  max_deviation: number;
  districts: DistrictScore[];
}

export function measureDistricts(graph: Graph, plan: Assignment, districts: number): DistrictSize[] {
  const sizes = Array.from({ length: districts }, () => ({ population: 0, area: 0, perimeter: 0 }));
  const { offsets, neighbours, lengths } = graph;
  for (let unit = 0; unit < plan.length; unit++) {
    let outline = graph.perimeter[unit];
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      if (plan[neighbours[at]] === plan[unit]) outline -= lengths[at];
    }
    const size = sizes[plan[unit]];
    size.population += graph.population[unit];
    size.area += graph.area[unit];
    size.perimeter += outline;
  }
  return sizes;
}

export function costsOf(sizes: DistrictSize[], range: Range, objective: Objective): Costs {
  const costs: Costs = { objective: 0, c1: 0, c2: 0, out_of_range: 0, max_deviation: 0, districts: [] };
  sizes.forEach(({ population, area, perimeter }, index) => {
    const deviation = population / range.mean - 1;
    const in_range = population >= range.lower && population <= range.upper;
    const c1 = populationCost(deviation, objective);
    const c2 = area > 0 ? compactnessCost(perimeter, area, objective) : 0;
    costs.districts.push({ district: index + 1, population, deviation, in_range, c1, c2, area, perimeter });
    costs.c1 += c1;
    costs.c2 += c2;
    if (!in_range) costs.out_of_range++;
    costs.max_deviation = Math.max(costs.max_deviation, Math.abs(deviation));
  });
  costs.objective = costs.c1 + objective.compactness_weight * costs.c2;
  return costs;
}
