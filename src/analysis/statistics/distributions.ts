import betainc from '@stdlib/math-base-special-betainc';
import gammainc from '@stdlib/math-base-special-gammainc';

/** P(X ≥ x) for a chi-squared X. */
export function chiSquaredTail(x: number, degrees: number): number {
  return gammainc(x / 2, degrees / 2, true, true);
}

/** P(|Z| ≥ |z|) for a standard normal Z. */
export function normalTails(z: number): number {
  return chiSquaredTail(z * z, 1);
}

/** P(|T| ≥ |t|) for Student's T. */
export function studentTails(t: number, degrees: number): number {
  return betainc(degrees / (degrees + t * t), degrees / 2, 0.5);
}

/** P(X ≥ k) for a binomial X of n draws, with k from 1 to n. */
export function binomialTail(k: number, n: number, p: number): number {
  return betainc(p, k, n - k + 1);
}
