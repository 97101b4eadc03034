import Flatbush from 'flatbush';
import { boxOf, nearestShare } from './planar.js';

/** The x and y of a segment's start, then those of its end, in whole numbers. */
export type Segment = [number, number, number, number];

/**
 * Splits segments where they cross or touch each other ("noding"). Quantisation leaves small twists in an outline,
 * which a GIS reports as invalid. After the split, each twist is a loop of its own.
 */
export function nodeSegments(segments: Segment[]): Segment[] {
  if (segments.length === 0) return [];
  const index = new Flatbush(segments.length);
  for (const segment of segments) index.add(...boxOf(segment));
  index.finish();
  const cuts = segments.map((): [number, number][] => []);
  segments.forEach((segment, first) => {
    for (const second of index.search(...boxOf(segment))) {
      const [cx, cy, dx, dy] = segments[second];
      const [c, d] = [sideOf(segment, cx, cy), sideOf(segment, dx, dy)];
      if (c === 0) cuts[first].push([cx, cy]);
      if (second < first || c * d >= 0) continue;
      if (sideOf(segments[second], segment[0], segment[1]) * sideOf(segments[second], segment[2], segment[3]) >= 0)
        continue;
      const point: [number, number] = [
        Math.round(cx + ((dx - cx) * c) / (c - d)),
        Math.round(cy + ((dy - cy) * c) / (c - d)),
      ];
      cuts[first].push(point);
      cuts[second].push(point);
    }
  });
  return segments.flatMap((segment, at) => {
    const inner = cuts[at]
      .map((point) => ({ point, share: nearestShare(...point, ...segment) }))
      .filter(({ share }) => share > 0 && share < 1)
      .sort((a, b) => a.share - b.share);
    const stops = [segment.slice(0, 2), ...inner.map(({ point }) => point), segment.slice(2)];
    return stops.slice(1).map(([x, y], stop): Segment => [stops[stop][0], stops[stop][1], x, y]);
  });
}

function sideOf([ax, ay, bx, by]: Segment, x: number, y: number): number {
  return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
}
