// What a reader must know before trusting a report, the most serious first.

import { TIME_TOLERANCE, unequalBudgets } from '../../analysis/budgets.js';
import { distinct, total } from '../../analysis/collections.js';
import { COST_PARAMETERS } from '../../analysis/factors.js';
import { decisionOf, differingObjective, INSTANCES_FOR_BLOCKS } from '../../analysis/questions.js';
import type { InstanceStudy, Study } from '../../analysis/study.js';
import { hasTooFewBlocks, isTested } from '../../analysis/winner.js';
import { median } from '../../experiment/statistics.js';
import { evaluationsSource } from '../../experiment/trial.js';
import type { Report } from '../report.js';
import { ENGLISH, type Words } from '../words/words.js';
import { type Caution, type MaybeText, textsOf } from './finding.js';

const ENOUGH_REPLICATES = 10;

type Details = Partial<Pick<Caution, 'changesAnswer' | 'advice' | 'table'>>;

function caution(words: Words, kind: Caution['kind'], text: MaybeText, details: Details = {}): Caution[] {
  return text ? [{ kind, topic: words.cautions.topics[kind], text, changesAnswer: true, ...details }] : [];
}

function incompleteTrials({ study, words, finishCommand }: Report): Caution[] {
  const { cautions } = words;
  const { entries, replicates, race } = study.search ?? study;
  const trials = total(entries, (entry) => entry.trials.length);
  const failed = total(entries, (entry) => entry.failed);
  const planned = entries.length * replicates;
  const failures = failed === trials ? cautions.allFailed(trials) : cautions.someFailed(failed, trials);
  return [
    ...caution(words, 'unfinished', !race && trials < planned && cautions.unfinished(trials, planned), {
      advice: finishCommand && cautions.finish(finishCommand),
    }),
    ...caution(words, 'failures', failed > 0 && failures, { advice: cautions.reasons, table: 'failures' }),
  ];
}

/** Tells when the main question has too few blocks for any result to be significant. */
function tooFewBlocks({ study, words }: Report): Caution[] {
  const { cautions } = words;
  const lacks = study.questions.flatMap((question) => {
    const decision = decisionOf(question);
    if (!question.isMain || !decision || !isTested(decision) || !hasTooFewBlocks(decision)) return [];
    const { fewest, leader } = decision;
    const instances = question.contests.length;
    if (question.overall?.blocks === 'instances')
      return caution(words, 'instances', cautions.tooFewInstances(instances, fewest));
    const seeds = Math.floor(leader.sample.size / instances);
    const needed = Math.ceil(fewest / instances);
    // An unfinished sweep needs only to be finished.
    const advice = study.replicates < needed ? cautions.raise : undefined;
    return caution(words, 'replicates', cautions.powerless(seeds, needed), { advice });
  });
  return lacks.slice(0, 1);
}

function lowPower({ study: { instances, questions }, words }: Report): Caution[] {
  const compared = instances.filter(({ ranking }) => ranking.length > 1);
  if (!questions.some(({ contests }) => contests.some(isTested))) return [];
  const seeds = Math.min(
    ...compared.map(({ ranking }) => Math.floor(median(ranking.map(({ rival }) => rival.trials.length)))),
  );
  const areFew = compared.length > 1 && compared.length < INSTANCES_FOR_BLOCKS;
  return [
    ...caution(words, 'power', seeds < ENOUGH_REPLICATES && words.cautions.weak(seeds), { changesAnswer: false }),
    ...caution(words, 'instances', areFew && words.cautions.fewInstances(compared.length), { changesAnswer: false }),
  ];
}

function uncountedEvaluations({ entries }: Study, words: Words): Caution[] {
  const sentences = (['self_reported', 'unknown'] as const).flatMap((source) => {
    const those = entries.filter(
      (entry) => entry.finished.length > 0 && evaluationsSource(entry.uncounted, entry.finished) === source,
    );
    return those.length > 0 ? words.cautions[source](distinct(those.map(({ algorithm }) => algorithm))) : [];
  });
  const text = textsOf(...sentences, words.cautions.byTime(100 * (TIME_TOLERANCE - 1))).join(' ');
  return caution(words, 'uncounted', sentences.length > 0 && text, { table: 'times' });
}

function differentBudgets({ instances }: Study, words: Words, changesAnswer: boolean): Caution[] {
  const { cautions } = words;
  const ranges = instances.map(({ entries }) => unequalBudgets(entries.filter(({ finished }) => finished.length > 0)));
  const range = ranges.find(Boolean);
  if (!range) return [];
  const [sentence, advice] =
    range.unit === 'seconds' ? [cautions.times, cautions.equalTimes] : [cautions.budgets, cautions.equalBudgets];
  return caution(words, 'budgets', sentence(range.least, range.most), { advice, changesAnswer });
}

/** A tuner picks by cost whatever the budgets and the objectives are, so the user must hear when they differ. */
export function fairnessCautions(study: Study, words: Words = ENGLISH): Caution[] {
  const { names, cautions } = words;
  const differing = distinct(study.instances.flatMap((instance) => differingObjective(instance.entries, instance)));
  const favoured = COST_PARAMETERS.filter((name) => differing.includes(name)).map(names.parameter);
  return [
    ...differentBudgets(study, words, true),
    ...caution(words, 'objectives', favoured.length > 0 && cautions.objectives(favoured), {
      advice: cautions.oneObjective,
    }),
  ];
}

function fairnessOfSweep({ study, words }: Report): Caution[] {
  const { instances, questions, answer } = study;
  const comparesAlgorithms = questions.some(({ isMain, subject }) => isMain && subject.kind === 'algorithm');
  const setsBudgets = study.entries.some(({ parameters, uncounted }) => uncounted || 'evaluations' in parameters);
  const changed = COST_PARAMETERS.filter((name) =>
    instances.some(({ entries, objective }) =>
      entries.some(({ parameters }) => (parameters[name] ?? objective[name]) !== objective[name]),
    ),
  );
  const objectives = changed.length > 0 && words.cautions.objectives(changed.map(words.names.parameter));
  return [
    // Budgets differ by design within one algorithm, and where each algorithm runs its own schedule to the end.
    ...(answer.kind === 'budget' && comparesAlgorithms && setsBudgets ? differentBudgets(study, words, false) : []),
    ...caution(words, 'objectives', answer.kind !== 'trade_off' && objectives, { changesAnswer: false }),
  ];
}

export function cautionsOf(report: Report): Caution[] {
  const { study, words, countsWholeMunicipalities } = report;
  const { cautions } = words;
  const namesOf = (test: (instance: InstanceStudy) => boolean): string[] =>
    study.instances.filter(test).map(({ name }) => name);
  const neverInRange = namesOf(
    ({ entries, ranking }) =>
      ranking.length > 0 && entries.every(({ outOfRange, finished }) => outOfRange === finished.length),
  );
  const synthetic = namesOf((instance) => instance.synthetic);
  const cannotBeSignificant = tooFewBlocks(report);
  return [
    ...incompleteTrials(report),
    ...cannotBeSignificant,
    ...caution(words, 'neverInRange', neverInRange.length > 0 && cautions.neverInRange(neverInRange), {
      table: 'best',
    }),
    ...(study.race ? fairnessCautions(study.search ?? study, words) : fairnessOfSweep(report)),
    ...uncountedEvaluations(study.search ?? study, words),
    ...caution(words, 'synthetic', synthetic.length > 0 && cautions.synthetic(synthetic)),
    ...caution(words, 'fractions', countsWholeMunicipalities && cautions.fractions, { changesAnswer: false }),
    ...(cannotBeSignificant.length > 0 ? [] : lowPower(report)),
  ];
}
