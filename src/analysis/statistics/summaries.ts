import { mean, quantileSorted, sampleStandardDeviation } from 'simple-statistics';

export function ascending(values: readonly number[]): number[] {
  return values.toSorted((x, y) => x - y);
}

/** Each takes one value or more, in ascending order. Quantiles interpolate as R's and NumPy's do by default. */
export const SUMMARIES = {
  median: (sorted: number[]): number => quantileSorted(sorted, 0.5),
  mean: (sorted: number[]): number => mean(sorted),
  sd: (sorted: number[]): number => (sorted.length > 1 ? sampleStandardDeviation(sorted) : Number.NaN),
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
