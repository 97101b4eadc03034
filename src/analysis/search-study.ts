// A search over ranges runs most configurations once, each on a seed of its own, and chooses them by their results.
// Only its confirmation is a fair contest, so the report compares those trials and no others.
import { configurationKeyOf } from '../experiment/design.js';
import type { RaceRecord } from '../experiment/folder/race-record.js';
import type { TrialRecord } from '../experiment/trial.js';
import { analyse, type Study } from './study.js';

export function analyseSearch(
  results: Parameters<typeof analyse>[0],
  race: RaceRecord,
  referencesOf: Parameters<typeof analyse>[2],
): Study {
  const { first_replicate: first = 0, seeds = 0, sides = [] } = race.confirmation ?? {};
  const keys = new Set(sides.flatMap(({ instances }) => instances.map(({ configuration }) => configuration)));
  const isFresh = ({ key, replicate }: TrialRecord): boolean =>
    replicate >= first && replicate < first + seeds && keys.has(configurationKeyOf(key));
  const configurations = results.configurations
    .map((configuration) => ({ ...configuration, trials: configuration.trials.filter(isFresh) }))
    .filter(({ trials }) => trials.length > 0);
  const fresh = analyse({ ...results, configurations, replicates: seeds }, { ...race, candidates: [] }, referencesOf);
  return { ...fresh, search: { ...analyse(results), race } };
}
