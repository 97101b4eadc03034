// Makes the regions that `solve` searches. In them the search counts exceptions and fractions exactly as the checker
// does.

import { DisjointSets } from '../model/disjoint-sets.js';
import { asCounted, type CountedRules } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { piecesOf } from '../model/graph.js';
import { municipalPieces, municipalPopulations, sectionsOfGroup } from '../model/municipalities.js';
import { fittingDistricts, type Range } from '../model/objective.js';
import type { Rules, TerritorialSet } from '../model/problem.js';
import { singleSet, territorialSets } from '../model/sets.js';
import { collapse, contract, withExactSums } from '../model/unit-graph.js';
import { withCorridors } from '../search/multilevel/corridors.js';
import type { Municipalities } from '../search/multilevel/municipalities.js';
import type { Region } from '../search/multilevel/region.js';

/** A region, with the sections that each of its units stands for. */
export type SetRegion = TerritorialSet & Region;

/**
 * A state with municipalities and no typology is one region. Otherwise each territorial set is a region, and counts its
 * divisions only if `countsInSets`. `file` is named in a message if the typology or the groups allow no plan.
 */
export function regionsOf(rules: Rules, range: Range, countsInSets: boolean, file: string): SetRegion[] {
  const counted = asCounted(rules);
  if (counted && !rules.typology) return [wholeState(counted, range, file)];
  const sets = territorialSets(rules, rules.typology ?? singleSet(rules), file);
  if (!counted || !countsInSets) return sets;
  const { municipalityOf } = counted.territory;
  return sets.map((set) => {
    const hasSeveral = set.sections.some((section) => municipalityOf[section] !== municipalityOf[set.sections[0]]);
    return hasSeveral ? { ...set, municipalities: municipalitiesOf(counted, set, range) } : set;
  });
}

/**
 * Here the search chooses what to pool and what to divide, and the corridors between the members of a group. Each
 * connected piece of a group is one unit, and so is every other section.
 */
function wholeState(rules: CountedRules, range: Range, file: string): SetRegion {
  const { territory, districts, name } = rules;
  const groupOf = groupsBySection(rules);
  const labels = groupOf.map((group, section) => (group < 0 ? -1 - section : group));
  const { count, pieceOf: unitOf } = piecesOf(territory, labels);
  const graph = contract(withExactSums(territory), unitOf, count);
  const set = { name, districts, graph, unitOf, sections: unitOf.map((_, section) => section) };

  const groupOfUnit = collapse(groupOf, unitOf, count);
  const piecesOfGroup = new Int32Array(territory.municipalities.length);
  for (const group of groupOfUnit) if (group >= 0) piecesOfGroup[group]++;
  const tiedGroupOf = groupOfUnit.map((group) => (piecesOfGroup[group] > 1 ? group : -1));
  const units = withCorridors(graph, tiedGroupOf).count;
  if (units < districts) {
    throw new InputError(`${file}: the groups leave ${units} units for ${districts} districts. Make them smaller.`);
  }
  return {
    ...set,
    municipalities: municipalitiesOf(rules, set, range),
    tiedGroupOf: tiedGroupOf.some((group) => group >= 0) ? tiedGroupOf : undefined,
  };
}

/** For each section, a number for its group, or -1. Groups that have a municipality in common get one number. */
function groupsBySection({ territory, groups }: CountedRules): Int32Array {
  const pieces = municipalPieces(territory, territory.municipalityOf);
  const joined = new DisjointSets(territory.municipalities.length);
  for (const { municipalities } of groups) joined.joinAll(municipalities);
  const groupOf = territory.municipalityOf.map(() => -1);
  for (const group of groups) {
    for (const section of sectionsOfGroup(group, pieces)) groupOf[section] = joined.find(group.municipalities[0]);
  }
  return groupOf;
}

function municipalitiesOf({ territory }: CountedRules, set: TerritorialSet, range: Range): Municipalities {
  const municipalityOf = new Int32Array(set.graph.population.length).fill(-1);
  const othersOf = new Map<number, number[]>();
  const sectionsOutside = new Int32Array(territory.municipalities.length);
  for (const municipality of territory.municipalityOf) sectionsOutside[municipality]++;
  set.sections.forEach((section, at) => {
    const [unit, municipality] = [set.unitOf[at], territory.municipalityOf[section]];
    sectionsOutside[municipality]--;
    if (municipalityOf[unit] < 0) municipalityOf[unit] = municipality;
    const others = othersOf.get(unit) ?? [];
    if (municipalityOf[unit] !== municipality && !others.includes(municipality))
      othersOf.set(unit, [...others, municipality]);
  });
  return {
    municipalityOf,
    othersOf: othersOf.size > 0 ? othersOf : undefined,
    fits: Int32Array.from(municipalPopulations(territory), (people) => +(fittingDistricts(people, range).length > 0)),
    // `solve` ranks plans by exceptions, fractions and f alone, whichever number of districts a municipality takes.
    preferredDistricts: sectionsOutside.map(() => -1),
    extendsOutside: sectionsOutside.map((sections) => +(sections > 0)),
  };
}
