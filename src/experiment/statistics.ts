// The descriptive statistics of summary.csv and of the report, so that the two always agree.
import { mean, quantileSorted, sampleStandardDeviation } from 'simple-statistics';

export function ascending(values: readonly number[]): number[] {
  return values.toSorted((x, y) => x - y);
}

/** Rounding in a sum would give equal values another mean, and a standard deviation above zero. */
const areEqual = (values: number[]): boolean => values.every((value) => value === values[0]);

/**
 * Each function takes one value or more, in ascending order; `mean` and `sd` accept any order. `sd` is the sample
 * standard deviation. Quantiles interpolate as R's and NumPy's do by default (type 7).
 */
export const SUMMARIES = {
  median: (sorted: number[]): number => quantileSorted(sorted, 0.5),
  mean: (values: number[]): number => (areEqual(values) ? values[0] : mean(values)),
  sd(values: number[]): number {
    if (values.length < 2) return Number.NaN;
    return areEqual(values) ? 0 : sampleStandardDeviation(values);
  },
  min: (sorted: number[]): number => sorted[0],
  q1: (sorted: number[]): number => quantileSorted(sorted, 0.25),
  q3: (sorted: number[]): number => quantileSorted(sorted, 0.75),
  max: (sorted: number[]): number => sorted[sorted.length - 1],
};

export type SummaryName = keyof typeof SUMMARIES;

export function median(values: readonly number[]): number {
  return SUMMARIES.median(ascending(values));
}

export function quartiles(values: readonly number[]): { q1: number; median: number; q3: number } {
  const sorted = ascending(values);
  return { q1: SUMMARIES.q1(sorted), median: SUMMARIES.median(sorted), q3: SUMMARIES.q3(sorted) };
}
