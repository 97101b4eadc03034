import { connect } from '../model/connect.js';
import { DisjointSets } from '../model/disjoint-sets.js';
import type { CountedRules } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { municipalPieces, municipalPopulations, sectionsOfGroup } from '../model/municipalities.js';
import { fittingDistricts, type Range, sumOf } from '../model/objective.js';
import { collapse, contract, withExactSums } from '../model/unit-graph.js';
import type { Level } from '../search/multilevel/region.js';
import type { Random } from '../search/random.js';

/**
 * The whole state as one region, for a search that is free to pool and divide municipalities. Every section is a
 * unit, except that each of the user's groups is one, with whatever must lie between its members: the least populous way
 * or, with `detour`, a random one.
 */
export function stateRegion(rules: CountedRules, range: Range, file: string, detour?: Random): Level {
  const { territory, districts } = rules;
  const { municipalityOf } = territory;
  const pieces = municipalPieces(territory, municipalityOf);
  const pieceGraph = contract(territory, pieces.pieceOf, pieces.pieces.length);
  const units = new DisjointSets(territory.ids.length);
  // A group counts as one municipality in the search: its members share their district whatever it does.
  const alike = new DisjointSets(territory.municipalities.length);
  const preferred = Int32Array.from(
    municipalPopulations(territory),
    (people) => fittingDistricts(people, range)[0] ?? -1,
  );
  const fits = Uint8Array.from(preferred, (count) => +(count > 0));

  // A way through another group would merge the two, so it is taken only where there is no other.
  const taken = new Uint8Array(territory.ids.length);
  for (const group of rules.groups) for (const section of sectionsOfGroup(group, pieces)) taken[section] = 1;
  const toll = (people: number, isTaken: boolean): number =>
    isTaken ? range.mean * districts : detour ? detour.uniform() * range.mean : people;

  for (const group of rules.groups) {
    const mainPieces = group.municipalities.map((municipality) => pieces.mainPiece[municipality]);
    const tolls = Float64Array.from(pieces.pieces, ({ population, sections }) =>
      toll(
        population,
        sections.some((section) => taken[section]),
      ),
    );
    const between = connect(pieceGraph, tolls, mainPieces).map((piece) => pieces.pieces[piece]);
    const wholly = sumOf(between.map(({ population }) => population)) <= range.upper;
    const bound = wholly
      ? between.flatMap(({ sections }) => sections)
      : connect(
          territory,
          territory.population.map((people, section) => toll(people, taken[section] > 0)),
          sectionsOfGroup(group, pieces),
        );
    units.joinAll(bound);
    for (const section of bound) taken[section] = 1;
    const members = wholly ? between.map(({ municipality }) => municipality) : group.municipalities;
    alike.joinAll(members);
    if (members.length > 1) for (const municipality of members) fits[municipality] = 0;
  }

  const { count, labelOf: unitOf } = units.labels();
  if (count < districts) {
    throw new InputError(`${file}: the groups leave ${count} units for ${districts} districts. Make them smaller.`);
  }
  const of = collapse(municipalityOf, unitOf, count);
  for (const { municipalities } of rules.groups) {
    of[unitOf[pieces.pieces[pieces.mainPiece[municipalities[0]]].sections[0]]] = municipalities[0];
  }
  return {
    region: {
      graph: contract(withExactSums(territory), unitOf, count),
      districts,
      municipal: { of: of.map((each) => alike.find(each)), fits, preferred, cut: new Uint8Array(fits.length) },
    },
    unitOf,
  };
}
