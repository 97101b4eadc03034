// Splits a plan into parts whose figures add up to the plan's: its districts, and its territorial sets.

import { DisjointSets } from '../model/disjoint-sets.js';
import { membersOf, piecesOf } from '../model/graph.js';
import { measureDistricts } from '../model/measure.js';
import { sumOf } from '../model/objective.js';
import type { Assignment } from '../model/problem.js';
import { contract } from '../model/unit-graph.js';
import type { CostModel } from '../search/cost-model.js';
import { forEachUnitMunicipality, type Municipalities } from '../search/multilevel/municipalities.js';
import type { ParetoPoint } from '../search/multilevel/ranking.js';
import type { Region } from '../search/multilevel/region.js';

export interface Decomposition {
  plan: Assignment;
  /**
   * Each district's share of the figures. An exception is spread evenly over the districts that its municipality
   * shares.
   */
  shares: ParetoPoint[];
  /**
   * The districts of each territorial set. These sets come from the plan, whatever the typology: districts that divide
   * a municipality among them are in one set.
   */
  sets: number[][];
}

/** The region must have municipalities. */
export function decompose(region: Region, plan: Assignment, costs: CostModel): Decomposition {
  const { graph, districts } = region;
  const municipalities = region.municipalities as Municipalities;
  const { fits, extendsOutside } = municipalities;
  const shares = measureDistricts(graph, plan, districts).map(({ population, area, perimeter }) => ({
    exceptions: 0,
    fractions: 0,
    cost: costs.exact(population, area, perimeter),
  }));
  const districtsOf = Array.from(fits, (): number[] => []);
  const municipalitiesIn = new Int32Array(districts);
  forEachUnitMunicipality(municipalities, (unit, municipality) => {
    if (districtsOf[municipality].includes(plan[unit])) return;
    districtsOf[municipality].push(plan[unit]);
    municipalitiesIn[plan[unit]]++;
  });
  const linked = new DisjointSets(districts);
  districtsOf.forEach((all, municipality) => {
    linked.joinAll(all);
    const shared = all.filter((district) => municipalitiesIn[district] > 1);
    for (const district of shared) {
      shares[district].fractions += +(all.length > 1 || extendsOutside[municipality] > 0);
      shares[district].exceptions += fits[municipality] / shared.length;
    }
  });
  // A municipality in pieces can link districts that do not touch, but only a connected set can be searched.
  const { count, pieceOf } = piecesOf(contract(graph, plan, districts), linked.labels().labelOf);
  return { plan, shares, sets: membersOf(pieceOf, count) };
}

/** The figures of some districts together. The exceptions are exact for whole sets, and otherwise an estimate. */
export function shareOf({ shares }: Decomposition, districts: readonly number[]): ParetoPoint {
  const total = (key: keyof ParetoPoint): number => sumOf(districts.map((district) => shares[district][key]));
  return { exceptions: Math.round(total('exceptions')), fractions: total('fractions'), cost: total('cost') };
}
