// Tail probabilities, by the continued fractions of NIST's DLMF, sections 8.9 and 8.17. The libraries that are as exact
// bring 200 packages, or WebAssembly, which cannot start under a cluster's limit on virtual memory.
import { gammaln } from 'simple-statistics';

const PRECISION = 1e-15;

/** 1 + a(1) / (1 + a(2) / (1 + …)), by Lentz's method. */
function continuedFraction(numerator: (step: number) => number): number {
  let [value, above, below] = [1, 1, 0];
  for (let step = 1, change = 0; Math.abs(change - 1) > PRECISION; step++) {
    const a = numerator(step);
    above = 1 + a / above || Number.EPSILON;
    below = 1 / (1 + a * below || Number.EPSILON);
    change = above * below;
    value *= change;
  }
  return value;
}

/** The regularised upper incomplete gamma function, Q(a, x). */
function upperGamma(a: number, x: number): number {
  if (x === Infinity) return 0;
  const front = Math.exp(a * Math.log(x) - x - gammaln(a));
  if (x > a + 1) {
    const scale = (step: number): number => x + 2 * step + 1 - a;
    return front / scale(0) / continuedFraction((step) => (step * (a - step)) / (scale(step - 1) * scale(step)));
  }
  let sum = 0;
  for (let step = 1, term = 1 / a; term > PRECISION * sum; term *= x / (a + step++)) sum += term;
  return 1 - front * sum;
}

/** The regularised incomplete beta function, Iₓ(a, b). */
function beta(x: number, a: number, b: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - convergingBeta(1 - x, b, a);
  return convergingBeta(x, a, b);
}

function convergingBeta(x: number, a: number, b: number): number {
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + gammaln(a + b) - gammaln(a) - gammaln(b));
  const fraction = continuedFraction((step) => {
    const m = step >> 1;
    return (x * (step % 2 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + step - 1) * (a + step));
  });
  return front / a / fraction;
}

/** P(X ≥ x) for a chi-squared X. */
export function chiSquaredTail(x: number, degrees: number): number {
  return upperGamma(degrees / 2, x / 2);
}

/** P(|Z| ≥ |z|) for a standard normal Z. */
export function normalTails(z: number): number {
  return chiSquaredTail(z * z, 1);
}

/** P(|T| ≥ |t|) for Student's T. */
export function studentTails(t: number, degrees: number): number {
  return beta(degrees / (degrees + t * t), degrees / 2, 0.5);
}

/** P(X ≥ k) for a binomial X of n draws, with k from 1 to n. */
export function binomialTail(k: number, n: number, p: number): number {
  return beta(p, k, n - k + 1);
}
