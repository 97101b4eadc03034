// Which configuration and which algorithm is best, and how sure that is.

import { unequalBudgets } from '../../analysis/budgets.js';
import { groupBy, total } from '../../analysis/collections.js';
import type { Factors } from '../../analysis/factors.js';
import type { Question } from '../../analysis/questions.js';
import { medianInterval } from '../../analysis/statistics/intervals.js';
import { ascending, median } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry, type InstanceStudy } from '../../analysis/study.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';
import type { Report } from '../report.js';
import { ENGLISH, type Words } from '../words/words.js';
import { cite, type Finding, finding, type Sentence } from './finding.js';
import { answerTo, decisionSentences } from './verdicts.js';

const questionOf = ({ study }: Report, kind: 'configuration' | 'algorithm'): Question | undefined =>
  study.questions.find(({ subject }) => subject.kind === kind);

/** The figures of the configuration that ranks first. */
function leaderFigures({ study, words: { names, findings } }: Report, { name, ranking }: InstanceStudy): Sentence[] {
  const { rival } = ranking[0];
  const [label, costs] = [names.configuration(rival, study.factors), ascending(costsOf(rival))];
  if (costs.length === 0) return [];
  if (costs.length === 1) return cite('best', findings.oneTrial(name, label, costs[0], rival.outOfRange === 0));
  const figures = { median: median(costs), interval: medianInterval(costs), finished: costs.length };
  return cite('best', findings.figures(name, label, { ...figures, outOfRange: rival.outOfRange }));
}

/** Of an instance with a finished trial. */
export function instanceSentences(report: Report, instance: InstanceStudy): Sentence[] {
  const question = questionOf(report, 'configuration') ?? questionOf(report, 'algorithm');
  const contest = question?.contests.find((each) => each.instance === instance.name);
  const scope = report.words.verdicts.on(instance.name);
  return [
    ...(question && contest ? decisionSentences(report, question.subject, contest, scope) : []),
    ...leaderFigures(report, instance),
  ];
}

export function configurationFindings(report: Report): Finding[] {
  const { study, words } = report;
  const ranked = study.instances.filter(({ ranking }) => ranking.length > 0);
  const question = questionOf(report, 'configuration');
  const sum = (amountOf: (entry: Entry) => number): number => total(study.entries, amountOf);
  const inAll = words.findings.inAll(
    ranked.length,
    sum(({ outOfRange }) => outOfRange),
    sum(({ finished }) => finished.length),
  );
  return finding(
    words.findings.topics[question ? 'configuration' : 'result'],
    answerTo(report, question),
    ranked.length === 1 ? leaderFigures(report, ranked[0]) : !question && cite('configurations', inAll),
  );
}

/** How a measure of the first of each pair typically stands to that of the second. */
function typicalRatio(pairs: Entry[][], measure: 'reference_objective' | 'seconds'): number | undefined {
  const medianOf = ({ finished }: Entry): number =>
    finished.length > 0 ? median(finished.map((trial) => trial[measure])) : 0;
  const ratios = pairs.map((pair) => pair.map(medianOf)).flatMap(([x, y]) => (x > 0 && y > 0 ? [x / y] : []));
  return ratios.length > 0 ? median(ratios) : undefined;
}

/** Each other algorithm against the one that leads. */
function ratioSentences({ contests, overall }: Question, { names, findings }: Words): string[] {
  const { side } = (overall ?? contests[0]).leader;
  const pairs = contests.flatMap(({ leader, beaten, unbeaten }) => {
    const rivals = [leader, ...unbeaten, ...beaten];
    const first = rivals.find((rival) => rival.side === side);
    return rivals.flatMap((rival) => (first && rival !== first ? [[rival.entry, first.entry]] : []));
  });
  return [...groupBy(pairs, ([{ algorithm }]) => algorithm)].flatMap(([algorithm, own]) => {
    const [cost, time] = [typicalRatio(own, 'reference_objective'), typicalRatio(own, 'seconds')];
    if (!cost || !time) return [];
    return findings.ratios(names.algorithm(algorithm), names.algorithm(side), cost - 1, Number(time.toPrecision(2)));
  });
}

export function algorithmFindings(report: Report): Finding[] {
  const { study, words } = report;
  const question = questionOf(report, 'algorithm');
  if (!question) return [];
  const isNarrowed =
    question.contests.every(({ budgets }) => !budgets) &&
    study.instances.some(({ entries }) => unequalBudgets(entries));
  return finding(
    words.findings.topics.algorithms,
    answerTo(report, question),
    cite(
      isNarrowed ? 'configurations' : 'algorithms',
      study.allFactors.length > 0 && words.findings[isNarrowed ? 'atSharedBudget' : 'atBest'],
      ...ratioSentences(question, words),
    ),
  );
}

export function raceSentences(race: RaceRecord, factors: Factors, { names, findings }: Words = ENGLISH): string[] {
  const { candidates, trials, sweep_trials = 0, end } = race;
  const left = candidates.filter(({ outcome }) => outcome !== 'dropped');
  return [
    findings.raced(candidates.length - left.length, candidates.length, trials, sweep_trials),
    findings.endings[end],
    ...(left[0]?.outcome === 'winner'
      ? [findings.pick(names.configuration(left[0], factors), left.length), findings.confirmPick]
      : []),
  ];
}
