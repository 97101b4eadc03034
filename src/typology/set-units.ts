import { DisjointSets } from '../model/disjoint-sets.js';
import type { CountedRules } from '../model/divisions.js';
import { type Graph, membersOf, piecesOf } from '../model/graph.js';
import type { MunicipalPieces } from '../model/municipalities.js';
import type { Assignment } from '../model/problem.js';
import { steinerTree } from '../model/steiner-tree.js';
import { contract, expand } from '../model/unit-graph.js';

/** A valid plan, with what is needed to derive sets and units under which that plan is still possible. */
export interface Witness {
  rules: CountedRules;
  plan: Assignment;
  pieces: MunicipalPieces;
  /** For each district its hub: the piece of a municipality that it is built around. -1 if it has only whole ones. */
  hubOf: Int32Array;
  /** For each section, its unit when only the user's groups are merged. */
  groupUnitOf: Int32Array;
}

/**
 * Returns each section's unit. A hub's sections move alone, and any other municipality's part of a district moves
 * whole. With `large`, all that a district holds beside its hub is one unit, so that it cannot scatter around the hub.
 */
export function unitsOf({ rules, plan, pieces, hubOf, groupUnitOf }: Witness, large: boolean): Int32Array {
  const { territory } = rules;
  const { pieceOf } = pieces;
  const inHub = (section: number): boolean => pieceOf[section] === hubOf[plan[section]];
  const fragments = piecesOf(
    territory,
    pieceOf.map((piece, section) => (inHub(section) ? -1 - section : piece * rules.districts + plan[section])),
  );
  const graph = contract(territory, fragments.pieceOf, fragments.count);
  const first = membersOf(fragments.pieceOf, fragments.count).map(([section]) => section);
  const units = new DisjointSets(fragments.count);
  for (const sections of membersOf(groupUnitOf, groupUnitOf.length)) {
    units.joinAll(sections.map((section) => fragments.pieceOf[section]));
  }

  // The pieces of a municipality that share a district stay together, with what lies between them.
  const together = new Map<string, number[]>();
  first.forEach((section, fragment) => {
    if (inHub(section)) return;
    const district = plan[section];
    const key =
      large && hubOf[district] >= 0 ? `${district}` : `${district} ${pieces.pieces[pieceOf[section]].municipality}`;
    together.set(key, [...(together.get(key) ?? []), fragment]);
  });
  for (const members of together.values()) {
    const district = plan[first[members[0]]];
    units.joinAll(steinerTree(graph, graph.population, members, (fragment) => plan[first[fragment]] === district));
  }

  // Enclaves and detached pieces go with what surrounds them.
  first.forEach((section, fragment) => {
    const { municipality } = pieces.pieces[pieceOf[section]];
    const detached = pieces.mainPiece[municipality] !== pieceOf[section];
    const enclosed = graph.offsets[fragment + 1] - graph.offsets[fragment] === 1;
    if (inHub(section) || !(detached || enclosed)) return;
    const host = longestBorder(graph, fragment, (other) => plan[first[other]] === plan[section]);
    if (host >= 0) units.join(fragment, host);
  });
  return expand(units.labels().labelOf, fragments.pieceOf);
}

function longestBorder(
  { offsets, neighbours, lengths }: Graph,
  unit: number,
  allowed: (other: number) => boolean,
): number {
  let longest = -1;
  for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
    if (allowed(neighbours[at]) && (longest < 0 || lengths[at] > lengths[longest])) longest = at;
  }
  return longest < 0 ? -1 : neighbours[longest];
}
