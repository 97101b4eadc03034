import { piecesOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import type { Random } from '../random.js';
import { coarser, eachHolding, type Level, mergeLabels, type Region, unitCount } from './region.js';
import type { Search } from './search.js';

/** A level must shed this share of its units to be worth annealing. */
const LEAST_SHRINKAGE = 0.15;
const LEAST_UNITS_PER_DISTRICT = 3;
/** The chance that a municipality which is divided already stays open. */
const STAYS_OPEN = 0.7;

/**
 * Merges each unit, in random order, with the neighbour or cluster that takes most of its outline, up to `cap` people.
 * Only units of one `zone` merge. Undefined when too little would change.
 */
export function coarsen(region: Region, zones: Int32Array, cap: number, random: Random): Level | undefined {
  const { offsets, neighbours, lengths, population, perimeter } = region.graph;
  const size = unitCount(region);
  const kinds = mergeLabels(region, mergeableKinds(region));
  const clusterOf = new Int32Array(size).fill(-1);
  const people = new Float64Array(size);
  const members = new Int32Array(size);
  let clusters = 0;
  let remaining = size;

  for (const unit of random.permutation(size)) {
    if (clusterOf[unit] >= 0) continue;
    let partner = -1;
    let bestRating = -1;
    for (
      let at = offsets[unit];
      at < offsets[unit + 1] && remaining > LEAST_UNITS_PER_DISTRICT * region.districts;
      at++
    ) {
      const other = neighbours[at];
      const cluster = clusterOf[other];
      if (zones[other] !== zones[unit] || kinds[other] !== kinds[unit]) continue;
      if (population[unit] + (cluster < 0 ? population[other] : people[cluster]) > cap) continue;
      const crowding = cluster < 0 ? 1 : members[cluster];
      const rating = ((lengths[at] / Math.sqrt(perimeter[other])) * (1 + 0.5 * random.uniform())) / crowding;
      if (rating > bestRating) {
        bestRating = rating;
        partner = other;
      }
    }
    if (partner >= 0) remaining--;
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
  return clusters > (1 - LEAST_SHRINKAGE) * size ? undefined : coarser(region, clusterOf, clusters);
}

/** Units merge within a municipality. Whole municipalities that can be no fraction or exception also merge together. */
function mergeableKinds(region: Region): Int32Array {
  const { municipal } = region;
  if (!municipal) return new Int32Array(unitCount(region));
  const units = new Int32Array(municipal.fits.length);
  eachHolding(municipal, (_, municipality) => units[municipality]++);
  return municipal.of.map((each) => (units[each] === 1 && !municipal.fits[each] && !municipal.cut[each] ? -1 : each));
}

/**
 * Makes one unit of each piece of a municipality, but for a random few that stay open to division: the more people,
 * the likelier. Those too large for a district stay open, as do those that `zones` divide, and mostly those that
 * `hint` does.
 */
export function closeMunicipalities(
  region: Region,
  zones: Int32Array,
  hint: Assignment | undefined,
  boldness: number,
  { random, price }: Search,
): Level | undefined {
  const { graph, municipal } = region;
  if (!municipal) return undefined;
  const { count, pieceOf } = piecesOf(graph, mergeLabels(region, municipal.of));
  const first = new Int32Array(count).fill(-1);
  const people = new Float64Array(count);
  const chance = new Float64Array(count);
  for (let unit = 0; unit < pieceOf.length; unit++) {
    const piece = pieceOf[unit];
    if (first[piece] < 0) first[piece] = unit;
    people[piece] += graph.population[unit];
    if (zones[unit] !== zones[first[piece]]) chance[piece] = 1;
    else if (hint && hint[unit] !== hint[first[piece]]) chance[piece] ||= STAYS_OPEN;
  }
  const open = chance.map((least, piece) => {
    const byPeople = people[piece] > price.upper ? 1 : (boldness * people[piece]) / price.mean;
    const alreadyDivided = municipal.cut[municipal.of[first[piece]]] ? STAYS_OPEN : 0;
    return +(random.uniform() < Math.max(least, byPeople, alreadyDivided));
  });
  const unitOf = new Int32Array(pieceOf.length);
  let size = 0;
  for (let unit = 0; unit < pieceOf.length; unit++) {
    const piece = pieceOf[unit];
    unitOf[unit] = open[piece] || first[piece] === unit ? size++ : unitOf[first[piece]];
  }
  return size < region.districts ? undefined : coarser(region, unitOf, size);
}
