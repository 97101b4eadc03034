// Constraint 5. The border between separated municipalities is deleted, so it counts as perimeter on both sides.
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
  /** In minutes. `mean` and `sd` are there when the cutoff was computed from them. */
  cutoff?: { minutes: number; mean?: number; sd?: number };
  separated: MunicipalPair[];
  /** Past the cutoff or listed, but the only way to some territory. */
  kept: MunicipalPair[];
  /** Listed, but with no border to delete. */
  not_neighbours: MunicipalPair[];
  /** Neighbours without a travel time. They stay neighbours. */
  missing_times: MunicipalPair[];
  /** Neighbours whose two directions differ. The mean of both counts. */
  asymmetric_times: MunicipalPair[];
}

interface Neighbours {
  pair: [number, number];
  borders: Border[];
  length: number;
  minutes?: number;
  asymmetric?: boolean;
}

export function applySeparation(data: State): { rules: Rules; separation: Separation } {
  const { territory, travelTimes } = data;
  const { municipalities, municipalityOf } = territory;
  const keyOf = (x: number, y: number): number => Math.min(x, y) * municipalities.length + Math.max(x, y);
  const all = [...bordersOf(territory)];

  const neighbours = new Map<number, Neighbours>();
  for (const border of municipalityOf ? all : []) {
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
  const listed = new Set(data.separated.map(([x, y]) => keyOf(x, y)));
  const wanted = pairs.filter(
    ({ pair, minutes }) => listed.has(keyOf(...pair)) || (cutoff && minutes !== undefined && minutes > cutoff.minutes),
  );
  const kept = neededLinks(territory.ids.length, all, wanted);
  const cut = wanted.filter((entry) => !kept.includes(entry));
  const severed = new Set(cut.flatMap(({ borders }) => borders));
  const left = all.filter((border) => !severed.has(border));

  const named = ({ pair, minutes }: Pick<Neighbours, 'pair' | 'minutes'>): MunicipalPair => ({
    municipalities: [municipalities[pair[0]], municipalities[pair[1]]],
    minutes,
  });
  return {
    rules: {
      name: data.name,
      districts: data.districts,
      objective: data.objective,
      territory: severed.size > 0 ? { ...territory, ...adjacencyOf(territory.ids.length, left) } : territory,
      separated: cut.map(({ pair }) => pair),
      severed: [...severed].map(([first, second]) => [first, second]),
      typology: data.typology,
      groups: data.groups,
      detachedPieces: data.detachedPieces,
    },
    separation: {
      cutoff,
      separated: cut.map(named),
      kept: kept.map(named),
      not_neighbours: data.separated.filter((pair) => !neighbours.has(keyOf(...pair))).map((pair) => named({ pair })),
      missing_times: travelTimes ? pairs.filter(({ minutes }) => minutes === undefined).map(named) : [],
      asymmetric_times: pairs.filter(({ asymmetric }) => asymmetric).map(named),
    },
  };
}

function cutoffOf({ cutoff }: TravelTimes, pairs: Neighbours[]): Separation['cutoff'] {
  if (cutoff !== undefined) return { minutes: cutoff };
  const times = pairs.flatMap(({ minutes }) => minutes ?? []);
  if (times.length < 2) return undefined;
  const spread = { mean: mean(times), sd: sampleStandardDeviation(times) };
  // Equal times can have a mean that rounds to just below them all.
  return { minutes: Number((spread.mean + 3 * spread.sd).toPrecision(12)), ...spread };
}

/** The cuts to give up so that all stays reachable: the quickest first and, without times, the longest border. */
function neededLinks(sections: number, all: Border[], wanted: Neighbours[]): Neighbours[] {
  const reach = new DisjointSets(sections);
  const deleted = new Set(wanted.flatMap(({ borders }) => borders));
  for (const border of all) if (!deleted.has(border)) reach.join(border[0], border[1]);
  return wanted
    .toSorted((x, y) => (x.minutes ?? Number.MAX_VALUE) - (y.minutes ?? Number.MAX_VALUE) || y.length - x.length)
    .filter(({ borders }) => borders.filter(([first, second]) => reach.join(first, second)).length > 0);
}

function listPairs(pairs: MunicipalPair[], most?: number): string {
  const name = ({ municipalities, minutes }: MunicipalPair): string =>
    `${municipalities.join('–')}${minutes === undefined ? '' : ` (${Number(minutes.toFixed(1))} min)`}`;
  return listSome(pairs.map(name), most);
}

/** What the user did not ask for, and should know. */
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
