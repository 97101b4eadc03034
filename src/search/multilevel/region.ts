import type { Assignment } from '../../model/problem.js';
import { collapse, contract, type UnitGraph } from '../../model/unit-graph.js';

/** What counting exceptions and fractions needs. */
export interface Municipal {
  /** By unit. */
  of: Int32Array;
  /** The other municipalities of the few units that hold several. */
  also?: Map<number, number[]>;
  /** By municipality: 1 if it fits whole districts, so that sharing one makes it an exception. */
  fits: Uint8Array;
  /** The districts that it should have here for the least deviation; -1 for no preference. */
  preferred: Int32Array;
  /** 1 if part of it lies outside the region, so that it is never whole in a district of the region. */
  cut: Uint8Array;
}

/** Connected territory to divide. With `municipal`, the search chooses which municipalities to divide. */
export interface Region {
  graph: UnitGraph;
  districts: number;
  municipal?: Municipal;
  /** By unit, where a group is in pieces that must share a district: the group, or -1. */
  tied?: Int32Array;
}

/** A coarser view of a region, and each finer unit's place in it. */
export interface Level {
  region: Region;
  unitOf: Int32Array;
}

export function unitCount({ graph }: Region): number {
  return graph.population.length;
}

/** Each unit's municipality or, for one that must merge with no other, a number of its own below -1. */
export function mergeLabels({ municipal, tied }: Region, labels: Int32Array): Int32Array {
  if (!municipal?.also && !tied) return labels;
  return labels.map((label, unit) => (municipal?.also?.has(unit) || (tied && tied[unit] >= 0) ? -2 - unit : label));
}

/** `also` for the units that `labels` keeps, under their new numbers. */
function relabel(also: Municipal['also'], labels: Int32Array): Municipal['also'] {
  const kept = [...(also ?? [])].filter(([unit]) => labels[unit] >= 0);
  return kept.length > 0 ? new Map(kept.map(([unit, others]) => [labels[unit], others])) : undefined;
}

export function coarser(region: Region, unitOf: Int32Array, size: number): Level {
  const { graph, districts, municipal, tied } = region;
  return {
    region: {
      graph: contract(graph, unitOf, size),
      districts,
      municipal: municipal && {
        ...municipal,
        of: collapse(municipal.of, unitOf, size),
        also: relabel(municipal.also, unitOf),
      },
      tied: tied && collapse(tied, unitOf, size),
    },
    unitOf,
  };
}

/** Some adjacent districts of a plan as a region of their own, with its units and its part of the plan. */
export function subregion(
  { graph, districts, municipal, tied }: Region,
  plan: Assignment,
  chosen: readonly number[],
): { region: Region; units: number[]; plan: Assignment } {
  const placeOf = new Int32Array(districts).fill(-1);
  chosen.forEach((district, place) => {
    placeOf[district] = place;
  });
  const units: number[] = [];
  const labels = new Int32Array(plan.length).fill(-1);
  for (let unit = 0; unit < plan.length; unit++) if (placeOf[plan[unit]] >= 0) labels[unit] = units.push(unit) - 1;
  return {
    region: {
      graph: contract(graph, labels, units.length),
      districts: chosen.length,
      municipal: municipal && municipalWithin(municipal, plan, districts, units, labels),
      tied: tied && units.some((unit) => tied[unit] >= 0) ? collapse(tied, labels, units.length) : undefined,
    },
    units,
    plan: Int32Array.from(units, (unit) => placeOf[plan[unit]]),
  };
}

/** The plan with a subregion's `units` drawn anew. */
export function withPart(
  plan: Assignment,
  units: readonly number[],
  chosen: readonly number[],
  part: Assignment,
): Assignment {
  const whole = plan.slice();
  units.forEach((unit, place) => {
    whole[unit] = chosen[part[place]];
  });
  return whole;
}

/** Calls `visit` for each unit and each municipality that it holds. */
export function eachHolding({ of, also }: Municipal, visit: (unit: number, municipality: number) => void): void {
  for (let unit = 0; unit < of.length; unit++) visit(unit, of[unit]);
  for (const [unit, others] of also ?? []) for (const other of others) visit(unit, other);
}

function municipalWithin(
  whole: Municipal,
  plan: Assignment,
  districts: number,
  units: number[],
  labels: Int32Array,
): Municipal {
  const numberOf = new Int32Array(whole.fits.length).fill(-1);
  const present: number[] = [];
  const renumber = (municipality: number): number => {
    if (numberOf[municipality] < 0) numberOf[municipality] = present.push(municipality) - 1;
    return numberOf[municipality];
  };
  const of = new Int32Array(units.map((unit) => renumber(whole.of[unit])));
  const also = relabel(whole.also, labels);
  for (const [unit, others] of also ?? []) also?.set(unit, others.map(renumber));
  const fits = Uint8Array.from(present, (municipality) => whole.fits[municipality]);
  const preferred = Int32Array.from(present, (municipality) => whole.preferred[municipality]);
  const cut = Uint8Array.from(present, (municipality) => whole.cut[municipality]);

  const MIXED = -2;
  const soleOf = new Int32Array(districts).fill(-1);
  eachHolding(whole, (unit, held) => {
    const sole = soleOf[plan[unit]];
    soleOf[plan[unit]] = sole === -1 || sole === held ? held : MIXED;
  });
  eachHolding(whole, (unit, held) => {
    const municipality = numberOf[held];
    if (labels[unit] >= 0 || municipality < 0) return;
    cut[municipality] = 1;
    // It shares a district outside, so it is an exception whatever happens here.
    if (soleOf[plan[unit]] === MIXED) fits[municipality] = 0;
  });
  const inside = new Set(units.map((unit) => plan[unit]));
  soleOf.forEach((sole, district) => {
    if (sole >= 0 && !inside.has(district) && preferred[numberOf[sole]] > 0) preferred[numberOf[sole]]--;
  });
  return { of, also, fits, preferred, cut };
}
