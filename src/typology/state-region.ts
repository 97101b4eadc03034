// Prepares the whole state for the search that derives a typology. Most of the work is turning the user's groups of
// municipalities into connected units.

import { DisjointSets } from '../model/disjoint-sets.js';
import type { CountedRules } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { municipalPieces, municipalPopulations, sectionsOfGroup } from '../model/municipalities.js';
import { fittingDistricts, type Range, sumOf } from '../model/objective.js';
import type { Assignment } from '../model/problem.js';
import { steinerTree } from '../model/steiner-tree.js';
import { collapse, contract, withExactSums } from '../model/unit-graph.js';
import type { CoarseLevel } from '../search/multilevel/region.js';
import type { Random } from '../search/random.js';

/**
 * Makes the whole state one region, for a search that is free to pool and divide municipalities. Each of the user's
 * groups is one unit, together with a corridor that connects its members. Every other section is a unit by itself. The
 * corridor is the least populous one or, with `detour`, a random one.
 */
export function stateRegion(rules: CountedRules, range: Range, file: string, detour?: Random): CoarseLevel {
  const { territory, districts } = rules;
  const { municipalityOf } = territory;
  const pieces = municipalPieces(territory, municipalityOf);
  const pieceGraph = contract(territory, pieces.pieceOf, pieces.pieces.length);
  const units = new DisjointSets(territory.ids.length);
  // A group's members always share their district, so the search counts them as one municipality.
  const merged = new DisjointSets(territory.municipalities.length);
  const preferred = Int32Array.from(
    municipalPopulations(territory),
    (people) => fittingDistricts(people, range)[0] ?? -1,
  );
  const fits = Int32Array.from(preferred, (count) => +(count > 0));

  // A corridor through another group would merge the two, so it is taken only where there is no other.
  const taken = new Uint8Array(territory.ids.length);
  for (const group of rules.groups) for (const section of sectionsOfGroup(group, pieces)) taken[section] = 1;
  const pathWeight = (people: number, isTaken: boolean): number =>
    isTaken ? range.mean * districts : detour ? detour.uniform() * range.mean : people;

  for (const group of rules.groups) {
    const mainPieces = group.municipalities.map((municipality) => pieces.mainPiece[municipality]);
    const weights = Float64Array.from(pieces.pieces, ({ population, sections }) =>
      pathWeight(
        population,
        sections.some((section) => taken[section]),
      ),
    );
    const between = steinerTree(pieceGraph, weights, mainPieces).map((piece) => pieces.pieces[piece]);
    const takesWholePieces = sumOf(between.map(({ population }) => population)) <= range.upper;
    const bound = takesWholePieces
      ? between.flatMap(({ sections }) => sections)
      : steinerTree(
          territory,
          territory.population.map((people, section) => pathWeight(people, taken[section] > 0)),
          sectionsOfGroup(group, pieces),
        );
    units.joinAll(bound);
    for (const section of bound) taken[section] = 1;
    const members = takesWholePieces ? between.map(({ municipality }) => municipality) : group.municipalities;
    merged.joinAll(members);
    if (members.length > 1) for (const municipality of members) fits[municipality] = 0;
  }

  const { count, labelOf: unitOf } = units.labels();
  if (count < districts) {
    throw new InputError(`${file}: the groups leave ${count} units for ${districts} districts. Make them smaller.`);
  }
  const municipalityOfUnit = collapse(municipalityOf, unitOf, count);
  for (const { municipalities } of rules.groups) {
    municipalityOfUnit[unitOf[pieces.pieces[pieces.mainPiece[municipalities[0]]].sections[0]]] = municipalities[0];
  }
  return {
    region: {
      graph: contract(withExactSums(territory), unitOf, count),
      districts,
      municipalities: {
        municipalityOf: municipalityOfUnit.map((each) => merged.find(each)),
        fits,
        preferredDistricts: preferred,
        extendsOutside: new Int32Array(fits.length),
      },
    },
    unitOf,
  };
}

/** Numbers the units that the groups make in a valid plan: each group with a corridor inside its own district. */
export function groupUnitsOf(rules: CountedRules, plan: Assignment): Int32Array {
  const { territory } = rules;
  const pieces = municipalPieces(territory, territory.municipalityOf);
  const units = new DisjointSets(plan.length);
  for (const group of rules.groups) {
    const sections = sectionsOfGroup(group, pieces);
    units.joinAll(
      steinerTree(territory, territory.population, sections, (section) => plan[section] === plan[sections[0]]),
    );
  }
  return units.labels().labelOf;
}
