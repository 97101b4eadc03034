/** Ranks from 1 for the lowest value. Equal values share the mean of their places. */
export function midranks(values: readonly number[]): number[] {
  const order = values.map((_, index) => index).sort((i, j) => values[i] - values[j]);
  const ranks = values.map(() => 0);
  for (let first = 0, end = 0; first < order.length; first = end) {
    do end++;
    while (end < order.length && values[order[end]] === values[order[first]]);
    for (let place = first; place < end; place++) ranks[order[place]] = (first + 1 + end) / 2;
  }
  return ranks;
}

/** Vargha and Delaney's A12: the chance that a draw from x is above a draw from y, a tie counting half. */
export function varghaDelaney(x: readonly number[], y: readonly number[]): number {
  const ranks = midranks(x.concat(y));
  const rankSum = x.reduce((sum, _, index) => sum + ranks[index], 0);
  return (rankSum / x.length - (x.length + 1) / 2) / y.length;
}
