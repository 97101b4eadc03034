// Rings that would count a unit's area wrongly without any border showing it.
import type { Polygons } from '../map/map-data.js';
import type { Effort } from './effort.js';
import { boxOf, contains, pointWithin, signedArea } from './planar.js';
import { enclosingRings } from './ring-index.js';
import type { Rings } from './rings.js';

/** Two rings are one if they differ by less than this share of their size, as after rounding. */
const LIKENESS = 1e-3;

/** A ring's box and centroid, which do not depend on where it starts or on vertices along its edges. */
function marksOf(ring: Float64Array, area: number): number[] {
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

/** Drops each ring that its unit has already. Returns those units. */
export function dropRepeatedRings(rings: Rings, ringsOf: number[][], spend: Effort): number[] {
  const repeated = new Set<number>();
  for (const own of ringsOf) {
    if (own.length < 2) continue;
    const marked = own
      .map((ring) => ({ ring, marks: marksOf(rings.points[ring], signedArea(rings.points[ring])) }))
      .sort((a, b) => a.marks[4] - b.marks[4]);
    marked.forEach(({ ring, marks }, place) => {
      const reach = LIKENESS * marks[6];
      for (let next = place + 1; marked[next]?.marks[4] - marks[4] <= reach; next++) {
        spend(marks.length);
        const other = marked[next];
        if (rings.isHole[other.ring] !== rings.isHole[ring]) continue;
        if (marks.every((mark, at) => Math.abs(mark - other.marks[at]) <= reach))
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
 * Careless converters list a hole before its shell, or a second shell as a hole. Such a feature's rings are told
 * apart by their nesting instead. Returns those features.
 */
export function nestStrayHoles({ xy, starts, featureOf, isHole }: Polygons, spend: Effort): number[] {
  const ringAt = (ring: number): Float64Array => xy.subarray(2 * starts[ring], 2 * starts[ring + 1]);
  const features: number[] = [];
  for (let first = 0, end = 0; first < featureOf.length; first = end) {
    while (featureOf[end] === featureOf[first]) end++;
    if (!isHole.subarray(first, end).includes(1)) continue;
    const rings = Array.from({ length: end - first }, (_, place) => ringAt(first + place));
    const sizes = rings.map((ring) => Math.abs(signedArea(ring)));
    // Rounding can put a speck of a hole just outside its shell, and that is no such slip.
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
