import { adjacencyOf, type Border, type Graph, membersOf, piecesOf } from './graph.js';
import type { DistrictSize } from './measure.js';
import type { Assignment } from './problem.js';

/**
 * A district lies on the state's edge if it shares less than 99% of its outline with other districts. The margin allows
 * for small gaps between the map's polygons.
 */
const EDGE_SHARE = 0.01;

/**
 * Finds each district that surrounds others: every path from the `inner` districts to the state's edge crosses `outer`.
 */
export function surroundedDistricts(
  { offsets, neighbours, lengths }: Graph,
  plan: Assignment,
  sizes: DistrictSize[],
): { outer: number; inner: number[] }[] {
  const outside = sizes.length;
  const unshared = sizes.map(({ perimeter }) => perimeter);
  const borders: Border[] = [];
  for (let unit = 0; unit < plan.length; unit++) {
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      if (plan[neighbours[at]] === plan[unit]) continue;
      unshared[plan[unit]] -= lengths[at];
      borders.push([plan[unit], plan[neighbours[at]], 0]);
    }
  }
  sizes.forEach(({ perimeter }, district) => {
    if (unshared[district] > EDGE_SHARE * perimeter) borders.push([district, outside, 0]);
  });
  const adjacency = adjacencyOf(outside + 1, borders);
  const componentOf = piecesOf(adjacency).pieceOf;
  return sizes.flatMap((_, outer) => {
    const isOuter = new Int32Array(outside + 1);
    isOuter[outer] = 1;
    const { count, pieceOf } = piecesOf(adjacency, isOuter);
    const inner = membersOf(pieceOf, count)
      .filter(
        ([first], piece) =>
          piece !== pieceOf[outside] && first !== outer && componentOf[first] === componentOf[outside],
      )
      .flat();
    return inner.length > 0 ? [{ outer, inner }] : [];
  });
}
