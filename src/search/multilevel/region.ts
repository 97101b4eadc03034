import type { Graph } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import { collapse, contract } from '../../model/unit-graph.js';
import { type Municipalities, municipalitiesWithin, renumberUnits } from './municipalities.js';

/** Connected territory to divide into districts. */
export interface Region {
  graph: Graph;
  districts: number;
  /** Present if the search chooses which municipalities to divide, and so must count exceptions and fractions. */
  municipalities?: Municipalities;
  /** Present if a group lies in several pieces that must share a district. It gives each unit's group, or -1. */
  tiedGroupOf?: Int32Array;
}

/** A region whose units are clusters of a finer one's. */
export interface CoarseLevel {
  region: Region;
  /** For each unit of the finer region, its cluster. */
  unitOf: Int32Array;
}

export function unitCount({ graph }: Region): number {
  return graph.population.length;
}

/**
 * Units may merge only if their labels are equal. This gives a label of its own to each unit that must stay alone: one
 * that holds several municipalities, or a piece of a tied group.
 */
export function withSoloLabels({ municipalities, tiedGroupOf }: Region, labels: Int32Array): Int32Array {
  if (!municipalities?.othersOf && !tiedGroupOf) return labels;
  const staysAlone = (unit: number): boolean =>
    !!municipalities?.othersOf?.has(unit) || (tiedGroupOf?.[unit] ?? -1) >= 0;
  return labels.map((label, unit) => (staysAlone(unit) ? -2 - unit : label));
}

export function mergeUnits(region: Region, unitOf: Int32Array, size: number): CoarseLevel {
  const { graph, districts, municipalities, tiedGroupOf } = region;
  return {
    region: {
      graph: contract(graph, unitOf, size),
      districts,
      municipalities: municipalities && renumberUnits(municipalities, unitOf, size),
      tiedGroupOf: tiedGroupOf && collapse(tiedGroupOf, unitOf, size),
    },
    unitOf,
  };
}

/** Some adjacent districts of a plan, as a region of their own. */
export interface Subregion {
  region: Region;
  /** For each of its units and districts, the number in the whole region. */
  units: number[];
  districts: readonly number[];
  /** How the plan divides it. */
  plan: Assignment;
}

export function subregion(whole: Region, plan: Assignment, districts: readonly number[]): Subregion {
  const { graph, municipalities, tiedGroupOf } = whole;
  const placeOf = new Int32Array(whole.districts).fill(-1);
  districts.forEach((district, place) => {
    placeOf[district] = place;
  });
  const units: number[] = [];
  const labels = new Int32Array(plan.length).fill(-1);
  for (let unit = 0; unit < plan.length; unit++) if (placeOf[plan[unit]] >= 0) labels[unit] = units.push(unit) - 1;
  const hasTiedUnits = tiedGroupOf && units.some((unit) => tiedGroupOf[unit] >= 0);
  return {
    region: {
      graph: contract(graph, labels, units.length),
      districts: districts.length,
      municipalities: municipalities && municipalitiesWithin(municipalities, plan, whole.districts, units, labels),
      tiedGroupOf: hasTiedUnits ? collapse(tiedGroupOf, labels, units.length) : undefined,
    },
    units,
    districts,
    plan: new Int32Array(units.map((unit) => placeOf[plan[unit]])),
  };
}

/** Returns a copy of the whole plan in which a subregion is divided as `part` says. */
export function withPart(
  plan: Assignment,
  { units, districts }: Pick<Subregion, 'units' | 'districts'>,
  part: Assignment,
): Assignment {
  const whole = plan.slice();
  units.forEach((unit, place) => {
    whole[unit] = districts[part[place]];
  });
  return whole;
}
