// A plan can be contiguous in the graph of sections and yet lie in pieces on the map. The graph links each island to a
// shore, and it treats a section that lies in several parts as one unit. This file keeps those facts about the map, so
// that the checker's messages can point them out.
import { DisjointSets } from './disjoint-sets.js';
import { bordersOf, membersOf, piecesOf } from './graph.js';
import type { Assignment } from './problem.js';
import type { Territory } from './territory.js';

/**
 * The parts of the sections that lie in several. A section's largest part is numbered as the section is. With n
 * sections, all the smaller parts are numbered from n upwards.
 */
export interface Parts {
  /** Part n + i belongs to section `sectionOf[i]`. */
  sectionOf: number[];
  /** The pairs of parts that touch. A pair is left out if both its sections have only one part. */
  borders: [number, number][];
}

/** Facts about the map that only add to the checker's messages. They change no verdict, so they are not in `Rules`. */
export interface MapDetails {
  /** The links that Deslinde made by itself, each from a section on an island to a section on the shore. */
  islands: { island: number; mainland: number }[];
  parts?: Parts;
}

/**
 * Finds the districts that are contiguous only because a section's separate parts count as one unit. Returns, for each
 * such district, the sections that hold it together.
 */
export function bridgedDistricts(
  territory: Territory,
  plan: Assignment,
  parts: Parts | undefined,
): Map<number, number[]> {
  const bridged = new Map<number, number[]>();
  if (!parts || parts.sectionOf.length === 0) return bridged;
  const sections = plan.length;
  const sectionOf = [...plan.keys(), ...parts.sectionOf];
  const keyOf = (first: number, second: number): number => Math.min(first, second) * sections + Math.max(first, second);
  const touching = new Map<number, [number, number][]>();
  for (const pair of parts.borders) {
    const key = keyOf(sectionOf[pair[0]], sectionOf[pair[1]]);
    if (!touching.get(key)?.push(pair)) touching.set(key, [pair]);
  }
  const land = new DisjointSets(sectionOf.length);
  for (const [first, second] of bordersOf(territory)) {
    if (plan[first] !== plan[second]) continue;
    for (const pair of touching.get(keyOf(first, second)) ?? [[first, second]]) land.join(pair[0], pair[1]);
  }

  // A district needs no warning if one connected stretch of land includes a part of each of its sections. Its other
  // parts are then mere outliers.
  const { count, labelOf } = land.labels();
  const sectionsOfStretches = membersOf(labelOf, count).map((items) => new Set(items.map((part) => sectionOf[part])));
  const inGraph = piecesOf(territory, plan);
  const members = membersOf(inGraph.pieceOf, inGraph.count);
  const connectedByLand = new Set<number>();
  const stretchCounts = new Int32Array(sections);
  for (const reached of sectionsOfStretches) {
    const [any] = reached;
    if (reached.size === members[inGraph.pieceOf[any]].length) connectedByLand.add(inGraph.pieceOf[any]);
    if (reached.size > 1) for (const section of reached) stretchCounts[section]++;
  }
  const seen = new Set<number>();
  members.forEach((items, piece) => {
    const district = plan[items[0]];
    if (seen.has(district)) bridged.delete(district);
    else if (!connectedByLand.has(piece))
      bridged.set(
        district,
        items.filter((section) => stretchCounts[section] > 1),
      );
    seen.add(district);
  });
  return bridged;
}
