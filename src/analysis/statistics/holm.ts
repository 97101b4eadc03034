/** The significance level of every test. Confidence intervals are 95% intervals to match. */
export const SIGNIFICANCE = 0.05;

/** Holm's step-down adjustment of a family of p-values, in their order. */
export function holm(pValues: readonly number[]): number[] {
  const order = pValues.map((_, index) => index).sort((i, j) => pValues[i] - pValues[j]);
  const adjusted = [...pValues];
  let highest = 0;
  order.forEach((index, place) => {
    highest = Math.max(highest, (order.length - place) * pValues[index]);
    adjusted[index] = Math.min(1, highest);
  });
  return adjusted;
}
