import { InputError } from '../../model/errors.js';

/** Counts work, in steps along a ring. */
export type Effort = (steps: number) => void;

/** What it costs to look at one find of a spatial index. */
export const LOOK = 40;

/**
 * Searching near each vertex is quick while little is near it, but quadratic in a heap of copies or a scribble.
 * So a map may take work in proportion to its size, far more than real ones do, and is refused past that.
 */
export function effortFor(file: string, vertices: number): Effort {
  let left = 3e8 + 5000 * vertices;
  return (steps) => {
    left -= steps;
    if (left >= 0) return;
    throw new InputError(
      `${file}: its polygons are too heaped up or tangled to be matched. Delete repeated features, mend the ` +
        'geometries in a GIS, or lower `snap`.',
    );
  };
}
