// The geography folder turns a map into the graph that the model needs, and a plan back into outlines. `map/` reads the
// file formats, `geometry/` repairs and measures the borders, `islands.ts` connects the graph, and `crs/` places the
// result on Earth. `Shapes` is the geometry that is kept afterwards, and stored in results folders.
import { longitudeScale } from './geometry/metric.js';
import { boxOf } from './geometry/planar.js';

/**
 * The sections' outlines after repair, for drawing and dissolving. Each stretch of border is stored once, as an arc
 * with a section on its left and a section or nothing on its right. It holds only plain data and typed arrays.
 */
export interface Shapes {
  degrees: boolean;
  /** The coordinate system that the map declared: a name, or the text of a .prj. It may be wrong, or empty. */
  crs?: string;
  /**
   * If the map crosses the meridian where longitudes wrap (180 or 360), this is that meridian. The longitudes in
   * `points` continue past it.
   */
  seam?: number;
  /**
   * The coordinates, as pairs of integers. The map's own x is `(origin[0] + points[2 * i]) / scale`, and y likewise.
   */
  points: Int32Array;
  origin: [number, number];
  scale: number;
  /** Arc a runs through the points from `starts[a]` up to `starts[a + 1]`. */
  starts: Int32Array;
  left: Int32Array;
  /** The section on each arc's right, or -1 on the state's outline. */
  right: Int32Array;
  /** The distance within which borders were matched, in the units of `points`. */
  tolerance: number;
}

export function arcPoints({ points, starts }: Shapes, arc: number): Int32Array {
  return points.subarray(2 * starts[arc], 2 * starts[arc + 1]);
}

/** The factor to multiply x by so that the shapes have their true proportions. */
export function xScaleOf({ degrees, points, origin, scale }: Shapes): number {
  if (!degrees) return 1;
  const [, south, , north] = boxOf(points);
  return longitudeScale((origin[1] + south) / scale, (origin[1] + north) / scale);
}
