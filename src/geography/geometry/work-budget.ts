import { InputError } from '../../model/errors.js';

/** Charges work to a map's budget, and throws once the budget is spent. A step is the work of visiting one vertex. */
export type WorkBudget = (steps: number) => void;

/** The steps charged for examining one result of a spatial index. */
export const INDEX_HIT_STEPS = 40;

/**
 * A search near each vertex is quick in a real map, but takes quadratic time where many polygons lie on top of each
 * other. So each map gets a budget in proportion to its size, far above what real maps need, and is refused if it
 * spends that.
 */
export function workBudgetFor(file: string, vertices: number): WorkBudget {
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
