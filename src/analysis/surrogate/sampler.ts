// Chooses which configurations `tune` tries next. The first round covers the ranges evenly. Later rounds take the
// points that a Gaussian process, fitted to the results so far, finds most promising.
import { probit } from 'simple-statistics';
import type { CubePoint, Space } from '../../experiment/sampling/space.js';
import { Random } from '../../search/random.js';
import { groupBy, total } from '../collections.js';
import { midranks } from '../statistics/ranks.js';
import { dot, GaussianProcess } from './gaussian-process.js';

const REDRAWS = 200;
/**
 * A round chooses among this many points of each space: some drawn anywhere, and some near the best `centres` so far.
 */
const POOL = { anywhere: 200, near: 300, centres: 8 };
/** κ of the lower confidence bound, mean − κ · standard deviation, in the first guided round and in the last. */
const KAPPA = { first: 2, last: 1 };
/** A point that was already tried gets this penalty. It is not excluded, since a discrete space may have no other. */
const REPEAT_PENALTY = 0.1;

export interface Sample {
  space: Space;
  point: CubePoint;
}

/** A sample's trial. Standings compare only within an instance. */
export interface SampleResult {
  sample: Sample;
  instance: number;
  standing: number;
}

/** The model works on ranks from 0 to 1, centred and brought to a deviation of 1. */
const SPREAD = Math.sqrt(12);
export const asRank = (value: number): number => Math.min(1, Math.max(0, 0.5 + value / SPREAD));

/** A sampler's proposals depend only on its seed and on the results that it was given. */
export class Sampler {
  /** For each sample, the mean share of its instance's trials that beat its own. */
  ranks = new Map<Sample, number>();
  readonly models = new Map<Space, GaussianProcess>();
  private readonly random: Random;

  constructor(
    private readonly spaces: Space[],
    seed: number,
  ) {
    this.random = new Random('tune', seed);
  }

  /** Returns each space's starting point and a Latin hypercube. A space with more dimensions gets more samples. */
  cover(count: number): Sample[] {
    const { spaces, random } = this;
    const weights = spaces.map(({ dimensions }) => dimensions.length + 0.5);
    const until = (end: number): number =>
      Math.round(((count - spaces.length) * total(weights.slice(0, end), Number)) / total(weights, Number));
    return spaces.flatMap((space, index) => {
      const size = until(index + 1) - until(index);
      const strata = space.dimensions.map(() => random.permutation(size));
      const points = Array.from({ length: size }, (_, row) => {
        let point = space.snap(strata.map((order) => (order[row] + random.uniform()) / size));
        for (let draw = 0; !point && draw < REDRAWS; draw++) point = space.draw(random);
        return point ?? this.near(space, space.start) ?? space.start;
      });
      return [space.start, ...points].map((point) => ({ space, point }));
    });
  }

  /** Fits the models anew. `results` must hold all the results so far. */
  learn(results: SampleResult[]): void {
    const ranked = [...groupBy(results, ({ instance }) => instance).values()].flatMap((own) => {
      const ranks = midranks(own.map(({ standing }) => standing));
      return own.map(({ sample }, index) => ({ sample, rank: (ranks[index] - 0.5) / own.length }));
    });
    const bySample = groupBy(ranked, ({ sample }) => sample);
    this.ranks = new Map([...bySample].map(([sample, own]) => [sample, total(own, ({ rank }) => rank) / own.length]));
    for (const [space, own] of groupBy(this.ranks, ([sample]) => sample.space)) {
      const ordered = space.dimensions.map((dimension) => dimension.ordered);
      const [points, values] = [own.map(([{ point }]) => point), own.map(([, rank]) => (rank - 0.5) * SPREAD)];
      this.models.set(space, GaussianProcess.fit(ordered, points, values, this.models.get(space)));
    }
  }

  /** The samples so far, the best first. A sample's neighbours count too, so one lucky trial does not win. */
  ranking(): { sample: Sample; expected: number }[] {
    return [...groupBy(this.ranks.keys(), ({ space }) => space)]
      .flatMap(([space, samples]) => {
        const { means, covariance } = this.modelOf(space).posterior(samples.map(({ point }) => point));
        const standardDeviation = (index: number): number => Math.sqrt(Math.max(0, covariance(index, index)));
        return samples.map((sample, index) => ({
          sample,
          mean: means[index],
          bound: means[index] + standardDeviation(index),
        }));
      })
      .sort((x, y) => x.bound - y.bound)
      .map(({ sample, mean }) => ({ sample, expected: asRank(mean) }));
  }

  /**
   * Picks points by the lower confidence bound. Each choice lowers the variances as its trial will, so that a round
   * spreads out (Desautels, Krause and Burdick, 2014). `progress` goes from 0 to 1.
   */
  propose(count: number, progress: number): Sample[] {
    const kappa = KAPPA.first + progress * (KAPPA.last - KAPPA.first);
    const ranking = this.ranking();
    const pools = this.spaces.map((space) => {
      const tried = ranking.filter(({ sample }) => sample.space === space).map(({ sample }) => sample.point);
      const points = this.pool(space, tried.slice(0, POOL.centres));
      const { means, covariance } = this.modelOf(space).posterior(points);
      const repeats = new Set(tried.map(String));
      return {
        space,
        points,
        means,
        covariance,
        variances: points.map((_, at) => covariance(at, at)),
        priorShifts: points.map((): number[] => []),
        taken: points.map((point) => Number(repeats.has(point.join()))),
      };
    });
    return Array.from({ length: count }, () => {
      let best = { pool: pools[0], at: 0, bound: Infinity };
      for (const pool of pools) {
        for (const [at, mean] of pool.means.entries()) {
          const bound = mean - kappa * Math.sqrt(Math.max(0, pool.variances[at])) + REPEAT_PENALTY * pool.taken[at];
          if (bound < best.bound) best = { pool, at, bound };
        }
      }
      const { space, points, covariance, variances, priorShifts, taken } = best.pool;
      taken[best.at]++;
      const deviation = Math.sqrt(variances[best.at] + this.modelOf(space).noise);
      const shifts = points.map(
        (_, at) => (covariance(at, best.at) - dot(priorShifts[at], priorShifts[best.at])) / deviation,
      );
      for (const [at, shift] of shifts.entries()) {
        priorShifts[at].push(shift);
        variances[at] -= shift * shift;
      }
      return { space, point: points[best.at] };
    });
  }

  private modelOf(space: Space): GaussianProcess {
    return this.models.get(space) as GaussianProcess;
  }

  private pool(space: Space, best: CubePoint[]): CubePoint[] {
    const points = [
      ...best,
      ...Array.from({ length: POOL.anywhere }, () => space.draw(this.random)),
      ...Array.from({ length: POOL.near }, (_, index) => this.near(space, best[index % best.length])),
    ].filter((point) => point !== undefined);
    return [...new Map(points.map((point) => [point.join(), point])).values()];
  }

  /** Draws a neighbour, a step of 1% to 30% of the ranges away. Each unordered choice is redrawn one time in four. */
  private near(space: Space, point: CubePoint): CubePoint | undefined {
    const { random } = this;
    const size = random.logUniform(0.01, 0.3);
    return space.snap(
      point.map((place, index) => {
        if (!space.dimensions[index].ordered) return random.uniform() < 0.25 ? random.uniform() : place;
        return Math.min(1, Math.max(0, place + size * probit(random.uniform())));
      }),
    );
  }
}
