import { piecesOf } from '../model/graph.js';
import type { Assignment } from '../model/problem.js';
import type { Region } from '../search/multilevel/region.js';

/**
 * Turns any labelling of a region's units into a plan that the search can start from. The most populous connected
 * pieces become the districts, and the other units join them. Returns undefined if there are too few pieces, or if the
 * result would divide a group.
 */
export function repairPlan({ graph, districts, tiedGroupOf }: Region, labels: Int32Array): Assignment | undefined {
  const { count, pieceOf } = piecesOf(graph, labels);
  if (count < districts) return undefined;
  const people = new Float64Array(count);
  pieceOf.forEach((piece, unit) => {
    people[piece] += graph.population[unit];
  });
  const districtOf = new Int32Array(count).fill(-1);
  const largest = [...people.keys()].sort((x, y) => people[y] - people[x]).slice(0, districts);
  for (const [district, piece] of largest.entries()) districtOf[piece] = district;
  const plan = pieceOf.map((piece) => districtOf[piece]);
  const queue = [...plan.keys()].filter((unit) => plan[unit] >= 0);
  for (const unit of queue) {
    for (const next of graph.neighbours.subarray(graph.offsets[unit], graph.offsets[unit + 1])) {
      if (plan[next] >= 0) continue;
      plan[next] = plan[unit];
      queue.push(next);
    }
  }
  const dividesGroup = tiedGroupOf?.some(
    (group, unit) => group >= 0 && plan[unit] !== plan[tiedGroupOf.indexOf(group)],
  );
  return dividesGroup ? undefined : plan;
}
