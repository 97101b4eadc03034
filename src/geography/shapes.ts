import { narrowing } from './geometry/metric.js';
import { boxOf } from './geometry/planar.js';

/**
 * The sections' outlines after repair, for drawing and dissolving: each stretch of border once, as an arc with a
 * section on its left and a section or nothing on its right. Plain data and typed arrays.
 */
export interface Shapes {
  degrees: boolean;
  /** What the map said of its coordinate system: a name, or the text of a .prj. It may be wrong, or empty. */
  crs?: string;
  /** Where the map's longitudes start again, if it lies across that meridian. The shapes' own run on past it. */
  seam?: number;
  /** Pairs of whole numbers. The map's own x is `(origin[0] + points[2 * i]) / scale`, and y likewise. */
  points: Int32Array;
  origin: [number, number];
  scale: number;
  /** Arc a runs through the points from `starts[a]` up to `starts[a + 1]`. */
  starts: Int32Array;
  left: Int32Array;
  /** -1 on the state's outline. */
  right: Int32Array;
  /** The distance within which borders were matched, in the units of `points`. */
  tolerance: number;
}

export function arcPoints({ points, starts }: Shapes, arc: number): Int32Array {
  return points.subarray(2 * starts[arc], 2 * starts[arc + 1]);
}

/** The factor on x that gives the shapes their true proportions. */
export function squeezeOf({ degrees, points, origin, scale }: Shapes): number {
  if (!degrees) return 1;
  const [, south, , north] = boxOf(points);
  return narrowing((origin[1] + south) / scale, (origin[1] + north) / scale);
}
