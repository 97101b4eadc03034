// What the graph of sections hides of the land: links that no one drew, and sections in several parts.
import { DisjointSets } from './disjoint-sets.js';
import { bordersOf, membersOf, piecesOf } from './graph.js';
import type { Assignment } from './problem.js';
import type { Territory } from './territory.js';

/** A section's largest part has the section's number. Its others are numbered on from the last section. */
export interface Parts {
  /** The section of each of those others. */
  sectionOf: number[];
  /** The pairs of parts that touch, wherever one is of a section in several parts. */
  borders: [number, number][];
}

/** It explains a verdict and never changes one, so it is no part of the rules. */
export interface Ground {
  /** The links that were made without being asked for. */
  islands: { island: number; mainland: number }[];
  parts?: Parts;
}

/** The contiguous districts that would fall apart if a section's separate parts did not count as one, and those sections. */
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

  // A detached part that ties nothing on does no harm: some piece of land still reaches every section.
  const { count, labelOf } = land.labels();
  const reach = membersOf(labelOf, count).map((own) => new Set(own.map((part) => sectionOf[part])));
  const inGraph = piecesOf(territory, plan);
  const members = membersOf(inGraph.pieceOf, inGraph.count);
  const whole = new Set<number>();
  const piecesWith = new Int32Array(sections);
  for (const reached of reach) {
    const [any] = reached;
    if (reached.size === members[inGraph.pieceOf[any]].length) whole.add(inGraph.pieceOf[any]);
    if (reached.size > 1) for (const section of reached) piecesWith[section]++;
  }
  const seen = new Set<number>();
  members.forEach((own, piece) => {
    const district = plan[own[0]];
    if (seen.has(district)) bridged.delete(district);
    else if (!whole.has(piece))
      bridged.set(
        district,
        own.filter((section) => piecesWith[section] > 1),
      );
    seen.add(district);
  });
  return bridged;
}
