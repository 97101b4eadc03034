// Estimates how much each parameter mattered, from the model that guided the search.
import type { Importance } from '../../experiment/folder/race-record.js';
import type { CubePoint, Space } from '../../experiment/sampling/space.js';
import { Random } from '../../search/random.js';
import { distinct, total } from '../collections.js';
import type { GaussianProcess } from './gaussian-process.js';
import { asRank } from './sampler.js';

const DRAWS = 1000;
const CURVE_POINTS = 41;

export const rounded = (share: number): number => Number(share.toFixed(3));

/**
 * Sobol's total effects, by Jansen's estimator: how far the result moves when one parameter alone is drawn again.
 * They are given as shares of their sum. `best` is where each parameter's curve holds the others.
 */
export function importanceOf(
  space: Space,
  model: GaussianProcess,
  samples: number,
  best: CubePoint,
): Omit<Importance, 'entry'> {
  const { dimensions, entry } = space;
  const random = new Random('importance');
  const drawn = Array.from({ length: DRAWS }, () => space.draw(random)).filter((point) => point !== undefined);
  const means = drawn.map((point) => model.mean(point));
  const effects = dimensions.map((_, index) => {
    const moves = drawn.flatMap((point, at) => {
      const moved = space.snap(point.with(index, drawn[(at + 1) % drawn.length][index]));
      return moved ? model.mean(moved) - means[at] : [];
    });
    return total(moves, (move) => move * move) / Math.max(1, moves.length);
  });
  const explained = model.explained();
  const parameters = dimensions.map(({ name, domain, valueAt, placeOf }, index) => {
    const values = distinct(Array.from({ length: CURVE_POINTS }, (_, step) => valueAt(step / (CURVE_POINTS - 1))));
    return {
      name,
      domain,
      share: rounded(effects[index] / (total(effects, Number) || 1)),
      best: valueAt(best[index]),
      curve: values.flatMap((value) => {
        const point = space.snap(best.with(index, placeOf(value) as number));
        return point ? { value, rank: rounded(asRank(model.mean(point))) } : [];
      }),
    };
  });
  return {
    algorithm: entry.algorithm.name,
    samples,
    explained: rounded(explained),
    // The result is clear if it beats what chance would explain, which grows with the number of dimensions.
    clear: -samples * Math.log(1 - explained) > 6 + 2 * dimensions.length,
    parameters: parameters.sort((x, y) => y.share - x.share),
  };
}
