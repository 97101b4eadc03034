import { piecesOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import type { Region } from './region.js';

/**
 * Makes any labelling of a region's units a plan that the search can start from: the most populous pieces become the
 * districts, and the rest join them. None if the pieces are too few, or part a group.
 */
export function adopt({ graph, districts, tied }: Region, labels: Int32Array): Assignment | undefined {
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
  const reached = [...plan.keys()].filter((unit) => plan[unit] >= 0);
  for (const unit of reached) {
    for (const next of graph.neighbours.subarray(graph.offsets[unit], graph.offsets[unit + 1])) {
      if (plan[next] >= 0) continue;
      plan[next] = plan[unit];
      reached.push(next);
    }
  }
  return tied?.some((group, unit) => group >= 0 && plan[unit] !== plan[tied.indexOf(group)]) ? undefined : plan;
}
