// Makes a region coarser by merging its units into clusters.

import { piecesOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import type { Random } from '../random.js';
import { forEachUnitMunicipality } from './municipalities.js';
import { type CoarseLevel, mergeUnits, type Region, unitCount, withSoloLabels } from './region.js';
import type { SearchContext } from './strategy.js';

/** A level is worth annealing only if it has at least this share fewer units than the one before. */
const LEAST_SHRINKAGE = 0.15;
const LEAST_UNITS_PER_DISTRICT = 3;
/** The chance that a municipality which is already divided stays open to division. */
const STAYS_OPEN = 0.7;

/**
 * Visits the units in random order, and merges each with the neighbour or cluster that takes most of its outline. A
 * cluster has at most `mostPeople`, and lies within one zone. Returns undefined if too little would change.
 */
export function coarsen(
  region: Region,
  zoneOf: Int32Array,
  mostPeople: number,
  random: Random,
): CoarseLevel | undefined {
  const { offsets, neighbours, lengths, population, perimeter } = region.graph;
  const size = unitCount(region);
  const fewestUnits = LEAST_UNITS_PER_DISTRICT * region.districts;
  const labels = withSoloLabels(region, mergeLabels(region));
  const clusterOf = new Int32Array(size).fill(-1);
  const people = new Float64Array(size);
  const members = new Int32Array(size);
  const order = random.permutation(size);
  let clusters = 0;
  let unitsLeft = size;

  for (let place = 0; place < size; place++) {
    const unit = order[place];
    if (clusterOf[unit] >= 0) continue;
    let partner = -1;
    let bestRating = -1;
    for (let at = offsets[unit]; at < offsets[unit + 1] && unitsLeft > fewestUnits; at++) {
      const other = neighbours[at];
      const cluster = clusterOf[other];
      if (zoneOf[other] !== zoneOf[unit] || labels[other] !== labels[unit]) continue;
      if (population[unit] + (cluster < 0 ? population[other] : people[cluster]) > mostPeople) continue;
      const clusterSize = cluster < 0 ? 1 : members[cluster];
      // A long shared border makes a compact cluster. The divisors keep large neighbours from winning by size alone.
      const rating = ((lengths[at] / Math.sqrt(perimeter[other])) * (1 + 0.5 * random.uniform())) / clusterSize;
      if (rating > bestRating) {
        bestRating = rating;
        partner = other;
      }
    }
    if (partner >= 0) unitsLeft--;
    const cluster = partner >= 0 && clusterOf[partner] >= 0 ? clusterOf[partner] : clusters++;
    if (partner >= 0 && clusterOf[partner] < 0) {
      clusterOf[partner] = cluster;
      people[cluster] = population[partner];
      members[cluster] = 1;
    }
    clusterOf[unit] = cluster;
    people[cluster] += population[unit];
    members[cluster]++;
  }
  return clusters > (1 - LEAST_SHRINKAGE) * size ? undefined : mergeUnits(region, clusterOf, clusters);
}

/**
 * Units merge within their municipality. Municipalities that are one unit and can never be a fraction or an exception
 * share the label -1, so that they may also merge with each other.
 */
function mergeLabels(region: Region): Int32Array {
  const { municipalities } = region;
  if (!municipalities) return new Int32Array(unitCount(region));
  const { municipalityOf, fits, extendsOutside } = municipalities;
  const units = new Int32Array(fits.length);
  forEachUnitMunicipality(municipalities, (_, municipality) => units[municipality]++);
  return municipalityOf.map((each) => (units[each] === 1 && !fits[each] && !extendsOutside[each] ? -1 : each));
}

/**
 * Merges each connected piece of a municipality into one unit, which the search cannot divide, but leaves a few pieces
 * open to division. A piece is always open if it is too large for a district or lies in several zones, and usually if
 * `incumbent` divides it. Otherwise it is open with a chance of `openness` times its share of a district's population.
 */
export function closeMunicipalities(
  region: Region,
  zoneOf: Int32Array,
  incumbent: Assignment | undefined,
  openness: number,
  { random, costs }: SearchContext,
): CoarseLevel | undefined {
  const { graph, municipalities } = region;
  if (!municipalities) return undefined;
  const { municipalityOf, extendsOutside } = municipalities;
  const { count, pieceOf } = piecesOf(graph, withSoloLabels(region, municipalityOf));
  const firstUnit = new Int32Array(count).fill(-1);
  const people = new Float64Array(count);
  const leastChance = new Float64Array(count);
  for (let unit = 0; unit < pieceOf.length; unit++) {
    const piece = pieceOf[unit];
    if (firstUnit[piece] < 0) firstUnit[piece] = unit;
    people[piece] += graph.population[unit];
    if (zoneOf[unit] !== zoneOf[firstUnit[piece]]) leastChance[piece] = 1;
    else if (incumbent && incumbent[unit] !== incumbent[firstUnit[piece]]) leastChance[piece] ||= STAYS_OPEN;
  }
  const isOpen = leastChance.map((least, piece) => {
    const byPeople = people[piece] > costs.upper ? 1 : (openness * people[piece]) / costs.mean;
    const byRegion = extendsOutside[municipalityOf[firstUnit[piece]]] ? STAYS_OPEN : 0;
    return +(random.uniform() < Math.max(least, byPeople, byRegion));
  });
  const unitOf = new Int32Array(pieceOf.length);
  let size = 0;
  for (let unit = 0; unit < pieceOf.length; unit++) {
    const piece = pieceOf[unit];
    unitOf[unit] = isOpen[piece] || firstUnit[piece] === unit ? size++ : unitOf[firstUnit[piece]];
  }
  return size < region.districts ? undefined : mergeUnits(region, unitOf, size);
}
