// Counts the trials that each value of a, or of the range penalty, leaves out of range.

import { median } from '../experiment/statistics.js';
import { distinct, groupBy, total } from './collections.js';
import { settingsVarying } from './effects.js';
import { type FactorLevel, keyOf, levelOf, levelsOf } from './factors.js';
import type { Entry, Study } from './study.js';

const MAX_SETTINGS = 3;

export interface RangeCount {
  level: FactorLevel;
  outOfRange: number;
  finished: number;
  /** The instances with a trial out of range. */
  where: string[];
}

/** One algorithm's counts by a, over all instances, where the parameters `fixed` are as in `entry`. */
export interface ExponentSeries {
  entry: Entry;
  fixed: string[];
  /** The row's range penalty, if that is among `fixed`. */
  penalty: FactorLevel;
  counts: RangeCount[];
}

export interface PenaltyEffect {
  algorithm: string;
  /**
   * `costChange` is the median relative change of cost from the first penalty, over the seeds that end in range under
   * both.
   */
  counts: (RangeCount & { costChange?: number })[];
}

export function countsBy(entries: Entry[], factor: string): RangeCount[] {
  const groups = groupBy(entries, (entry) => levelOf(entry, factor));
  return levelsOf(entries, factor).map((level) => {
    const own = groups.get(level) ?? [];
    return {
      level,
      outOfRange: total(own, ({ outOfRange }) => outOfRange),
      finished: total(own, ({ finished }) => finished.length),
      where: distinct(own.filter(({ outOfRange }) => outOfRange > 0).map(({ instance }) => instance)),
    };
  });
}

const sweeping = (study: Study, factor: string): string[] =>
  [...study.factors].filter(([, own]) => own.includes(factor)).map(([algorithm]) => algorithm);

const matchedSettings = (study: Study, algorithm: string, factor: string): Entry[][] =>
  study.instances.flatMap((instance) => settingsVarying(study, instance, algorithm, factor));

/** For each algorithm that sweeps a factor: the configurations that sweep it, and the other factors that vary there. */
export function sweepsOf(study: Study, factor: string): { entries: Entry[]; others: string[] }[] {
  return sweeping(study, factor).flatMap((algorithm) => {
    const matched = matchedSettings(study, algorithm, factor).flat();
    const swept = matched.length > 0 ? matched : study.entries.filter((entry) => entry.algorithm === algorithm);
    const entries = swept.filter(({ finished }) => finished.length > 0);
    const others = study.factors
      .get(algorithm)
      ?.filter((name) => name !== factor && levelsOf(entries, name).length > 1);
    return entries.length > 0 ? [{ entries, others: others ?? [] }] : [];
  });
}

export const exponentSweeps = (study: Study): ReturnType<typeof sweepsOf> => sweepsOf(study, 'a');

/**
 * Each setting of the other factors gets its own series if there are at most three. Otherwise they are pooled, except
 * for the range penalty, since it changes what a does.
 */
export function exponentSeries(study: Study): ExponentSeries[] {
  return exponentSweeps(study).flatMap(({ entries, others }) => {
    const split = (names: string[]): Entry[][] => [...groupBy(entries, (entry) => keyOf(entry, names)).values()];
    const choices = [others, others.filter((name) => name === 'range_penalty')];
    const fixed = choices.find((names) => split(names).length <= MAX_SETTINGS) ?? [];
    return split(fixed).map((own) => ({
      entry: own[0],
      fixed,
      penalty: fixed.includes('range_penalty') ? levelOf(own[0], 'range_penalty') : undefined,
      counts: countsBy(own, 'a'),
    }));
  });
}

function costRatios(from: Entry, to: Entry): number[] {
  const inRange = ({ finished }: Entry) => finished.filter((trial) => trial.out_of_range === 0);
  const before = new Map(inRange(from).map((trial) => [trial.replicate, trial.reference_objective]));
  return inRange(to).flatMap(({ replicate, reference_objective }) => {
    const cost = before.get(replicate) ?? 0;
    return cost > 0 ? [reference_objective / cost] : [];
  });
}

export function penaltyEffects(study: Study): PenaltyEffect[] {
  return sweeping(study, 'range_penalty').flatMap((algorithm) => {
    const settings = matchedSettings(study, algorithm, 'range_penalty');
    const counts = countsBy(settings.flat(), 'range_penalty').map((count, at, [first]) => {
      const ratios = (at === 0 ? [] : settings).flatMap((setting) => {
        const [from, to] = [first, count].map(({ level }) =>
          setting.find((entry) => levelOf(entry, 'range_penalty') === level),
        );
        return from && to ? costRatios(from, to) : [];
      });
      return { ...count, costChange: ratios.length > 0 ? median(ratios) - 1 : undefined };
    });
    return counts.length > 0 && counts.every(({ finished }) => finished > 0) ? [{ algorithm, counts }] : [];
  });
}
