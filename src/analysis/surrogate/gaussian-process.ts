// Regression by a Gaussian process (Rasmussen and Williams, 2006, algorithm 2.1), with Matérn's 5/2 kernel.
// It uses no `**`, whose last digit differs between releases of Node.

type Vector = ArrayLike<number>;

/** Each setting is a logarithm, with a normal prior: mean and deviation. */
const PRIORS = { signal: [0, 1], noise: [-1, 1.2], length: [-0.3, 1], bend: [0, 2] };
const LEAST_NOISE = 1e-3;
const STEPS = [1, 0.4];

export function dot(x: Vector, y: Vector, length = x.length): number {
  let sum = 0;
  for (let index = 0; index < length; index++) sum += x[index] * y[index];
  return sum;
}

/** Points lie in the unit cube, and values have a deviation of about 1. */
export class GaussianProcess {
  /** The variance of a value about the model. */
  readonly noise: number;
  /** Of the values and the settings together, as a logarithm. */
  readonly plausibility: number;
  private readonly signal: number;
  private readonly places: number[][];
  /** The rows of the covariance's Cholesky factor. */
  private readonly factor: Float64Array[] = [];
  private readonly weights: Float64Array;

  /** `settings`: the signal, the noise, then each dimension's length and bend. */
  constructor(
    private readonly ordered: boolean[],
    points: number[][],
    private readonly values: number[],
    readonly settings: number[],
  ) {
    this.signal = Math.exp(settings[0]);
    this.noise = LEAST_NOISE + Math.exp(settings[1]);
    this.places = points.map((point) => this.place(point));
    for (const [row, place] of this.places.entries()) {
      const line = this.solve(this.places.slice(0, row).map((other) => this.kernel(place, other)));
      const pivot = Math.sqrt(this.kernel(place, place) + this.noise - dot(line, line));
      const whole = new Float64Array(row + 1).fill(pivot);
      whole.set(line);
      this.factor.push(whole);
    }
    this.weights = this.solve(values);
    const priors = priorsOf(ordered);
    const surprise = settings.map((setting, index) => (setting - priors[index][0]) / priors[index][1]);
    const volume = this.factor.reduce((sum, line, row) => sum + Math.log(line[row]), 0);
    this.plausibility = -volume - (dot(this.weights, this.weights) + dot(surprise, surprise)) / 2;
    for (let row = values.length - 1; row >= 0; row--) {
      this.weights[row] /= this.factor[row][row];
      for (let column = 0; column < row; column++) this.weights[column] -= this.factor[row][column] * this.weights[row];
    }
  }

  /** With the most plausible settings that a search along each finds, starting from an earlier model's. */
  static fit(ordered: boolean[], points: number[][], values: number[], from?: GaussianProcess): GaussianProcess {
    const modelOf = (settings: number[]) => new GaussianProcess(ordered, points, values, settings);
    let best = modelOf(from?.settings ?? priorsOf(ordered).map(([mean]) => mean));
    for (const step of STEPS) {
      for (const index of best.settings.keys()) {
        for (const change of [step, -step]) {
          const before = best;
          for (;;) {
            const next = modelOf(best.settings.with(index, best.settings[index] + change));
            if (!(next.plausibility > best.plausibility)) break;
            best = next;
          }
          if (best !== before) break;
        }
      }
    }
    return best;
  }

  mean(point: number[]): number {
    const place = this.place(point);
    return this.places.reduce((sum, other, index) => sum + this.weights[index] * this.kernel(place, other), 0);
  }

  /** The model's belief at some points: their means, and the covariance of any two, by index. */
  belief(points: number[][]): { means: number[]; covariance(i: number, j: number): number } {
    const places = points.map((point) => this.place(point));
    const links = places.map((place) => this.places.map((other) => this.kernel(place, other)));
    const known = links.map((link) => this.solve(link));
    return {
      means: links.map((link) => dot(link, this.weights)),
      covariance: (i, j) => this.kernel(places[i], places[j]) - dot(known[i], known[j]),
    };
  }

  /** The share of the values' variance that the model foretells, each value being left out in turn (equation 5.12). */
  explained(): number {
    const { values, weights } = this;
    const centre = values.reduce((sum, value) => sum + value, 0) / values.length;
    const spread = values.map((value) => value - centre);
    const misses = values.map((_, index) => {
      const column = this.solve(values.map((_value, row) => Number(row === index)));
      return weights[index] / dot(column, column);
    });
    return dot(spread, spread) > 1e-9 ? Math.max(0, 1 - dot(misses, misses) / dot(spread, spread)) : 0;
  }

  /** A bend stretches one end of a dimension, as a logarithm would. The user need not guess the right scale. */
  private place(point: number[]): number[] {
    return point.map((along, index) => {
      if (!this.ordered[index]) return along;
      const [length, bend] = [this.settings[2 + 2 * index], this.settings[3 + 2 * index]];
      return (Math.abs(bend) < 1e-6 ? along : Math.log1p(Math.expm1(bend) * along) / bend) / Math.exp(length);
    });
  }

  /** The 1 stands for an unknown mean. */
  private kernel(x: number[], y: number[]): number {
    let square = 0;
    for (let index = 0; index < x.length; index++) {
      const gap = x[index] - y[index];
      if (this.ordered[index]) square += gap * gap;
      else if (gap !== 0) square += Math.exp(-2 * this.settings[2 + 2 * index]) / 4;
    }
    const distance = Math.sqrt(5 * square);
    return 1 + this.signal * (1 + distance + (distance * distance) / 3) * Math.exp(-distance);
  }

  /** Forward substitution. */
  private solve(vector: number[]): Float64Array {
    const solved = new Float64Array(vector);
    for (let row = 0; row < solved.length; row++)
      solved[row] = (solved[row] - dot(this.factor[row], solved, row)) / this.factor[row][row];
    return solved;
  }
}

function priorsOf(ordered: boolean[]): number[][] {
  return [PRIORS.signal, PRIORS.noise, ...ordered.flatMap(() => [PRIORS.length, PRIORS.bend])];
}
