// Says in words why a typology pools or opens each municipality. `inspect` prints it.

import { asCounted, type CountedRules, isDetachedPiece } from '../model/divisions.js';
import { membersOf, piecesOf } from '../model/graph.js';
import { municipalPieces, municipalPopulations } from '../model/municipalities.js';
import { fittingDistricts, type Range, rangeOf, sumOf } from '../model/objective.js';
import type { Problem, TerritorialSet } from '../model/problem.js';
import type { Typology } from '../model/state.js';
import { counted, naturalOrder } from '../model/words.js';
import { nameTerritory, people } from './infeasible.js';

export interface SetExplanation {
  set: string;
  /**
   * `one_district` and `whole_districts`: one municipality alone. `pooled`: built around a divided municipality.
   * `rest`: whole municipalities. `free`: the instance has no municipal rules.
   */
  kind: 'one_district' | 'whole_districts' | 'pooled' | 'rest' | 'free';
  districts: number;
  population: number;
  /** How far the set's mean district is from the state's. */
  deviation: number;
  sections: number;
  units: number;
  municipalities: string[];
}

export interface MunicipalityExplanation {
  municipality: string;
  population: number;
  reason: string;
}

export interface TypologyExplanation {
  source: 'given' | 'derived' | 'none';
  sets: SetExplanation[];
  /** Municipalities that a plan may divide. */
  opened: MunicipalityExplanation[];
  /** Municipalities that fit whole districts, and yet share a set. */
  exceptions: MunicipalityExplanation[];
}

const DETACHED = 'This is a detached piece of the municipality, which counts by itself. ';

interface Facts {
  problem: CountedRules;
  municipalityOf: Int32Array;
  range: Range;
  populations: Float64Array;
  /** For each municipality, whether it fits whole districts and shares no set. */
  alone: boolean[];
}

export function explainTypology(given: Problem, typology: Typology): TypologyExplanation {
  const { sets } = given;
  const range = rangeOf(given.territory.population, given.districts, given.objective.tolerance);
  const problem = asCounted(given);
  if (!problem) {
    const source = given.typology ? 'given' : 'none';
    return { source, sets: sets.map((set) => explainSet(set, 'free', [], range)), opened: [], exceptions: [] };
  }
  const { territory } = problem;
  const { municipalityOf, municipalities } = territory;

  const populations = municipalPopulations(territory);
  const fits = (municipality: number): boolean => fittingDistricts(populations[municipality], range).length > 0;
  const membersOfSet = sets.map(({ sections }) => [...new Set(sections.map((section) => municipalityOf[section]))]);
  const sharing = new Set(membersOfSet.filter((members) => members.length > 1).flat());
  const alone = municipalities.map((_, municipality) => fits(municipality) && !sharing.has(municipality));
  const facts = { problem, municipalityOf, range, populations, alone };
  const opened = openedMunicipalities(facts, typology);

  const kindOf = (members: number[], { districts }: TerritorialSet): SetExplanation['kind'] => {
    if (alone[members[0]]) return districts === 1 ? 'one_district' : 'whole_districts';
    return members.some((municipality) => opened.has(municipality)) ? 'pooled' : 'rest';
  };
  const explainedBy = (reason: (facts: Facts, municipality: number) => string) => (municipality: number) => ({
    municipality: municipalities[municipality],
    population: populations[municipality],
    reason: `${isDetachedPiece(territory, municipality) ? DETACHED : ''}${reason(facts, municipality)}`,
  });
  const inOrder = (members: Iterable<number>): number[] =>
    [...members].sort((x, y) => naturalOrder(municipalities[x], municipalities[y]));
  return {
    source: problem.typology ? 'given' : 'derived',
    sets: sets.map((set, index) => {
      const names = inOrder(membersOfSet[index]).map((municipality) => municipalities[municipality]);
      return explainSet(set, kindOf(membersOfSet[index], set), [...new Set(names)], range);
    }),
    opened: inOrder(opened).map(explainedBy(whyOpened)),
    exceptions: inOrder(sharing).filter(fits).map(explainedBy(whyException)),
  };
}

function explainSet(
  set: TerritorialSet,
  kind: SetExplanation['kind'],
  municipalities: string[],
  range: Range,
): SetExplanation {
  const population = sumOf(set.graph.population);
  return {
    set: set.name,
    kind,
    districts: set.districts,
    population,
    deviation: population / set.districts / range.mean - 1,
    sections: set.sections.length,
    units: set.graph.population.length,
    municipalities,
  };
}

/** The municipalities with a piece that lies in several sets, or in several units of a set that is searched. */
function openedMunicipalities({ problem, municipalityOf }: Facts, { sets, setOf, groupOf }: Typology): Set<number> {
  const apart = (x: number, y: number): boolean =>
    setOf[x] !== setOf[y] || (x !== y && sets[setOf[x]].districts > 1 && (groupOf[x] < 0 || groupOf[x] !== groupOf[y]));
  return new Set(
    municipalPieces(problem.territory, municipalityOf)
      .pieces.filter(({ sections }) => sections.some((section) => apart(section, sections[0])))
      .map(({ municipality }) => municipality),
  );
}

function whyOpened({ problem, range, populations, alone }: Facts, municipality: number): string {
  const population = populations[municipality];
  if (alone[municipality]) return 'It has districts of its own, and is divided only inside.';
  if (population > range.upper) {
    return `It is too large for one district: it has ${(population / range.mean).toFixed(2)} times the mean.`;
  }
  if (problem.typology) return 'The given typology opens it.';
  return 'With it whole, the search found no valid plan that had as few exceptions and fractions.';
}

function whyException({ problem, municipalityOf, range, populations, alone }: Facts, municipality: number): string {
  const { territory } = problem;
  const counts = fittingDistricts(populations[municipality], range);
  const fit = `It fits ${counts.length > 1 ? `${counts.join(' or ')} districts` : counted(counts[0], 'district')}, but`;
  const group = problem.groups.find(({ municipalities }) => municipalities.includes(municipality));
  if (group && group.municipalities.length > 1) return `${fit} group ${group.name} keeps it with others.`;

  // If this municipality also stood alone, each piece of the remaining territory would have to fit whole districts.
  const sides = municipalityOf.map((each) => (each === municipality || alone[each] ? each : -1));
  const { count, pieceOf } = piecesOf(territory, sides);
  const parts = membersOf(pieceOf, count).map((sections) => {
    const population = sumOf(sections.map((section) => territory.population[section]));
    return { sections, population, side: sides[sections[0]], counts: fittingDistricts(population, range) };
  });
  const unfit = parts.filter((part) => part.counts.length === 0).sort((x, y) => x.population - y.population);
  const piece = unfit.find(({ side }) => side === municipality);
  if (piece)
    return `${fit} it is in pieces, and one, of ${people(piece.population)}, fits no whole number of districts.`;
  if (unfit.length > 0) {
    const [{ sections, population }] = unfit;
    return `${fit} setting it apart would cut off ${people(population)} in ${nameTerritory(problem, sections)}: ${(population / range.mean).toFixed(2)} times the mean, which is no whole number of districts in range.`;
  }
  const least = sumOf(parts.map((part) => Math.min(...part.counts)));
  const most = sumOf(parts.map((part) => Math.max(...part.counts)));
  if (least > problem.districts || most < problem.districts) {
    const total = least > problem.districts ? `at least ${least}` : `at most ${most}`;
    return `${fit} with it set apart the state would hold ${total} districts in range, not ${problem.districts}.`;
  }
  if (problem.typology) return `${fit} the given typology pools it with others.`;
  return `${fit} with it set apart too, the search found no way to bring the territory around it into range.`;
}
