// Turns the polygons of an adopted plan into a district for each section, with the links that the plan needs, and
// checks that the result is contiguous and in range.

import { type Adjacency, type Border, membersOf, piecesOf } from '../../model/graph.js';
import { DEFAULT_OBJECTIVE, rangeOf, sumOf } from '../../model/objective.js';
import { listSome } from '../../model/words.js';
import type { PlanChecks } from './checks.js';
import { linked, linksOf, type MeasuredMap } from './contiguity.js';
import { crossingsOf } from './crossings.js';
import { DistrictOverlay, type Polygon } from './overlay.js';

export interface CensusMap extends MeasuredMap {
  polygons: Polygon[][];
  population: Float64Array;
}

export interface AdoptedPlan {
  /** Each section's index in the list of districts. */
  plan: Int32Array;
  links: Border[];
  checks: PlanChecks;
}

/** If a district holds less than this share of a section, that is only a sliver between two drawings of one border. */
const SUBSTANTIAL_SHARE = 0.1;

/** Gives each section to the district that holds most of it. `numbers` names the districts in messages. */
export function adoptedPlan(map: CensusMap, districts: Polygon[][], numbers: number[]): AdoptedPlan {
  const overlay = new DistrictOverlay(districts);
  const shares = map.polygons.map((section) => overlay.sharesOf(section));
  const isOutside = shares.map((own) => sumOf(own) === 0);
  const largest = Int32Array.from(shares, (own, section) =>
    isOutside[section] ? overlay.nearestTo(map.polygons[section]) : own.indexOf(Math.max(...own)),
  );
  const islandLinks = (plan: Int32Array): Border[] => linksOf(map, membersOf(plan, districts.length), []);
  const links = islandLinks(largest);
  const plan = reassignSplitSections(map, linked(map, links), largest, shares);
  const moved = map.ids.filter((_, section) => plan[section] !== largest[section]);
  const neededLinks = moved.length > 0 ? islandLinks(plan) : links;
  neededLinks.push(...crossingsOf(map, plan, neededLinks));

  const { pieces, deviations } = measurePlan(map, linked(map, neededLinks), plan, districts.length);
  const faults = numbers.flatMap((number, district) => {
    if (pieces[district] === 0) return `district ${number} holds no section`;
    const percent = `${Math.abs(100 * deviations[district]).toFixed(2)}% ${deviations[district] > 0 ? 'above' : 'below'}`;
    return [
      ...(pieces[district] > 1 ? [`district ${number} is in ${pieces[district]} pieces`] : []),
      ...(excessOf(deviations[district]) > 0 ? [`district ${number} is ${percent} the mean`] : []),
    ];
  });
  const checks = {
    districts: districts.length,
    max_deviation: Math.max(...deviations.map(Math.abs)),
    links: neededLinks.length,
    outside_sections: map.ids.filter((_, section) => isOutside[section]),
    moved_sections: moved,
    fault: faults.length > 0 ? listSome(faults) : null,
  };
  return { plan, links: neededLinks, checks };
}

const excessOf = (deviation: number): number => Math.max(0, Math.abs(deviation) - DEFAULT_OBJECTIVE.tolerance);

/** Returns each district's number of connected pieces, and its deviation from the mean population. */
function measurePlan(
  { population }: CensusMap,
  adjacency: Adjacency,
  plan: Int32Array,
  districts: number,
): { pieces: number[]; deviations: number[] } {
  const { mean } = rangeOf(population, districts, DEFAULT_OBJECTIVE.tolerance);
  const { pieceOf } = piecesOf(adjacency, plan);
  const members = membersOf(plan, districts);
  return {
    pieces: members.map((sections) => new Set(sections.map((section) => pieceOf[section])).size),
    deviations: members.map((sections) => sumOf(sections.map((section) => population[section])) / mean - 1),
  };
}

/**
 * Some sections were redrawn after the census, and lie in two districts. Such a section goes to the district with the
 * smaller part only if that mends a district which is in pieces or out of range.
 */
function reassignSplitSections(
  map: CensusMap,
  adjacency: Adjacency,
  largest: Int32Array,
  shares: number[][],
): Int32Array {
  const faultsOf = (plan: Int32Array): [pieces: number, excess: number] => {
    const { pieces, deviations } = measurePlan(map, adjacency, plan, shares[0].length);
    return [sumOf(pieces.map((count) => Math.abs(count - 1))), sumOf(deviations.map(excessOf))];
  };
  let plan = largest;
  let [pieces, excess] = faultsOf(plan);
  if (pieces + excess === 0) return plan;
  const choices = shares
    .flatMap((own, section) => own.map((share, district) => ({ section, district, share })))
    .filter(({ section, district, share }) => share >= SUBSTANTIAL_SHARE && district !== largest[section])
    .sort((x, y) => y.share - x.share);
  for (const { section, district } of choices) {
    const tried = plan.with(section, district);
    const [newPieces, newExcess] = faultsOf(tried);
    if ((newPieces - pieces || newExcess - excess) < 0) [plan, pieces, excess] = [tried, newPieces, newExcess];
  }
  return plan;
}
