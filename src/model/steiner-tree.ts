import type { Adjacency } from './graph.js';

/**
 * Approximates a Steiner tree: returns `terminals` together with units that connect them. The tree starts at the first
 * terminal, and grows by the cheapest path to the nearest terminal that it lacks. A path costs 1 for each unit plus
 * that unit's entry in `unitCosts`, and uses only `allowed` units.
 */
export function steinerTree(
  graph: Adjacency,
  unitCosts: Float64Array,
  terminals: readonly number[],
  allowed = (_: number): boolean => true,
): number[] {
  const { offsets, neighbours } = graph;
  const unconnected = new Set(terminals);
  const tree = new Set(terminals.slice(0, 1));
  const addAdjacentTerminals = (): void => {
    for (const unit of tree) {
      unconnected.delete(unit);
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++)
        if (unconnected.has(neighbours[at])) tree.add(neighbours[at]);
    }
  };

  for (addAdjacentTerminals(); unconnected.size > 0; addAdjacentTerminals()) {
    const reached = new Map([...tree].map((unit) => [unit, { distance: 0, previous: -1 }]));
    let nearest = { unit: -1, distance: Number.POSITIVE_INFINITY };
    const queue = new Set(tree);
    for (const unit of queue) {
      queue.delete(unit);
      const { distance } = reached.get(unit) as { distance: number };
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const next = neighbours[at];
        const total = distance + 1 + (unconnected.has(next) ? 0 : unitCosts[next]);
        if (!allowed(next) || total >= Math.min(nearest.distance, reached.get(next)?.distance ?? Infinity)) continue;
        reached.set(next, { distance: total, previous: unit });
        if (unconnected.has(next)) nearest = { unit: next, distance: total };
        else queue.add(next);
      }
    }
    if (nearest.unit < 0) throw new Error('The units to connect are out of reach of each other.');
    for (let unit = nearest.unit; unit >= 0; unit = reached.get(unit)?.previous ?? -1) tree.add(unit);
  }
  return [...tree];
}
