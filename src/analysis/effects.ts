import { groupBy, total } from './collections.js';
import { completeBlocks, type PairedSample } from './comparison.js';
import { keyOf, levelOf, levelsOf } from './factors.js';
import { midranks } from './statistics/ranks.js';
import type { Entry, InstanceStudy, Study } from './study.js';

/**
 * Where the grid lets one factor of an algorithm vary alone: for each setting of the other factors, its configurations
 * in the order of the factor's values.
 */
export function settingsVarying(study: Study, instance: InstanceStudy, algorithm: string, factor: string): Entry[][] {
  const others = study.factors.get(algorithm)?.filter((name) => name !== factor) ?? [];
  const entries = instance.entries.filter((entry) => entry.algorithm === algorithm);
  const settings = [...groupBy(entries, (entry) => keyOf(entry, others)).values()];
  // The widest setting decides, so that a lone extra entry in the grid does not leave every setting incomplete.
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

/** A sample for each value. The values are ranked within each seed and setting, and a seed counts once, by its mean. */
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
