// Lists the contests of a study, and divides the significance level among them.
//
// The experiment has one main question. Its contests over all the instances share 5%, so that the answer does not lose
// power to everything else that a report could say. Every other contest is exploratory, and these share a second 5%.

import { questionOf } from '../experiment/presentation.js';
import { atSharedBudget, type BudgetRange, unequalBudgets } from './budgets.js';
import { exponentSeries } from './calibration.js';
import { distinct, groupBy, total } from './collections.js';
import { completeBlocks, type Placing, rankRivals } from './comparison.js';
import { effectSamples, settingsVarying } from './effects.js';
import {
  COST_PARAMETERS,
  type FactorLevel,
  keyOf,
  levelOf,
  OBJECTIVE_PARAMETERS,
  RANGE_PARAMETERS,
} from './factors.js';
import { midranks } from './statistics/ranks.js';
import { type Entry, type InstanceStudy, outOfRangeOf, rankEntries, type Study, standingsOf } from './study.js';
import { type Decision, decide, type Rival } from './winner.js';

/**
 * Instances serve as blocks only if there are at least this many. With fewer, no test over them could be significant.
 */
export const INSTANCES_FOR_BLOCKS = 7;

/** The values of one parameter within one algorithm. `penalty` is set where a is judged apart for each penalty. */
export interface ParameterSubject {
  kind: 'parameter';
  algorithm: string;
  factor: string;
  byRange: boolean;
  penalty?: FactorLevel;
}

/** What the rivals of a contest are. */
export type Subject = { kind: 'configuration' } | { kind: 'algorithm' } | ParameterSubject;

export interface Question {
  subject: Subject;
  /** Whether this is the experiment's own question. The others are exploratory. */
  isMain: boolean;
  /** The contest on each instance that has rivals. */
  contests: (Decision & { instance: string })[];
  /** The contest over all those instances, where there are several. */
  overall?: Decision & { blocks: 'instances' | 'seeds' };
}

/** The rivals of one subject on one instance, best first. */
interface InstanceRivals {
  instance: string;
  rivals: (Rival & { place: number })[];
  canBeJudged: boolean;
  budgets?: BudgetRange;
}

/** The contest that covers all of a question's instances. */
export function decisionOf({ contests, overall }: Question): Decision | undefined {
  return contests.length === 1 ? contests[0] : overall;
}

/** The side that a configuration is on in the contests of a subject. */
export function sideOf(subject: Subject, entry: Entry): string {
  if (subject.kind === 'parameter') return keyOf(entry, [subject.factor]);
  return subject.kind === 'algorithm' ? entry.algorithm : entry.setupKey;
}

/** The question that compares whole configurations. Where no parameter is swept, these are the algorithms. */
export function configurationQuestion(questions: Question[], { allFactors }: Study): Question | undefined {
  return questions.find(({ subject }) => subject.kind === (allFactors.length > 0 ? 'configuration' : 'algorithm'));
}

/**
 * The configurations of an instance that take part in a parameter's contest: a group for each setting of the others.
 */
export function settingsOf(study: Study, instance: InstanceStudy, subject: ParameterSubject): Entry[][] {
  return settingsVarying(study, instance, subject.algorithm, subject.factor).filter(
    ([entry]) => subject.penalty === undefined || levelOf(entry, 'range_penalty') === subject.penalty,
  );
}

/**
 * Decides every contest. `asked` is the experiment's question: a parameter, `algorithm` or `configuration`. A race has
 * no contests, since it keeps running the configurations that were lucky.
 */
export function questionsOf(study: Study, asked = questionOf(undefined, study.entries)): Question[] {
  const subjects = study.race ? [] : subjectsOf(study);
  const main = mainSubjects(study, subjects, asked);
  const drafts = subjects
    .map((subject) => ({
      subject,
      isMain: main.includes(subject),
      perInstance: study.instances
        .filter(({ ranking }) => ranking.length > 1)
        .map((instance) => rivalsOn(study, instance, subject))
        .filter(({ rivals }) => hasSides(rivals)),
    }))
    .filter(({ perInstance }) => perInstance.length > 0);

  // Every question gets an equal share. With several instances, half of an exploratory question's share goes to its
  // contest over all of them, and the other half is divided among their own contests.
  const tested = drafts.filter(({ perInstance }) =>
    perInstance.some(({ canBeJudged, budgets }) => canBeJudged && !budgets),
  );
  const mainWeight = Math.max(1, tested.filter(({ isMain }) => isMain).length);
  const exploratoryWeight =
    total(tested, ({ isMain, perInstance }) => (isMain ? (perInstance.length > 1 ? 0.5 : 0) : 1)) || 1;

  return drafts.map(({ subject, isMain, perInstance }) => {
    const isSingle = perInstance.length === 1;
    const overallShare = isMain ? 1 / mainWeight : (isSingle ? 1 : 0.5) / exploratoryWeight;
    const share = isSingle ? overallShare : 0.5 / perInstance.length / exploratoryWeight;
    const contests = perInstance.map(({ instance, rivals, canBeJudged, budgets }) => ({
      instance,
      ...decide(rivals, { share, canBeJudged, budgets, blocksPerReplicate: 1 }),
    }));
    return {
      subject,
      isMain,
      contests,
      overall: isSingle ? undefined : decideOverall(perInstance, contests, overallShare),
    };
  });
}

const hasSides = (rivals: Rival[]): boolean => distinct(rivals.map(({ side }) => side)).length > 1;

/** No claim is listed twice: with one algorithm and one factor, the best value is the best configuration. */
function subjectsOf(study: Study): Subject[] {
  const { factors, allFactors } = study;
  // The penalty changes what a does, so a is judged with each of its values.
  const series = exponentSeries(study);
  const penalties = (algorithm: string): FactorLevel[] =>
    distinct(series.filter(({ entry }) => entry.algorithm === algorithm).map(({ penalty }) => penalty));
  const parameters = [...factors].flatMap(([algorithm, own]) =>
    own.flatMap((factor) =>
      (factor === 'a' ? penalties(algorithm) : [undefined]).map((penalty) => {
        return { kind: 'parameter' as const, algorithm, factor, byRange: RANGE_PARAMETERS.includes(factor), penalty };
      }),
    ),
  );
  return [
    ...(allFactors.length > 0 ? [{ kind: 'configuration' as const }] : []),
    { kind: 'algorithm' },
    ...parameters.filter(({ byRange }) => byRange || factors.size > 1 || allFactors.length > 1),
  ];
}

/**
 * Finds the subjects that answer the experiment's question. A parameter that never varies alone has no contest of its
 * own, so the contest of whole configurations stands in for it.
 */
function mainSubjects(study: Study, subjects: Subject[], asked: string): Subject[] {
  const named = subjects.filter((subject) =>
    subject.kind === 'parameter'
      ? subject.factor === asked && study.instances.some((instance) => settingsOf(study, instance, subject).length > 0)
      : subject.kind === asked,
  );
  return named.length > 0 ? named : subjects.slice(0, 1);
}

function rivalsOn(study: Study, instance: InstanceStudy, subject: Subject): InstanceRivals {
  if (subject.kind === 'parameter') {
    const settings = settingsOf(study, instance, subject);
    const rivals = effectSamples(settings, subject.byRange ? outOfRangeOf : standingsOf).map((sample, level) => {
      const side = sideOf(subject, settings[0][level]);
      return { key: side, side, entry: settings[0][level], sample };
    });
    return {
      instance: instance.name,
      rivals: rankRivals(rivals, ({ sample }) => sample, 'mean').map(({ rival, place }) => ({ ...rival, place })),
      canBeJudged: subject.byRange || !OBJECTIVE_PARAMETERS.includes(subject.factor),
      budgets: settings.map(unequalBudgets).find(Boolean),
    };
  }
  const ranking = subject.kind === 'algorithm' ? rankingAtSharedBudget(instance) : instance.ranking;
  const entries = ranking.map(({ rival }) => rival);
  return {
    instance: instance.name,
    rivals: ranking.map(({ rival: entry, place }) => {
      return { key: entry.setupKey, side: sideOf(subject, entry), entry, sample: entry.standings, place };
    }),
    canBeJudged:
      subject.kind === 'algorithm'
        ? favoursNoAlgorithm(entries, instance)
        : differingObjective(entries, instance).length === 0,
    budgets: unequalBudgets(entries),
  };
}

const costSettingOf = ({ parameters }: Entry, { objective }: InstanceStudy): string =>
  COST_PARAMETERS.map((name) => parameters[name] ?? objective[name]).join();

/**
 * The parameters of the objective in which some configurations of an instance differ. A penalty counts only where one
 * algorithm has several: it changes the cost of no plan in range, and some algorithms have one by default.
 */
export function differingObjective(entries: Entry[], { objective }: InstanceStudy): string[] {
  const varies = (own: Entry[], value: (entry: Entry) => FactorLevel): boolean => distinct(own.map(value)).length > 1;
  const algorithms = [...groupBy(entries, ({ algorithm }) => algorithm).values()];
  const hasPenalties = algorithms.some((own) => varies(own, (entry) => levelOf(entry, 'range_penalty')));
  return [
    ...COST_PARAMETERS.filter((name) => varies(entries, ({ parameters }) => parameters[name] ?? objective[name])),
    ...(hasPenalties ? ['range_penalty'] : []),
  ];
}

/** Cost is fair to algorithms that all search under the instance's own objective, or all under the same others. */
function favoursNoAlgorithm(entries: Entry[], instance: InstanceStudy): boolean {
  const own = COST_PARAMETERS.map((name) => instance.objective[name]).join();
  const settings = [...groupBy(entries, ({ algorithm }) => algorithm).values()].map((each) =>
    distinct(each.map((entry) => costSettingOf(entry, instance))).sort(),
  );
  return settings.every((each) => each.includes(own)) || distinct(settings.map(String)).length === 1;
}

/** Algorithms are compared at a budget that all of them have, if there is one. */
function rankingAtSharedBudget({ ranking }: InstanceStudy): Placing<Entry>[] {
  const shared = atSharedBudget(ranking.map(({ rival }) => rival));
  return shared.length > 0 && shared.length < ranking.length ? rankEntries(shared) : ranking;
}

/**
 * Decides the contest over all the instances. With many instances, each is a block. With few, each seed of each
 * instance is a block. That second test says nothing of other instances, so a winner must also be unbeaten on each of
 * these.
 */
function decideOverall(perInstance: InstanceRivals[], contests: Decision[], share: number): Question['overall'] {
  const everywhere = [
    ...groupBy(
      perInstance.flatMap(({ rivals }) => rivals),
      ({ key }) => key,
    ).values(),
  ].filter(({ length }) => length === perInstance.length);
  if (!hasSides(everywhere.map(([first]) => first))) return undefined;
  const byInstance = perInstance.length >= INSTANCES_FOR_BLOCKS;
  const ranks = perInstance
    .flatMap((_, at) =>
      byInstance
        ? [everywhere.map((own) => own[at].place)]
        : [...completeBlocks(everywhere.map((own) => own[at].sample)).values()],
    )
    .map(midranks);
  if (ranks.length === 0) return undefined;
  const ranked = everywhere
    .map(([first], at) => ({
      ...first,
      sample: new Map(ranks.map((block, index) => [index, block[at]])),
      sum: total(ranks, (block) => block[at]),
    }))
    .sort((x, y) => x.sum - y.sum);
  const decision = decide(ranked, {
    share,
    canBeJudged: perInstance.every(({ canBeJudged }) => canBeJudged),
    budgets: perInstance.find(({ budgets }) => budgets)?.budgets,
    blocksPerReplicate: byInstance ? undefined : perInstance.length,
  });
  const blocks = byInstance ? 'instances' : 'seeds';
  const { outcome, leader, beaten, unbeaten, correction, fewest } = decision;
  const losesSomewhere = contests.some((contest) => contest.beaten.some(({ side }) => side === leader.side));
  const canSplit = outcome === 'open' || outcome === 'tie' || (outcome === 'winner' && !byInstance);
  if (!losesSomewhere || !canSplit) return { ...decision, blocks };
  const rest = [...unbeaten, ...beaten];
  return { outcome: 'split', leader, beaten: [], unbeaten: rest, pValues: new Map(), correction, fewest, blocks };
}
