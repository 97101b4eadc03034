import type { CountedRules } from '../model/divisions.js';
import { type Graph, membersOf, piecesOf } from '../model/graph.js';
import { type MunicipalPieces, municipalPieces, municipalPopulations } from '../model/municipalities.js';
import { fittingDistricts, type Range } from '../model/objective.js';
import type { Assignment, Rules } from '../model/problem.js';
import type { Typology } from '../model/state.js';
import { contract } from '../model/unit-graph.js';
import { annealingSucceeds } from './annealing-test.js';
import { unitsOf, type Witness } from './set-units.js';

/**
 * Makes a typology that the given valid plan satisfies. A district's "hub" is the divided municipality that supplies it
 * with the most people. Adjacent districts with the same hub form a set, and so do adjacent districts of whole
 * municipalities.
 *
 * Each set is then tested with the document's annealing. If that fails, the set gets larger units, and if it fails
 * again the set is split. The tests take a second or two; `skipTests` takes the larger units without them.
 */
export function typologyFromPlan(
  rules: CountedRules,
  plan: Assignment,
  groupUnitOf: Int32Array,
  range: Range,
  skipTests = false,
): Typology {
  const { municipalityOf } = rules.territory;
  const pieces = municipalPieces(rules.territory, municipalityOf);
  const sectionsOf = membersOf(plan, rules.districts);
  const shared = sectionsOf.map((sections) => sections.some((s) => municipalityOf[s] !== municipalityOf[sections[0]]));
  const hubOf = hubsOf(rules, plan, pieces, shared, range);
  const witness: Witness = { rules, plan, pieces, hubOf, groupUnitOf };
  const smallUnits = unitsOf(witness, false);
  const largeUnits = unitsOf(witness, true);
  const districtGraph = contract(rules.territory, plan, rules.districts);

  const usableSets = (districts: number[]): { districts: number[]; unitOf: Int32Array }[] => {
    const choices =
      hubOf[districts[0]] >= 0 && districts.some((district) => shared[district])
        ? [smallUnits, largeUnits]
        : [smallUnits];
    const unitOf = skipTests
      ? choices.at(-1)
      : choices.find((units) => districts.length === 1 || annealingSucceeds(witness, districts, units, range));
    return unitOf ? [{ districts, unitOf }] : split(districtGraph, districts, shared).flatMap(usableSets);
  };
  const byHub = piecesOf(districtGraph, hubOf);
  const sets = membersOf(byHub.pieceOf, byHub.count).flatMap(usableSets);

  const typology: Typology = {
    sets: [],
    setOf: new Int32Array(plan.length),
    groups: [],
    groupOf: new Int32Array(plan.length).fill(-1),
  };
  for (const { districts, unitOf } of sets) {
    const units = new Map<number, number[]>();
    for (const section of districts.flatMap((district) => sectionsOf[district])) {
      typology.setOf[section] = typology.sets.length;
      if (!units.get(unitOf[section])?.push(section)) units.set(unitOf[section], [section]);
    }
    typology.sets.push({ name: String(typology.sets.length + 1), districts: districts.length });
    for (const sections of units.values()) {
      // A municipality of one section gets a group too, so that in the table a blank group always means a municipality
      // that may be divided.
      if (sections.length === 1 && pieces.pieceOf[sections[0]] === hubOf[plan[sections[0]]]) continue;
      for (const section of sections) typology.groupOf[section] = typology.groups.length;
      typology.groups.push(String(typology.groups.length + 1));
    }
  }
  return typology;
}

/**
 * Finds each district's hub: the divided piece of a municipality that gives it the most people, or else a
 * municipality that fits whole districts and has this one to itself. It is -1 if there is neither.
 */
function hubsOf(
  rules: Rules,
  plan: Assignment,
  { pieces }: MunicipalPieces,
  shared: boolean[],
  range: Range,
): Int32Array {
  const municipalPeople = municipalPopulations(rules.territory);
  const hubOf = new Int32Array(rules.districts).fill(-1);
  const most = new Float64Array(rules.districts).fill(-1);
  pieces.forEach(({ municipality, sections }, piece) => {
    const parts = new Map<number, number>();
    for (const section of sections) {
      parts.set(plan[section], (parts.get(plan[section]) ?? 0) + rules.territory.population[section]);
    }
    for (const [district, people] of parts) {
      const alone = !shared[district] && fittingDistricts(municipalPeople[municipality], range).length > 0;
      if ((parts.size === 1 && !alone) || people <= most[district]) continue;
      most[district] = people;
      hubOf[district] = piece;
    }
  });
  return hubOf;
}

/**
 * Splits a set into connected sets. It separates the districts that the hub has to itself from those that it shares. If
 * all are of one kind, it makes two halves.
 */
function split(graph: Graph, districts: number[], shared: boolean[]): number[][] {
  let part = districts.filter((district) => shared[district]);
  if (part.length === 0 || part.length === districts.length) {
    const farthest = breadthFirst(graph, districts, districts[0])[districts.length - 1];
    part = breadthFirst(graph, districts, farthest).slice(0, Math.floor(districts.length / 2));
  }
  const sides = Int32Array.from(shared, (_, district) => +districts.includes(district) + +part.includes(district));
  const { count, pieceOf } = piecesOf(graph, sides);
  return membersOf(pieceOf, count).filter(([first]) => sides[first] > 0);
}

function breadthFirst({ offsets, neighbours }: Graph, within: number[], start: number): number[] {
  const order = new Set([start]);
  for (const district of order) {
    for (const next of neighbours.subarray(offsets[district], offsets[district + 1]))
      if (within.includes(next)) order.add(next);
  }
  return [...order];
}
