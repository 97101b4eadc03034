import type { Polygons } from '../map/map-data.js';
import type { Repairs } from './measurement.js';
import { signedArea } from './planar.js';

/** Cleaned rings, each with its unit on the left: shells run anticlockwise and holes clockwise. */
export interface Rings {
  points: Float64Array[];
  unitOf: number[];
  isHole: boolean[];
}

/** Scales the rings of the features in use, and drops repeated points, spikes and rings without area. */
export function cleanRings(
  { xy, starts, featureOf, isHole }: Polygons,
  unitOf: ArrayLike<number>,
  [east, up]: [number, number],
  repairs: Repairs,
): Rings {
  const rings: Rings = { points: [], unitOf: [], isHole: [] };
  const kept = new Float64Array(xy.length);
  const same = (a: number, b: number): boolean => kept[a] === kept[b] && kept[a + 1] === kept[b + 1];
  featureOf.forEach((feature, ring) => {
    if (unitOf[feature] < 0) return;
    let first = 2 * starts[ring];
    let end = first;
    for (let at = first; at < 2 * starts[ring + 1]; at += 2) {
      // Adding 0 turns -0 into 0, because the mesh later hashes vertices by their bits.
      kept[end] = xy[at] * east + 0;
      kept[end + 1] = xy[at + 1] * up + 0;
      if (end > first && same(end, end - 2)) continue;
      if (end > first + 2 && same(end, end - 4)) {
        end -= 2;
        repairs.spikes++;
      } else end += 2;
    }
    if (end > first + 2 && same(first, end - 2)) end -= 2;
    else if (end > first + 4) repairs.unclosed_rings++;
    for (; end > first + 4 && same(first + 2, end - 2); first += 2, end -= 2) repairs.spikes++;
    const points = kept.subarray(first, end);
    const area = signedArea(points);
    if (area === 0) {
      repairs.empty_rings++;
      return;
    }
    if (area < 0 !== (isHole[ring] === 1)) reverse(points);
    rings.points.push(points);
    rings.unitOf.push(unitOf[feature]);
    rings.isHole.push(isHole[ring] === 1);
  });
  return rings;
}

function reverse(points: Float64Array): void {
  points.reverse();
  for (let at = 0; at < points.length; at += 2) {
    const y = points[at];
    points[at] = points[at + 1];
    points[at + 1] = y;
  }
}
