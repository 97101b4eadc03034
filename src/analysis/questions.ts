// The contests that a study holds. They share one significance level, so that it holds for the report as a whole.

import { atSharedBudget, type Budgets, unequalBudgets } from './budgets.js';
import { exponentSeries } from './calibration.js';
import { distinct, groupBy, total } from './collections.js';
import { completeBlocks, type Placing, rankRivals } from './comparison.js';
import { effectSamples, settingsVarying } from './effects.js';
import { type FactorLevel, keyOf, levelOf } from './factors.js';
import { midranks } from './statistics/ranks.js';
import { type Entry, type InstanceStudy, outOfRangeOf, rankEntries, type Study, standingsOf } from './study.js';
import { type Decision, decide, type Rival } from './winner.js';

/** With fewer instances as blocks, no test could be significant. */
export const INSTANCES_FOR_BLOCKS = 7;

/** These are there to keep districts in range, and are judged by that. */
const RANGE_FACTORS = ['a', 'range_penalty'];

export type Subject =
  | { kind: 'configuration' }
  | { kind: 'algorithm' }
  | { kind: 'parameter'; algorithm: string; factor: string; byRange: boolean; penalty?: FactorLevel };

export interface Question {
  subject: Subject;
  /** On each instance that has rivals. */
  contests: (Decision & { instance: string })[];
  /** Where there are several. */
  overall?: Decision & { blocks: 'instances' | 'seeds' };
}

/** The rivals on one instance, best first. */
interface Field {
  instance: string;
  rivals: (Rival & { place: number })[];
  budgets?: Budgets;
}

/** None in a race, which keeps the lucky trials going. */
export function questionsOf(study: Study): Question[] {
  const asked = (study.race ? [] : subjectsOf(study))
    .map((subject) => ({
      subject,
      fields: study.instances
        .filter(({ ranking }) => ranking.length > 1)
        .map((instance) => fieldOf(study, instance, subject))
        .filter(({ rivals }) => hasSides(rivals)),
    }))
    .filter(({ fields }) => fields.length > 0);
  return asked.map(({ subject, fields }) => {
    // Half of a question's share goes to the instances together, and half to them one by one.
    const share = 1 / asked.length / Math.min(2, fields.length);
    const contests = fields.map(({ instance, rivals, budgets }) => ({
      instance,
      ...decide(rivals, { share: share / fields.length, budgets, blocksPerReplicate: 1 }),
    }));
    return { subject, contests, overall: fields.length > 1 ? decideOverall(fields, contests, share) : undefined };
  });
}

const hasSides = (rivals: Rival[]): boolean => distinct(rivals.map(({ side }) => side)).length > 1;

/** Each once: with one algorithm and one factor, the best value is the best configuration. */
function subjectsOf(study: Study): Subject[] {
  const { factors, allFactors } = study;
  // The penalty changes what a does, so a is judged with each of its values.
  const series = exponentSeries(study);
  const penalties = (algorithm: string): FactorLevel[] =>
    distinct(series.filter(({ entry }) => entry.algorithm === algorithm).map(({ penalty }) => penalty));
  const parameters = [...factors].flatMap(([algorithm, own]) =>
    own.flatMap((factor) =>
      (factor === 'a' ? penalties(algorithm) : [undefined]).map((penalty) => {
        return { kind: 'parameter' as const, algorithm, factor, byRange: RANGE_FACTORS.includes(factor), penalty };
      }),
    ),
  );
  return [
    ...(allFactors.length > 0 ? [{ kind: 'configuration' as const }] : []),
    { kind: 'algorithm' },
    ...parameters.filter(({ byRange }) => byRange || factors.size > 1 || allFactors.length > 1),
  ];
}

function fieldOf(study: Study, instance: InstanceStudy, subject: Subject): Field {
  if (subject.kind === 'parameter') {
    const settings = settingsVarying(study, instance, subject.algorithm, subject.factor).filter(
      ([entry]) => subject.penalty === undefined || levelOf(entry, 'range_penalty') === subject.penalty,
    );
    const rivals = effectSamples(settings, subject.byRange ? outOfRangeOf : standingsOf).map((sample, level) => {
      const key = keyOf(settings[0][level], [subject.factor]);
      return { key, side: key, entry: settings[0][level], sample };
    });
    return {
      instance: instance.name,
      rivals: rankRivals(rivals, ({ sample }) => sample, 'mean').map(({ rival, place }) => ({ ...rival, place })),
      budgets: settings.map(unequalBudgets).find(Boolean),
    };
  }
  const ranking = subject.kind === 'algorithm' ? fairRanking(instance) : instance.ranking;
  return {
    instance: instance.name,
    rivals: ranking.map(({ rival: entry, place }) => {
      const { setupKey: key, algorithm, standings } = entry;
      return { key, side: subject.kind === 'algorithm' ? algorithm : key, entry, sample: standings, place };
    }),
    budgets: unequalBudgets(ranking.map(({ rival }) => rival)),
  };
}

/** Algorithms meet at a budget that all of them have, if there is one. */
function fairRanking({ ranking }: InstanceStudy): Placing<Entry>[] {
  const shared = atSharedBudget(ranking.map(({ rival }) => rival));
  return shared.length > 0 && shared.length < ranking.length ? rankEntries(shared) : ranking;
}

/**
 * Many instances are the blocks themselves. Of a few, each seed of each is a block: that speaks of these instances
 * alone, so its leader must not be beaten on any of them.
 */
function decideOverall(fields: Field[], contests: Decision[], share: number): Question['overall'] {
  const everywhere = [
    ...groupBy(
      fields.flatMap(({ rivals }) => rivals),
      ({ key }) => key,
    ).values(),
  ].filter(({ length }) => length === fields.length);
  if (!hasSides(everywhere.map(([first]) => first))) return undefined;
  const byInstance = fields.length >= INSTANCES_FOR_BLOCKS;
  const ranks = fields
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
  const budgets = fields.find((field) => field.budgets)?.budgets;
  const decision = decide(ranked, { share, budgets, blocksPerReplicate: byInstance ? undefined : fields.length });
  const blocks = byInstance ? 'instances' : 'seeds';
  const losesSomewhere = contests.some(({ beaten }) => beaten.some(({ side }) => side === decision.leader.side));
  if (!losesSomewhere || budgets || (byInstance && decision.outcome === 'winner')) return { ...decision, blocks };
  const { leader, beaten, unbeaten, fewest } = decision;
  return { outcome: 'split', leader, beaten: [], unbeaten: [...unbeaten, ...beaten], fewest, blocks };
}
