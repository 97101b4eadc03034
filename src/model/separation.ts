// Constraint 5: two neighbouring municipalities are "separated" if travel between them takes too long, or if the user
// lists them as such. Their border is deleted from the graph, so it cannot connect a district, and it counts as
// perimeter on both sides.
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { DisjointSets } from './disjoint-sets.js';
import { adjacencyOf, type Border, bordersOf } from './graph.js';
import type { Rules } from './problem.js';
import type { State, TravelTimes } from './state.js';
import { listSome } from './words.js';

export interface MunicipalPair {
  municipalities: [string, string];
  minutes?: number;
}

/** What the `separated` list and the travel times did to the map. */
export interface Separation {
  /** The longest travel time between neighbours. `mean` and `sd` are present if it was computed as mean + 3 × sd. */
  cutoff?: { minutes: number; mean?: number; sd?: number };
  separated: MunicipalPair[];
  /** Pairs that should be separated, but stay neighbours because some territory could not be reached otherwise. */
  kept: MunicipalPair[];
  /** Pairs that are listed as separated, but have no border to delete. */
  not_neighbours: MunicipalPair[];
  /** Neighbours without a travel time. They stay neighbours. */
  missing_times: MunicipalPair[];
  /** Neighbours whose travel time differs by direction. The mean of the two is used. */
  asymmetric_times: MunicipalPair[];
}

interface NeighbouringPair {
  pair: [number, number];
  borders: Border[];
  length: number;
  minutes?: number;
  asymmetric?: boolean;
}

export function applySeparation(state: State): { rules: Rules; separation: Separation } {
  const { territory, travelTimes } = state;
  const { municipalities, municipalityOf } = territory;
  const keyOf = (x: number, y: number): number => Math.min(x, y) * municipalities.length + Math.max(x, y);
  const allBorders = [...bordersOf(territory)];

  const neighbours = new Map<number, NeighbouringPair>();
  for (const border of municipalityOf ? allBorders : []) {
    const [x, y] = [municipalityOf?.[border[0]] ?? 0, municipalityOf?.[border[1]] ?? 0];
    if (x === y) continue;
    const entry = neighbours.get(keyOf(x, y)) ?? { pair: x < y ? [x, y] : [y, x], borders: [], length: 0 };
    entry.borders.push(border);
    entry.length += border[2];
    neighbours.set(keyOf(x, y), entry);
  }
  for (const { from, to, minutes } of travelTimes?.times ?? []) {
    const entry = neighbours.get(keyOf(from, to));
    if (!entry) continue;
    entry.asymmetric = (entry.minutes ?? minutes) !== minutes;
    entry.minutes = ((entry.minutes ?? minutes) + minutes) / 2;
  }

  const pairs = [...neighbours].sort(([x], [y]) => x - y).map(([, entry]) => entry);
  const cutoff = travelTimes && cutoffOf(travelTimes, pairs);
  const listed = new Set(state.separated.map(([x, y]) => keyOf(x, y)));
  const toSeparate = pairs.filter(
    ({ pair, minutes }) => listed.has(keyOf(...pair)) || (cutoff && minutes !== undefined && minutes > cutoff.minutes),
  );
  const kept = pairsToKeep(territory.ids.length, allBorders, toSeparate);
  const cut = toSeparate.filter((entry) => !kept.includes(entry));
  const severed = new Set(cut.flatMap(({ borders }) => borders));
  const remainingBorders = allBorders.filter((border) => !severed.has(border));

  const named = ({ pair, minutes }: Pick<NeighbouringPair, 'pair' | 'minutes'>): MunicipalPair => ({
    municipalities: [municipalities[pair[0]], municipalities[pair[1]]],
    minutes,
  });
  return {
    rules: {
      name: state.name,
      districts: state.districts,
      objective: state.objective,
      territory:
        severed.size > 0 ? { ...territory, ...adjacencyOf(territory.ids.length, remainingBorders) } : territory,
      separated: cut.map(({ pair }) => pair),
      severed: [...severed].map(([first, second]) => [first, second]),
      typology: state.typology,
      groups: state.groups,
      detachedPieces: state.detachedPieces,
    },
    separation: {
      cutoff,
      separated: cut.map(named),
      kept: kept.map(named),
      not_neighbours: state.separated.filter((pair) => !neighbours.has(keyOf(...pair))).map((pair) => named({ pair })),
      missing_times: travelTimes ? pairs.filter(({ minutes }) => minutes === undefined).map(named) : [],
      asymmetric_times: pairs.filter(({ asymmetric }) => asymmetric).map(named),
    },
  };
}

function cutoffOf({ cutoff }: TravelTimes, pairs: NeighbouringPair[]): Separation['cutoff'] {
  if (cutoff !== undefined) return { minutes: cutoff };
  const times = pairs.flatMap(({ minutes }) => minutes ?? []);
  if (times.length < 2) return undefined;
  const spread = { mean: mean(times), sd: sampleStandardDeviation(times) };
  // If all times are equal, rounding can put their mean just below them, which would separate every pair.
  return { minutes: Number((spread.mean + 3 * spread.sd).toPrecision(12)), ...spread };
}

/**
 * Chooses the pairs that must stay neighbours for the state to stay connected, as in a minimum spanning tree. It
 * prefers the shortest travel time, and then the longest border.
 */
function pairsToKeep(sections: number, allBorders: Border[], toSeparate: NeighbouringPair[]): NeighbouringPair[] {
  const components = new DisjointSets(sections);
  const deleted = new Set(toSeparate.flatMap(({ borders }) => borders));
  for (const border of allBorders) if (!deleted.has(border)) components.join(border[0], border[1]);
  return toSeparate
    .toSorted((x, y) => (x.minutes ?? Number.MAX_VALUE) - (y.minutes ?? Number.MAX_VALUE) || y.length - x.length)
    .filter(({ borders }) => borders.filter(([first, second]) => components.join(first, second)).length > 0);
}

function listPairs(pairs: MunicipalPair[], most?: number): string {
  const name = ({ municipalities, minutes }: MunicipalPair): string =>
    `${municipalities.join('–')}${minutes === undefined ? '' : ` (${Number(minutes.toFixed(1))} min)`}`;
  return listSome(pairs.map(name), most);
}

/** Warns of each case in which the separation is not what the user's files literally say. */
export function separationWarnings(file: string, separation: Separation): string[] {
  const cases: [MunicipalPair[], string][] = [
    [separation.kept, 'stay neighbours, since separating them would leave territory unreachable'],
    [separation.missing_times, 'have no travel time, and stay neighbours'],
    [separation.asymmetric_times, 'have a different travel time each way, and the mean of both is used'],
  ];
  return cases
    .filter(([pairs]) => pairs.length > 0)
    .map(([pairs, outcome]) => `${file}: municipalities ${listPairs(pairs)} ${outcome}.`);
}

export function describeSeparation({ cutoff, separated, not_neighbours }: Separation): string[] {
  const lines: string[] = [];
  if (cutoff) {
    const { minutes, mean, sd = 0 } = cutoff;
    const origin =
      mean === undefined ? 'as given' : `mean ${mean.toFixed(1)} + 3 × sd ${sd.toFixed(1)} over neighbours`;
    lines.push(`Travel-time cutoff: ${minutes.toFixed(1)} minutes (${origin}).`);
  }
  if (cutoff || separated.length > 0)
    lines.push(`Separated municipalities: ${listPairs(separated, Infinity) || 'none'}.`);
  if (not_neighbours.length > 0)
    lines.push(`Listed as separated, but share no border: ${listPairs(not_neighbours, Infinity)}.`);
  return lines;
}
