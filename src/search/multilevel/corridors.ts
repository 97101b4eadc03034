// A group of municipalities must lie in one district even if they do not touch. A corridor of other units joins them.

import { DisjointSets } from '../../model/disjoint-sets.js';
import { type Graph, membersOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import { steinerTree } from '../../model/steiner-tree.js';
import { contract, expand } from '../../model/unit-graph.js';
import { InitialPlans } from '../kernel/initial-plans.js';
import type { Random } from '../random.js';
import type { Region } from './region.js';

/**
 * Labels the units so that each group and its corridor share a label. With `random`, a corridor has few people, by
 * randomly distorted counts. Without it, a corridor has few units.
 */
export function withCorridors(
  graph: Graph,
  tiedGroupOf: Int32Array,
  random?: Random,
): { count: number; labelOf: Int32Array } {
  const units = new DisjointSets(tiedGroupOf.length);
  const isTaken = Uint8Array.from(tiedGroupOf, (group) => +(group >= 0));
  for (const pieces of membersOf(tiedGroupOf, 1 + tiedGroupOf.reduce((x, y) => Math.max(x, y)))) {
    if (pieces.length === 0) continue;
    // A corridor through another group merges the two groups, so it is taken only where there is no other.
    const weights = graph.population.map((people, unit) =>
      isTaken[unit] ? 1e12 : random ? people * random.logUniform(0.1, 10) : 0,
    );
    const corridor = steinerTree(graph, weights, pieces);
    units.joinAll(corridor);
    for (const unit of corridor) isTaken[unit] = 1;
  }
  return units.labels();
}

/** Whether the shortest corridors leave a unit for each district. Without that, a plan cannot be made from scratch. */
export function hasRoomForCorridors({ graph, districts, tiedGroupOf }: Region): boolean {
  return !tiedGroupOf || withCorridors(graph, tiedGroupOf).count >= districts;
}

/** A random plan that keeps each group in one district. It is undefined if the corridors leave too few units. */
export function randomPlan(
  { graph, districts, tiedGroupOf }: Region,
  random: Random,
  corridors: 'random' | 'shortest',
): Assignment | undefined {
  if (!tiedGroupOf) return new InitialPlans(graph, districts).draw(random);
  const { count, labelOf } = withCorridors(graph, tiedGroupOf, corridors === 'random' ? random : undefined);
  if (count < districts) return undefined;
  return expand(new InitialPlans(contract(graph, labelOf, count), districts).draw(random), labelOf);
}
