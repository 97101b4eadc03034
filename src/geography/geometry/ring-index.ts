import Flatbush from 'flatbush';
import { boxOf, contains, pointWithin, signedArea } from './planar.js';
import { INDEX_HIT_STEPS, type WorkBudget } from './work-budget.js';

/** Finds the rings that contain a point, among those that `wanted` accepts. */
export type RingIndex = (x: number, y: number, wanted: (ring: number) => boolean) => number[];

export function indexRings(rings: readonly ArrayLike<number>[], spend?: WorkBudget): RingIndex {
  if (rings.length === 0) return () => [];
  const index = new Flatbush(rings.length);
  for (const ring of rings) index.add(...boxOf(ring));
  index.finish();
  return (x, y, wanted) =>
    index.search(x, y, x, y, (ring) => {
      spend?.(INDEX_HIT_STEPS);
      if (!wanted(ring)) return false;
      spend?.(rings[ring].length / 2);
      return contains(rings[ring], x, y);
    });
}

/** For each ring, the larger rings that it lies in, the innermost first. */
export function enclosingRings(rings: readonly ArrayLike<number>[], spend?: WorkBudget): number[][] {
  if (rings.length < 2) return rings.map(() => []);
  const sizes = rings.map((ring) => Math.abs(signedArea(ring)));
  const containing = indexRings(rings, spend);
  return rings.map((ring, at) =>
    containing(...pointWithin(ring), (other) => sizes[other] > sizes[at]).sort((a, b) => sizes[a] - sizes[b]),
  );
}
