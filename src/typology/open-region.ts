// Regions in which the search counts exceptions and fractions exactly as the checker does.

import { connect } from '../model/connect.js';
import { DisjointSets } from '../model/disjoint-sets.js';
import type { CountedRules } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { piecesOf } from '../model/graph.js';
import { municipalPieces, municipalPopulations, sectionsOfGroup } from '../model/municipalities.js';
import { fittingDistricts, type Range } from '../model/objective.js';
import type { Assignment, TerritorialSet } from '../model/problem.js';
import { collapse, contract, withExactSums } from '../model/unit-graph.js';
import { withCorridors } from '../search/multilevel/corridors.js';
import type { Municipal, Region } from '../search/multilevel/region.js';

/** The municipalities of a set's units. */
export function municipalOf({ territory }: CountedRules, set: TerritorialSet, range: Range): Municipal {
  const { municipalityOf } = territory;
  const of = new Int32Array(set.graph.population.length).fill(-1);
  const also = new Map<number, number[]>();
  const outside = new Int32Array(territory.municipalities.length);
  for (const municipality of municipalityOf) outside[municipality]++;
  set.sections.forEach((section, at) => {
    const [unit, municipality] = [set.unitOf[at], municipalityOf[section]];
    outside[municipality]--;
    if (of[unit] < 0) of[unit] = municipality;
    const others = also.get(unit) ?? [];
    if (of[unit] !== municipality && !others.includes(municipality)) also.set(unit, [...others, municipality]);
  });
  return {
    of,
    also: also.size > 0 ? also : undefined,
    fits: Uint8Array.from(municipalPopulations(territory), (people) => +(fittingDistricts(people, range).length > 0)),
    // Here plans rank by exceptions, fractions and f alone, whichever number of districts a municipality takes.
    preferred: outside.map(() => -1),
    cut: Uint8Array.from(outside, (sections) => +(sections > 0)),
  };
}

/** By section: the groups that share municipalities as one, or -1. */
function groupsBySection(rules: CountedRules): Int32Array {
  const { municipalityOf } = rules.territory;
  const pieces = municipalPieces(rules.territory, municipalityOf);
  const joined = new DisjointSets(rules.territory.municipalities.length);
  for (const { municipalities } of rules.groups) joined.joinAll(municipalities);
  const groupOf = municipalityOf.map(() => -1);
  for (const group of rules.groups) {
    for (const section of sectionsOfGroup(group, pieces)) groupOf[section] = joined.find(group.municipalities[0]);
  }
  return groupOf;
}

/**
 * The whole state as one set, for a search that chooses what to pool and divide, and the way between the members of
 * a group. Every section is a unit, but for each connected piece of a group.
 */
export function openState(rules: CountedRules, range: Range, file: string): TerritorialSet & Region {
  const { territory, districts, name } = rules;
  const groupOf = groupsBySection(rules);
  const { count, pieceOf: unitOf } = piecesOf(
    territory,
    groupOf.map((group, section) => (group < 0 ? -1 - section : group)),
  );
  const graph = contract(withExactSums(territory), unitOf, count);
  const set = { name, districts, graph, unitOf, sections: unitOf.map((_, section) => section) };
  const groups = collapse(groupOf, unitOf, count);
  const pieces = new Int32Array(territory.municipalities.length);
  for (const group of groups) if (group >= 0) pieces[group]++;
  const tied = groups.map((group) => (pieces[group] > 1 ? group : -1));
  const units = withCorridors(set, tied).count;
  if (units < districts) {
    throw new InputError(`${file}: the groups leave ${units} units for ${districts} districts. Make them smaller.`);
  }
  return {
    ...set,
    municipal: municipalOf(rules, set, range),
    tied: tied.some((group) => group >= 0) ? tied : undefined,
  };
}

/** By section: its unit once each group is joined by a way within its district of a valid plan. */
export function boundByGroups(rules: CountedRules, plan: Assignment): Int32Array {
  const { territory } = rules;
  const pieces = municipalPieces(territory, territory.municipalityOf);
  const units = new DisjointSets(plan.length);
  for (const group of rules.groups) {
    const sections = sectionsOfGroup(group, pieces);
    units.joinAll(connect(territory, territory.population, sections, (section) => plan[section] === plan[sections[0]]));
  }
  return units.labels().labelOf;
}
