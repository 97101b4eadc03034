// Counts the fractions (constraint 4) and the exceptions (constraint 6) of a plan.
//
// A municipality can lie in several pieces. INE gives each detached piece a number of its own, and counts it as a
// municipality. `asCounted` does the same, so the search and the derivation of typologies need no rule for pieces.

import { municipalPieces, municipalPopulations } from './municipalities.js';
import { fittingDistricts, type Range } from './objective.js';
import type { Assignment, Rules } from './problem.js';
import type { Territory } from './territory.js';

export interface DivisionCounts {
  exceptions: number;
  fractions: number;
}

/** A territory whose municipalities are those that are counted. A detached piece has its real municipality's name. */
export interface CountedTerritory extends Territory {
  municipalityOf: Int32Array;
  /** For each counted municipality, the real one. It is the same index, except for a detached piece. */
  realMunicipality: Int32Array;
}

export interface CountedRules extends Rules {
  territory: CountedTerritory;
}

/** Returns the rules with the municipalities that are counted, or undefined if the state has no municipalities. */
export function asCounted(rules: Rules): CountedRules | undefined {
  const { territory } = rules;
  if (!territory.municipalityOf) return undefined;
  if ('realMunicipality' in territory) return rules as CountedRules;
  const municipalityOf = territory.municipalityOf.slice();
  const real = [...territory.municipalities.keys()];
  if (rules.detachedPieces === 'separate') {
    // A main piece keeps its municipality's index, so groups and separated pairs still refer to it.
    const { pieces, mainPiece } = municipalPieces(territory, territory.municipalityOf);
    pieces.forEach(({ municipality, sections }, piece) => {
      if (mainPiece[municipality] === piece) return;
      for (const section of sections) municipalityOf[section] = real.length;
      real.push(municipality);
    });
  }
  const municipalities = real.map((municipality) => territory.municipalities[municipality]);
  const realMunicipality = Int32Array.from(real);
  return { ...rules, territory: { ...territory, municipalities, municipalityOf, realMunicipality } };
}

export const isDetachedPiece = ({ realMunicipality }: CountedTerritory, municipality: number): boolean =>
  realMunicipality[municipality] !== municipality;

/** A counted municipality, with those of its districts that also hold part of another municipality. */
export interface SharedDistricts {
  municipality: number;
  districts: number[];
}

export interface Divisions {
  /** The municipalities that lie in several districts. Each district that they share is one fraction. */
  divided: SharedDistricts[];
  fractions: number;
  /** The municipalities that fit a whole number of districts, and yet share a district. */
  exceptions: SharedDistricts[];
}

export function divisionsOf(territory: CountedTerritory, plan: Assignment, range: Range): Divisions {
  const districtsOf = territory.municipalities.map(() => new Set<number>());
  territory.municipalityOf.forEach((municipality, section) => {
    districtsOf[municipality].add(plan[section]);
  });
  // A district is shared if it holds more than one real municipality.
  const firstIn = new Map<number, number>();
  const shared = new Set<number>();
  districtsOf.forEach((districts, municipality) => {
    const real = territory.realMunicipality[municipality];
    for (const district of districts) {
      if (!firstIn.has(district)) firstIn.set(district, real);
      else if (firstIn.get(district) !== real) shared.add(district);
    }
  });
  const people = municipalPopulations(territory);
  const divisions: Divisions = { divided: [], fractions: 0, exceptions: [] };
  districtsOf.forEach((all, municipality) => {
    const districts = [...all].filter((district) => shared.has(district)).sort((x, y) => x - y);
    if (districts.length === 0) return;
    if (all.size > 1) {
      divisions.divided.push({ municipality, districts });
      divisions.fractions += districts.length;
    }
    if (fittingDistricts(people[municipality], range).length > 0) {
      divisions.exceptions.push({ municipality, districts });
    }
  });
  return divisions;
}
