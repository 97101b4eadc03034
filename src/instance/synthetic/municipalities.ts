// The municipalities of a synthetic state, and the roads between them.
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { type Adjacency, bordersOf, type Graph, membersOf, piecesOf } from '../../model/graph.js';
import type { TravelTimes } from '../../model/state.js';
import { growRegions, type RegionSeed } from './grow.js';
import type { SyntheticSections, Uniform } from './sections.js';

export interface SyntheticMunicipalities {
  /** The cities come first, in their order. */
  municipalityOf: Int32Array;
  /** The section where each has its seat. */
  seats: number[];
}

/** `cities` are the cities' sizes in sections. No other municipality grows past `largest`. */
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

  // Seats are spread by area, not by people, so a municipality with a town has many times the people of one without.
  const lottery = [...area.keys()]
    .filter((unit) => municipalityOf[unit] < 0)
    .map((unit) => ({ unit, ticket: -Math.log(1 - random()) / area[unit] ** 0.8 }))
    .sort((a, b) => a.ticket - b.ticket);
  const count = Math.max(14, Math.round(1.2 * Math.sqrt(sites.length)));
  growRegions(
    neighbours,
    municipalityOf,
    lottery.slice(0, count).map(({ unit }) => seed(unit, largest)),
  );
  for (const { unit } of lottery) if (municipalityOf[unit] < 0) growRegions(neighbours, municipalityOf, [seed(unit, largest)]);
  return { municipalityOf, seats };
}

/** Whether the sections of each label from 0 to `count - 1` are there, and in one piece. */
export function areConnected(adjacency: Adjacency, labels: Int32Array, count: number): boolean {
  return piecesOf(adjacency, labels).count === count && membersOf(labels, count).every(({ length }) => length > 0);
}

/**
 * Minutes between neighbouring seats. One pair of rural municipalities, those from `firstRural` on, has a sierra
 * between them: it alone is past the mean plus three standard deviations.
 */
export function drawRoads(
  adjacency: Adjacency,
  { sites }: SyntheticSections,
  { municipalityOf, seats }: SyntheticMunicipalities,
  firstRural: number,
  random: Uniform,
): { times: TravelTimes['times']; sierra: TravelTimes['times'][number] } | undefined {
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
  const sierra = rural[Math.floor(random() * rural.length)];
  for (; ; sierra.minutes += 15) {
    const all = times.map(({ minutes }) => minutes);
    const cutoff = mean(all) + 3 * sampleStandardDeviation(all);
    if (times.every((time) => (time === sierra ? time.minutes > cutoff + 5 : time.minutes < cutoff - 1))) {
      return { times, sierra };
    }
  }
}
