// A study arranges a folder's trials by instance and configuration, and ranks the configurations of each instance.

import type { FinishedTrial } from '../experiment/best-trial.js';
import type { RaceRecord } from '../experiment/folder/race-record.js';
import type { Configuration, Results } from '../experiment/results.js';
import type { ReferenceScore } from '../model/references.js';
import { distinct, groupBy } from './collections.js';
import { friedmanOverSeeds, type PairedSample, type Placing, rankRivals } from './comparison.js';
import { type Factors, findFactors, nameOf, setupKeyOf } from './factors.js';
import { isFinished, standingAmong } from './standing.js';
import type { FriedmanTest } from './statistics/friedman.js';

/** A configuration on one instance, with the counts that every table needs. */
export interface Entry extends Configuration {
  /** Unlike `key`, this is the same for the configuration on every instance. */
  setupKey: string;
  label: string;
  finished: FinishedTrial[];
  failed: number;
  /** The number of finished trials that have a district out of range. */
  outOfRange: number;
  /** Each trial's standing (see standing.ts), by its replicate. */
  standings: PairedSample;
  /** A race dropped it, so it is no longer compared. */
  dropped: boolean;
}

export interface InstanceStudy extends Readonly<Results['instances'][number]> {
  /** The instance's configurations, in the grid's order. */
  entries: Entry[];
  /** The configurations, the best first. It is empty until a trial finishes. */
  ranking: Placing<Entry>[];
  /** Each algorithm's best configuration, best first. */
  bestByAlgorithm: Placing<Entry>[];
  friedman?: FriedmanTest;
  references: ReferenceScore[];
}

export interface Study {
  replicates: number;
  race?: RaceRecord;
  /** After a search over ranges, this has all its trials, and the study around it has only the confirmation's. */
  search?: Study & { race: RaceRecord };
  instances: InstanceStudy[];
  entries: Entry[];
  factors: Factors;
  allFactors: string[];
}

export const standingsOf = (entry: Entry): PairedSample => entry.standings;
export const costsOf = (entry: Entry): number[] => entry.finished.map((trial) => trial.reference_objective);

/** 1 for a trial with a district out of range, 0 for one without. */
export function outOfRangeOf(entry: Entry): PairedSample {
  return new Map(entry.finished.map((trial) => [trial.replicate, Math.sign(trial.out_of_range)]));
}

/** Ranks configurations by their median trial. A trial that is out of range or failed counts as a fault. */
export function rankEntries(entries: Entry[]): Placing<Entry>[] {
  return rankRivals(
    entries,
    standingsOf,
    'median',
    ({ outOfRange, failed, trials }) => (outOfRange + failed) / trials.length,
  );
}

export function analyse(
  results: Pick<Results, 'instances' | 'configurations' | 'replicates'>,
  race?: RaceRecord,
  referencesOf: (instance: string) => ReferenceScore[] = () => [],
): Study {
  const factors = findFactors(results.configurations);
  const dropped = new Set(
    race?.candidates.filter(({ outcome }) => outcome === 'dropped').map((candidate) => setupKeyOf(candidate, factors)),
  );
  const byInstance = groupBy(results.configurations, ({ instance }) => instance);
  const instances = results.instances.map((instance): InstanceStudy => {
    const configurations = byInstance.get(instance.name) ?? [];
    const standing = standingAmong(configurations.flatMap(({ trials }) => trials));
    const entries = configurations.map((configuration): Entry => {
      const key = setupKeyOf(configuration, factors);
      const finished = configuration.trials.filter(isFinished);
      return {
        ...configuration,
        setupKey: key,
        label: nameOf(configuration, factors),
        finished,
        failed: configuration.trials.length - finished.length,
        outOfRange: finished.filter((trial) => trial.out_of_range > 0).length,
        standings: new Map(configuration.trials.map((trial) => [trial.replicate, standing(trial)])),
        dropped: dropped.has(key),
      };
    });
    return {
      ...instance,
      entries,
      ...rank(entries),
      // Scoring a reference reads the whole instance, which the terminal's answer seldom needs.
      get references() {
        return referencesOf(instance.name);
      },
    };
  });
  const entries = instances.flatMap((instance) => instance.entries);
  return {
    replicates: results.replicates,
    race,
    instances,
    entries,
    factors,
    allFactors: distinct([...factors.values()].flat()),
  };
}

function rank(entries: Entry[]): Pick<InstanceStudy, 'ranking' | 'bestByAlgorithm' | 'friedman'> {
  const rivals = entries.filter((entry) => !entry.dropped);
  const ranking = rivals.some((entry) => entry.finished.length > 0) ? rankEntries(rivals) : [];
  const byAlgorithm = [...groupBy(ranking, ({ rival }) => rival.algorithm).values()];
  const bestOfEach = byAlgorithm.map(([{ rival }]) => rival);
  return {
    ranking,
    bestByAlgorithm: rankEntries(bestOfEach),
    friedman: friedmanOverSeeds(ranking.map(({ rival }) => rival.standings)),
  };
}
