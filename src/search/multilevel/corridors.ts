import { connect } from '../../model/connect.js';
import { DisjointSets } from '../../model/disjoint-sets.js';
import { membersOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import { contract, expand } from '../../model/unit-graph.js';
import { initialPlan } from '../kernel/initial-plan.js';
import type { Random } from '../random.js';
import { type Region, unitCount } from './region.js';

/** Joins the pieces of each group by a way of few people or, without `random`, of few units. */
export function withCorridors(
  region: Region,
  tied: Int32Array,
  random?: Random,
): { count: number; labelOf: Int32Array } {
  const { graph } = region;
  const units = new DisjointSets(unitCount(region));
  const taken = Uint8Array.from(tied, (group) => +(group >= 0));
  for (const pieces of membersOf(tied, 1 + tied.reduce((x, y) => Math.max(x, y)))) {
    if (pieces.length === 0) continue;
    // A way through another group merges the two, so it is taken only where there is no other.
    const tolls = graph.population.map((people, unit) =>
      taken[unit] ? 1e12 : random ? people * random.logUniform(0.1, 10) : 0,
    );
    const way = connect(graph, tolls, pieces);
    units.joinAll(way);
    for (const unit of way) taken[unit] = 1;
  }
  return units.labels();
}

/** A random plan that keeps each group in one district. None if the corridors leave too few units. */
export function firstPlan(region: Region, random: Random, shortest = false): Assignment | undefined {
  const { graph, districts, tied } = region;
  if (!tied) return initialPlan(graph, districts, random);
  const { count, labelOf } = withCorridors(region, tied, shortest ? undefined : random);
  return count < districts
    ? undefined
    : expand(initialPlan(contract(graph, labelOf, count), districts, random), labelOf);
}
