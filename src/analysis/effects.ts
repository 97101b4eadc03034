// Isolates the effect of one parameter, by comparing only configurations that agree in all the others.
import { groupBy, total } from './collections.js';
import { completeBlocks, type PairedSample } from './comparison.js';
import { keyOf, levelOf, levelsOf } from './factors.js';
import { midranks } from './statistics/ranks.js';
import type { Entry, InstanceStudy, Study } from './study.js';

/**
 * Groups an algorithm's configurations so that only `factor` varies within a group. There is one group for each setting
 * of the other factors, in the order of the values of `factor`. A group that lacks a value is left out.
 */
export function settingsVarying(study: Study, instance: InstanceStudy, algorithm: string, factor: string): Entry[][] {
  const others = study.factors.get(algorithm)?.filter((name) => name !== factor) ?? [];
  const entries = instance.entries.filter((entry) => entry.algorithm === algorithm);
  const settings = [...groupBy(entries, (entry) => keyOf(entry, others)).values()];
  // The largest group decides which values are compared, so that one extra entry in the grid does not make all
  // incomplete.
  const levels = levelsOf(
    settings.reduce((widest, setting) => (setting.length > widest.length ? setting : widest), []),
    factor,
  );
  if (levels.length < 2) return [];
  const places = new Map(levels.map((level, place) => [level, place]));
  const placeOf = (entry: Entry): number => places.get(levelOf(entry, factor)) as number;
  return settings
    .map((setting) => setting.filter((entry) => places.has(levelOf(entry, factor))))
    .filter((matched) => matched.length === levels.length)
    .map((matched) => matched.sort((x, y) => placeOf(x) - placeOf(y)));
}

/**
 * Returns a paired sample for each value of the factor. The values are ranked within each seed and group, and a seed's
 * ranks are then averaged over the groups, so that each seed counts once.
 */
export function effectSamples(settings: Entry[][], sampleOf: (entry: Entry) => PairedSample): PairedSample[] {
  const blocks = settings
    .flatMap((setting) => [...completeBlocks(setting.map(sampleOf))])
    .map(([replicate, values]) => ({ replicate, ranks: midranks(values) }));
  const seeds = [...groupBy(blocks, ({ replicate }) => replicate)];
  return (settings[0] ?? []).map(
    (_, place) =>
      new Map(seeds.map(([replicate, own]) => [replicate, total(own, ({ ranks }) => ranks[place]) / own.length])),
  );
}
