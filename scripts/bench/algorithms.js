// The five algorithms on every federal instance, against INE's first plan. It resumes from out/algorithms.
import { fileURLToPath } from 'node:url';
import { median } from 'simple-statistics';
import { runExperiment } from '../../dist/index.js';
import { scoreIne } from '../support/states.js';
import { rowsOf } from '../support/sweeps.js';

const OUT = fileURLToPath(new URL('../../out/algorithms', import.meta.url));
const TARGETS = { 'ine-sa': 8, 'abc-rs': 4 };

export default async function ({ report }) {
  await runExperiment('algorithms', { out: OUT, workers: 2 });
  const [trials, combined] = [rowsOf(OUT), rowsOf(OUT, 'combined.csv')];
  const ine = new Map();
  for (const instance of new Set(trials.map((row) => row.instance))) {
    ine.set(instance, (await scoreIne(`mx:${instance.replace(/-ine$/, '')}`)).first.objective);
  }
  /** For each state, the percent by which the best plan in range lies above INE's. */
  const gapsOf = (rows) =>
    [...ine].map(([instance, cost]) => {
      const inRange = rows.filter((row) => row.instance === instance && row.out_of_range === '0');
      return 100 * (Math.min(...inRange.map((row) => +row.reference_objective)) / cost - 1);
    });
  for (const algorithm of new Set(trials.map((row) => row.algorithm))) {
    const [own, joined] = [trials, combined].map((rows) => rows.filter((row) => row.algorithm === algorithm));
    const [gaps, spent] = [gapsOf(own), own.map((row) => row.evaluations / row.evaluations_budget)];
    const figures = [
      `median ${median(gaps).toFixed(2)}%, worst ${Math.max(...gaps).toFixed(1)}%`,
      `at or below INE in ${gaps.filter((gap) => gap <= 0.01).length} of ${gaps.length} states`,
      `combined ${median(gapsOf(joined)).toFixed(2)}%`,
      `${own.filter((row) => row.out_of_range !== '0').length} of ${own.length} trials out of range`,
      `spent ${Math.min(...spent).toFixed(3)} to ${Math.max(...spent).toFixed(4)} of the budget`,
      `${median(own.map((row) => +row.seconds)).toFixed(1)} s a trial`,
    ];
    const target = TARGETS[algorithm];
    report(algorithm, figures.join('; '), target && `a median of ${target}%`, target && median(gaps) <= target);
  }
}
