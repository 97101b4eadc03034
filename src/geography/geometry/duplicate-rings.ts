// Finds duplicate rings and misplaced holes. Both make a unit's area wrong, and matching the borders reveals neither.
import type { Polygons } from '../map/map-data.js';
import { boxOf, contains, pointWithin, signedArea } from './planar.js';
import { enclosingRings } from './ring-index.js';
import type { Rings } from './rings.js';
import type { WorkBudget } from './work-budget.js';

/** Two rings are duplicates if they differ by less than this share of their size, as they may after rounding. */
const DUPLICATE_TOLERANCE = 1e-3;

/**
 * A ring's bounding box, centroid and size. None depends on where the ring starts, or on extra vertices along its
 * edges.
 */
function signatureOf(ring: Float64Array, area: number): number[] {
  let [x, y] = [0, 0];
  for (let at = 2; at + 2 < ring.length; at += 2) {
    const [ax, ay, bx, by] = [
      ring[at] - ring[0],
      ring[at + 1] - ring[1],
      ring[at + 2] - ring[0],
      ring[at + 3] - ring[1],
    ];
    x += (ax + bx) * (ax * by - bx * ay);
    y += (ay + by) * (ax * by - bx * ay);
  }
  return [...boxOf(ring), ring[0] + x / (6 * area), ring[1] + y / (6 * area), Math.sqrt(Math.abs(area))];
}

/** Drops each ring that repeats another ring of the same unit, and returns the units affected. */
export function dropRepeatedRings(rings: Rings, ringsOf: number[][], spend: WorkBudget): number[] {
  const repeated = new Set<number>();
  for (const own of ringsOf) {
    if (own.length < 2) continue;
    const marked = own
      .map((ring) => ({ ring, signature: signatureOf(rings.points[ring], signedArea(rings.points[ring])) }))
      .sort((a, b) => a.signature[4] - b.signature[4]);
    marked.forEach(({ ring, signature }, place) => {
      const reach = DUPLICATE_TOLERANCE * signature[6];
      for (let next = place + 1; marked[next]?.signature[4] - signature[4] <= reach; next++) {
        spend(signature.length);
        const other = marked[next];
        if (rings.isHole[other.ring] !== rings.isHole[ring]) continue;
        if (signature.every((mark, at) => Math.abs(mark - other.signature[at]) <= reach))
          repeated.add(Math.max(ring, other.ring));
      }
    });
  }
  const units = [...new Set([...repeated].map((ring) => rings.unitOf[ring]))];
  const kept = (_: unknown, ring: number): boolean => !repeated.has(ring);
  Object.assign(rings, {
    points: rings.points.filter(kept),
    unitOf: rings.unitOf.filter(kept),
    isHole: rings.isHole.filter(kept),
  });
  return units;
}

/**
 * Some converters list a hole before its shell, or a second shell as a hole. In such a feature, nesting decides which
 * rings are holes. Returns the features affected.
 */
export function findHolesByNesting({ xy, starts, featureOf, isHole }: Polygons, spend: WorkBudget): number[] {
  const ringAt = (ring: number): Float64Array => xy.subarray(2 * starts[ring], 2 * starts[ring + 1]);
  const features: number[] = [];
  for (let first = 0, end = 0; first < featureOf.length; first = end) {
    while (featureOf[end] === featureOf[first]) end++;
    if (!isHole.subarray(first, end).includes(1)) continue;
    const rings = Array.from({ length: end - first }, (_, place) => ringAt(first + place));
    const sizes = rings.map((ring) => Math.abs(signedArea(ring)));
    // Tiny holes are ignored, because rounding alone can put one just outside its shell.
    const least = sizes.reduce((most, size) => Math.max(most, size)) / 100;
    const isStray = (ring: Float64Array, place: number): boolean =>
      isHole[first + place] === 1 &&
      sizes[place] > least &&
      !rings.some((shell, other) => {
        spend(shell.length / 2);
        return !isHole[first + other] && sizes[other] >= sizes[place] && contains(shell, ...pointWithin(ring));
      });
    if (!rings.some(isStray)) continue;
    for (const [place, around] of enclosingRings(rings, spend).entries()) isHole[first + place] = around.length % 2;
    features.push(featureOf[first]);
  }
  return features;
}
