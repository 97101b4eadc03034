// Draws the municipalities of a synthetic state, and the travel times between them.

import { mean, sampleStandardDeviation } from 'simple-statistics';
import { type Adjacency, bordersOf, type Graph, membersOf, piecesOf } from '../../model/graph.js';
import type { TravelTimes } from '../../model/state.js';
import { growRegions, type RegionSeed } from './grow.js';
import type { SyntheticSections, Uniform } from './sections.js';

export interface SyntheticMunicipalities {
  /** Each section's municipality. The cities have the first indices. */
  municipalityOf: Int32Array;
  /** The section in which each municipality has its seat. */
  seats: number[];
}

/**
 * Grows the municipalities. `cities` gives each city's size in sections, and no other municipality exceeds `largest`.
 */
export function drawMunicipalities(
  graph: Omit<Graph, 'population'>,
  { sites, centres }: SyntheticSections,
  cities: number[],
  largest: number,
  random: Uniform,
): SyntheticMunicipalities {
  const { offsets, area } = graph;
  const neighbours = (unit: number): Int32Array => graph.neighbours.subarray(offsets[unit], offsets[unit + 1]);
  const municipalityOf = new Int32Array(sites.length).fill(-1);
  const seats: number[] = [];
  const seed = (unit: number, size: number): RegionSeed => {
    const [slowness, lobes, phase] = [0.7 + 0.6 * random(), 2 + Math.floor(2 * random()), 7 * random()];
    const cost = (other: number): number => {
      const [dx, dy] = [sites[other][0] - sites[unit][0], sites[other][1] - sites[unit][1]];
      return slowness * Math.hypot(dx, dy) * (1 + 0.18 * Math.sin(lobes * Math.atan2(dy, dx) + phase));
    };
    return { unit, label: seats.push(unit) - 1, size, cost };
  };
  growRegions(
    neighbours,
    municipalityOf,
    cities.map((size, city) => seed(centres[city], size)),
  );

  // Seats are sampled by area and not by population, so that municipalities differ widely in population.
  const shuffled = [...area.keys()]
    .filter((unit) => municipalityOf[unit] < 0)
    .map((unit) => ({ unit, sortKey: -Math.log(1 - random()) / area[unit] ** 0.8 }))
    .sort((a, b) => a.sortKey - b.sortKey);
  const count = Math.max(14, Math.round(1.2 * Math.sqrt(sites.length)));
  growRegions(
    neighbours,
    municipalityOf,
    shuffled.slice(0, count).map(({ unit }) => seed(unit, largest)),
  );
  for (const { unit } of shuffled)
    if (municipalityOf[unit] < 0) growRegions(neighbours, municipalityOf, [seed(unit, largest)]);
  return { municipalityOf, seats };
}

/** Tells whether each label from 0 to `count - 1` has sections, and they are connected. */
export function areConnected(adjacency: Adjacency, labels: Int32Array, count: number): boolean {
  return piecesOf(adjacency, labels).count === count && membersOf(labels, count).every(({ length }) => length > 0);
}

/**
 * Draws the minutes between neighbouring seats. One pair of rural municipalities, which have the indices from
 * `firstRural` on, becomes `separated`: only its time exceeds the mean plus three standard deviations.
 */
export function drawRoads(
  adjacency: Adjacency,
  { sites }: SyntheticSections,
  { municipalityOf, seats }: SyntheticMunicipalities,
  firstRural: number,
  random: Uniform,
): { times: TravelTimes['times']; separated: TravelTimes['times'][number] } | undefined {
  const keys = new Set<number>();
  for (const [first, second] of bordersOf(adjacency)) {
    const [a, b] = [municipalityOf[first], municipalityOf[second]];
    if (a !== b) keys.add(Math.min(a, b) * seats.length + Math.max(a, b));
  }
  const times = [...keys]
    .sort((a, b) => a - b)
    .map((key) => {
      const [from, to] = [Math.floor(key / seats.length), key % seats.length];
      const [[ax, ay], [bx, by]] = [sites[seats[from]], sites[seats[to]]];
      return { from, to, minutes: Math.round(8 + Math.hypot(bx - ax, by - ay) * (1.1 + 0.6 * random())) };
    });
  const rural = times.filter(({ from }) => from >= firstRural);
  // Among fewer than eleven values, none can lie three standard deviations from their mean.
  if (times.length < 13 || rural.length === 0) return undefined;
  const separated = rural[Math.floor(random() * rural.length)];
  for (; ; separated.minutes += 15) {
    const all = times.map(({ minutes }) => minutes);
    const cutoff = mean(all) + 3 * sampleStandardDeviation(all);
    if (times.every((time) => (time === separated ? time.minutes > cutoff + 5 : time.minutes < cutoff - 1))) {
      return { times, separated };
    }
  }
}
