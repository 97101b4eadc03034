import type { Adjacency } from './graph.js';

/** `terminals` and the units on the cheapest paths that join them, through `allowed` units only. */
export function connect(
  graph: Adjacency,
  tolls: Float64Array,
  terminals: readonly number[],
  allowed = (_: number): boolean => true,
): number[] {
  const { offsets, neighbours } = graph;
  const wanted = new Set(terminals);
  const tree = new Set(terminals.slice(0, 1));
  const absorbAdjacent = (): void => {
    for (const unit of tree) {
      wanted.delete(unit);
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++)
        if (wanted.has(neighbours[at])) tree.add(neighbours[at]);
    }
  };

  for (absorbAdjacent(); wanted.size > 0; absorbAdjacent()) {
    const reached = new Map([...tree].map((unit) => [unit, { paid: 0, previous: -1 }]));
    let nearest = { unit: -1, paid: Number.POSITIVE_INFINITY };
    const queue = new Set(tree);
    for (const unit of queue) {
      queue.delete(unit);
      const { paid } = reached.get(unit) as { paid: number };
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const next = neighbours[at];
        const total = paid + 1 + (wanted.has(next) ? 0 : tolls[next]);
        if (!allowed(next) || total >= Math.min(nearest.paid, reached.get(next)?.paid ?? Infinity)) continue;
        reached.set(next, { paid: total, previous: unit });
        if (wanted.has(next)) nearest = { unit: next, paid: total };
        else queue.add(next);
      }
    }
    if (nearest.unit < 0) throw new Error('The units to connect are out of reach of each other.');
    for (let unit = nearest.unit; unit >= 0; unit = reached.get(unit)?.previous ?? -1) tree.add(unit);
  }
  return [...tree];
}
