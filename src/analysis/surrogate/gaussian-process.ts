// Regression by a Gaussian process (Rasmussen and Williams, 2006, algorithm 2.1), with Matérn's 5/2 kernel.
//
//   X, y   the points tried, in the unit cube, and their values, which have a standard deviation of about 1
//   k      the kernel: k(x, x′) = 1 + σf² (1 + √5 r + 5r² / 3) exp(−√5 r), where r is the distance between warped points
//   K      the matrix of k over X
//   σf²    the signal's variance, and σn² the noise's
//   L      the Cholesky factor of K + σn² I
//   α      (K + σn² I)⁻¹ y
//
// At a point x, with k* the vector of k(x, X), the posterior mean is k*ᵀ α and its variance is k(x, x) − |L⁻¹ k*|².
// The hyperparameters are σf², σn², and each dimension's length scale and warp. `fit` maximises their posterior.
//
// This file uses no `**`, whose last digit differs between releases of Node.

type Vector = ArrayLike<number>;

/** Each hyperparameter is kept as its logarithm, with a normal prior of this mean and standard deviation. */
const PRIORS = { signal: [0, 1], noise: [-1, 1.2], length: [-0.3, 1], warp: [0, 2] };
const LEAST_NOISE = 1e-3;
const STEPS = [1, 0.4];

export function dot(x: Vector, y: Vector, length = x.length): number {
  let sum = 0;
  for (let index = 0; index < length; index++) sum += x[index] * y[index];
  return sum;
}

export class GaussianProcess {
  /** σn². */
  readonly noise: number;
  /** The log posterior of the hyperparameters, up to a constant. */
  readonly logPosterior: number;
  /** σf². */
  private readonly signal: number;
  private readonly warped: number[][];
  /** The rows of L. */
  private readonly cholesky: Float64Array[] = [];
  private readonly alpha: Float64Array;

  /** `hyperparameters` has the signal, the noise, and then each dimension's length scale and warp. */
  constructor(
    private readonly ordered: boolean[],
    points: number[][],
    private readonly values: number[],
    readonly hyperparameters: number[],
  ) {
    this.signal = Math.exp(hyperparameters[0]);
    this.noise = LEAST_NOISE + Math.exp(hyperparameters[1]);
    this.warped = points.map((point) => this.warp(point));
    for (const [row, x] of this.warped.entries()) {
      const line = this.solve(this.warped.slice(0, row).map((other) => this.kernel(x, other)));
      const pivot = Math.sqrt(this.kernel(x, x) + this.noise - dot(line, line));
      const whole = new Float64Array(row + 1).fill(pivot);
      whole.set(line);
      this.cholesky.push(whole);
    }
    this.alpha = this.solve(values);
    const priors = priorsOf(ordered);
    const zScores = hyperparameters.map((value, index) => (value - priors[index][0]) / priors[index][1]);
    const halfLogDeterminant = this.cholesky.reduce((sum, line, row) => sum + Math.log(line[row]), 0);
    this.logPosterior = -halfLogDeterminant - (dot(this.alpha, this.alpha) + dot(zScores, zScores)) / 2;
    for (let row = values.length - 1; row >= 0; row--) {
      this.alpha[row] /= this.cholesky[row][row];
      for (let column = 0; column < row; column++) this.alpha[column] -= this.cholesky[row][column] * this.alpha[row];
    }
  }

  /** Fits the hyperparameters by coordinate search, starting from those of an earlier model if one is given. */
  static fit(ordered: boolean[], points: number[][], values: number[], from?: GaussianProcess): GaussianProcess {
    const modelOf = (hyperparameters: number[]) => new GaussianProcess(ordered, points, values, hyperparameters);
    let best = modelOf(from?.hyperparameters ?? priorsOf(ordered).map(([mean]) => mean));
    for (const step of STEPS) {
      for (const index of best.hyperparameters.keys()) {
        for (const change of [step, -step]) {
          const before = best;
          for (;;) {
            const next = modelOf(best.hyperparameters.with(index, best.hyperparameters[index] + change));
            if (!(next.logPosterior > best.logPosterior)) break;
            best = next;
          }
          if (best !== before) break;
        }
      }
    }
    return best;
  }

  mean(point: number[]): number {
    const x = this.warp(point);
    return this.warped.reduce((sum, other, index) => sum + this.alpha[index] * this.kernel(x, other), 0);
  }

  /** The posterior at some points: their means, and the covariance of any two, by index. */
  posterior(points: number[][]): { means: number[]; covariance(i: number, j: number): number } {
    const warped = points.map((point) => this.warp(point));
    const crossCovariances = warped.map((x) => this.warped.map((other) => this.kernel(x, other)));
    const projections = crossCovariances.map((kStar) => this.solve(kStar));
    return {
      means: crossCovariances.map((kStar) => dot(kStar, this.alpha)),
      covariance: (i, j) => this.kernel(warped[i], warped[j]) - dot(projections[i], projections[j]),
    };
  }

  /** The share of the values' variance that the model predicts when each value is left out in turn (equation 5.12). */
  explained(): number {
    const { values, alpha } = this;
    const centre = values.reduce((sum, value) => sum + value, 0) / values.length;
    const spread = values.map((value) => value - centre);
    const residuals = values.map((_, index) => {
      const column = this.solve(values.map((_value, row) => Number(row === index)));
      return alpha[index] / dot(column, column);
    });
    return dot(spread, spread) > 1e-9 ? Math.max(0, 1 - dot(residuals, residuals) / dot(spread, spread)) : 0;
  }

  /** Warping stretches one end of a dimension, as a logarithm would, so the user need not guess the right scale. */
  private warp(point: number[]): number[] {
    return point.map((along, index) => {
      if (!this.ordered[index]) return along;
      const [length, warp] = [this.hyperparameters[2 + 2 * index], this.hyperparameters[3 + 2 * index]];
      return (Math.abs(warp) < 1e-6 ? along : Math.log1p(Math.expm1(warp) * along) / warp) / Math.exp(length);
    });
  }

  /** The constant 1 lets the process have an unknown mean. */
  private kernel(x: number[], y: number[]): number {
    let square = 0;
    for (let index = 0; index < x.length; index++) {
      const gap = x[index] - y[index];
      if (this.ordered[index]) square += gap * gap;
      else if (gap !== 0) square += Math.exp(-2 * this.hyperparameters[2 + 2 * index]) / 4;
    }
    const distance = Math.sqrt(5 * square);
    return 1 + this.signal * (1 + distance + (distance * distance) / 3) * Math.exp(-distance);
  }

  /** Returns L⁻¹ times the vector, by forward substitution. */
  private solve(vector: number[]): Float64Array {
    const solved = new Float64Array(vector);
    for (let row = 0; row < solved.length; row++)
      solved[row] = (solved[row] - dot(this.cholesky[row], solved, row)) / this.cholesky[row][row];
    return solved;
  }
}

function priorsOf(ordered: boolean[]): number[][] {
  return [PRIORS.signal, PRIORS.noise, ...ordered.flatMap(() => [PRIORS.length, PRIORS.warp])];
}
