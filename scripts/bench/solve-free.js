import { median } from 'simple-statistics';
import { solveForAMinute } from '../support/states.js';

export default async function ({ report }) {
  const label = 'Ciudad de México, free';

  const costs = [];
  for (const seed of [1, 2, 3]) {
    const { valid, objective } = await solveForAMinute('mx:ciudad-de-mexico/free', { seed });
    costs.push(valid ? objective : Infinity);
  }
  const each = costs.map((cost) => cost.toFixed(4)).join(', ');
  report(label, `${median(costs).toFixed(4)} (median of ${each})`, 'at most 2.8, aim 2.65', median(costs) <= 2.8);
}
