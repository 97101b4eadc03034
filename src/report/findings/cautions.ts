// What a reader must know before trusting the findings.

import { total } from '../../analysis/collections.js';
import { OBJECTIVE_PARAMETERS } from '../../analysis/factors.js';
import { SIGNIFICANCE } from '../../analysis/statistics/holm.js';
import { median } from '../../analysis/statistics/summaries.js';
import type { InstanceStudy, Study } from '../../analysis/study.js';
import { formatRough, inWords, outOf } from '../../drawing/format.js';
import { counted } from '../../model/words.js';
import { type Finding, finding, isOrAre } from './finding.js';

const ENOUGH_REPLICATES = 10;
const ENOUGH_INSTANCES = 6;
/** A search can end a little short of its budget, or a little past it. */
const BUDGET_SLACK = 1.1;

function completeness({ entries, replicates, race }: Study): Finding[] {
  const trials = total(entries, (entry) => entry.trials.length);
  const failed = total(entries, (entry) => entry.failed);
  const planned = entries.length * replicates;
  const failures =
    failed === trials
      ? `Every recorded trial failed (${outOf(failed, trials)}), so there is nothing to compare.`
      : `${outOf(failed, trials)} trials failed. They rank last in comparisons, and count in no cost.`;
  return [
    ...finding(
      'Unfinished',
      !race &&
        trials < planned &&
        `The folder holds ${outOf(trials, planned)} trials, so the findings may change. Run the same command again to finish.`,
    ),
    ...finding('Failures', failed > 0 && `${failures} The table of failed trials gives the reasons.`),
  ];
}

function power({ instances, race }: Study): Finding[] {
  const compared = instances.filter(({ ranking }) => ranking.length > 1);
  const weak = compared
    .map(({ ranking }) => ({
      seeds: Math.floor(median(ranking.map(({ rival }) => rival.trials.length))),
      rivals: ranking.length,
      // The lowest two-sided p of n pairs is 2 / 2^n, and Holm multiplies it by the number of comparisons.
      least: Math.floor(Math.log2((2 * (ranking.length - 1)) / SIGNIFICANCE)) + 1,
    }))
    .find(({ seeds, least }) => seeds < Math.max(least, ENOUGH_REPLICATES));
  const effect =
    weak && weak.seeds < weak.least
      ? `none of ${counted(weak.rivals, 'configuration')} can be shown to be worse than the best on an instance: that takes at least ${weak.least}`
      : 'only large differences can be significant, and the intervals are rough';
  return [
    ...finding(
      'Too few replicates',
      weak &&
        `With ${counted(weak.seeds, 'replicate')}, ${effect}. Raise ${race ? '`replicates` or --budget' : '`replicates`'}; the trials so far are kept.`,
    ),
    ...finding(
      'Few instances',
      compared.length > 1 &&
        compared.length < ENOUGH_INSTANCES &&
        `A test across ${compared.length} instances has little power, and its p is approximate. The tests within each instance say more.`,
    ),
  ];
}

function budgetRange({ name, entries }: InstanceStudy): string[] {
  const budgets = entries
    .filter(({ finished }) => finished.length > 0)
    .map(({ finished }) => median(finished.map(({ evaluations }) => evaluations)))
    .sort((x, y) => x - y);
  const [low, high] = [budgets[0], budgets[budgets.length - 1]];
  return high > BUDGET_SLACK * low
    ? [`from ${formatRough(low)} to ${formatRough(high)} evaluations a trial on ${name}`]
    : [];
}

/** Those that also bear on a race. */
export function fairnessCautions({ instances }: Study): Finding[] {
  const [unequal] = instances.flatMap(budgetRange);
  const changed = OBJECTIVE_PARAMETERS.filter((name) =>
    instances.some(
      ({ entries, objective, ranking }) =>
        ranking.length > 1 && entries.some(({ parameters }) => (parameters[name] ?? 0) !== (objective[name] ?? 0)),
    ),
  );
  return [
    ...finding(
      'Unequal budgets',
      unequal &&
        `The configurations spend ${unequal}, so one may win only by searching longer. Give them all the same \`evaluations\` for a fair contest.`,
    ),
    ...finding(
      'Different objectives',
      changed.length > 0 &&
        `Every cost here is under the instance's own objective, which favours the configurations that search with the instance's own ${inWords(changed)}.`,
    ),
  ];
}

export function cautionsOf(study: Study): Finding[] {
  const namesOf = (test: (instance: InstanceStudy) => boolean): string[] =>
    study.instances.filter(test).map(({ name }) => name);
  const neverInRange = namesOf(
    ({ entries, ranking }) =>
      ranking.length > 0 && entries.every(({ outOfRange, finished }) => outOfRange === finished.length),
  );
  const synthetic = namesOf((instance) => instance.synthetic);
  return [
    ...completeness(study),
    ...finding(
      'Never in range',
      neverInRange.length > 0 && `No trial has every district in range on ${inWords(neverInRange)}.`,
    ),
    ...power(study),
    ...fairnessCautions(study),
    ...finding(
      'Synthetic data',
      synthetic.length > 0 &&
        `${inWords(synthetic)} ${isOrAre(synthetic.length)} made up, and no evidence about a real state.`,
    ),
  ];
}
