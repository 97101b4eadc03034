// What a reader must know before trusting the findings.

import { TIME_SLACK, unequalBudgets } from '../../analysis/budgets.js';
import { distinct, total } from '../../analysis/collections.js';
import { INSTANCES_FOR_BLOCKS } from '../../analysis/questions.js';
import { median } from '../../analysis/statistics/summaries.js';
import type { InstanceStudy, Study } from '../../analysis/study.js';
import { evaluationsSource } from '../../experiment/trial.js';
import type { Report } from '../report.js';
import { ENGLISH, type Words } from '../words/words.js';
import { cite, type Finding, finding } from './finding.js';

const ENOUGH_REPLICATES = 10;
/** The range penalty is not among them: it changes the cost of no plan in range. */
const COST_PARAMETERS = ['a', 'compactness_weight', 'sides'] as const;

function completeness({ study, words: { cautions } }: Report): Finding[] {
  const { entries, replicates, race } = study.search ?? study;
  const trials = total(entries, (entry) => entry.trials.length);
  const failed = total(entries, (entry) => entry.failed);
  const planned = entries.length * replicates;
  const failures = failed === trials ? cautions.allFailed(trials) : cautions.someFailed(failed, trials);
  return [
    ...finding(cautions.topics.unfinished, !race && trials < planned && cautions.unfinished(trials, planned)),
    ...finding(cautions.topics.failures, failed > 0 && cite('failures', failures, cautions.reasons)),
  ];
}

function power({ study: { instances, race, questions }, words: { cautions } }: Report): Finding[] {
  const compared = instances.filter(({ ranking }) => ranking.length > 1);
  if (compared.length === 0) return [];
  const seeds = Math.min(
    ...compared.map(({ ranking }) => Math.floor(median(ranking.map(({ rival }) => rival.trials.length)))),
  );
  const fewest = Math.min(...questions.flatMap(({ contests }) => contests.map((contest) => contest.fewest)));
  const isPowerless = questions.length > 0 && seeds < fewest;
  const lack = isPowerless ? cautions.powerless(seeds, fewest) : seeds < ENOUGH_REPLICATES && cautions.weak(seeds);
  return [
    ...finding(cautions.topics.replicates, lack, lack && cautions.raise(race !== undefined)),
    ...finding(
      cautions.topics.instances,
      compared.length > 1 && compared.length < INSTANCES_FOR_BLOCKS && cautions.fewInstances(compared.length),
    ),
  ];
}

function uncounted({ entries }: Study, { cautions }: Words): Finding[] {
  const sentences = (['self_reported', 'unknown'] as const).flatMap((source) => {
    const those = entries.filter(
      (entry) => entry.finished.length > 0 && evaluationsSource(entry.uncounted, entry.finished) === source,
    );
    return those.length > 0 ? cautions[source](distinct(those.map(({ algorithm }) => algorithm))) : [];
  });
  return finding(
    cautions.topics.uncounted,
    sentences.length > 0 && cite('times', ...sentences, cautions.byTime(100 * (TIME_SLACK - 1))),
  );
}

/** Those that also bear on a race. */
export function fairnessCautions(study: Study, words: Words = ENGLISH): Finding[] {
  const [{ instances }, { names, cautions }] = [study, words];
  const [unequal] = instances.flatMap(({ name, entries }) => {
    const budgets = unequalBudgets(entries.filter(({ finished }) => finished.length > 0));
    return budgets ? cautions[budgets[2] ? 'times' : 'budgets'](budgets[0], budgets[1], name) : [];
  });
  const changed = COST_PARAMETERS.filter((name) =>
    instances.some(
      ({ entries, objective, ranking }) =>
        ranking.length > 1 && entries.some(({ parameters }) => parameters[name] !== objective[name]),
    ),
  );
  return [
    ...uncounted(study, words),
    ...finding(cautions.topics.budgets, unequal),
    ...finding(cautions.topics.objectives, changed.length > 0 && cautions.objectives(changed.map(names.parameter))),
  ];
}

export function cautionsOf(report: Report): Finding[] {
  const { study, words } = report;
  const { cautions } = words;
  const namesOf = (test: (instance: InstanceStudy) => boolean): string[] =>
    study.instances.filter(test).map(({ name }) => name);
  const neverInRange = namesOf(
    ({ entries, ranking }) =>
      ranking.length > 0 && entries.every(({ outOfRange, finished }) => outOfRange === finished.length),
  );
  const synthetic = namesOf((instance) => instance.synthetic);
  return [
    ...completeness(report),
    ...finding(
      cautions.topics.neverInRange,
      neverInRange.length > 0 && cite('best', cautions.neverInRange(neverInRange)),
    ),
    ...(study.search ? [] : power(report)),
    ...fairnessCautions(study.search ?? study, words),
    ...finding(cautions.topics.synthetic, synthetic.length > 0 && cautions.synthetic(synthetic)),
  ];
}
