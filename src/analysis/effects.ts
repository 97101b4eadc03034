import { groupBy, total } from './collections.js';
import { compare, completeBlocks, type Sample, type Verdict } from './comparison.js';
import { keyOf, type Level, levelOf, levelsOf } from './factors.js';
import { midranks } from './statistics/ranks.js';
import type { Entry, Study } from './study.js';

/**
 * Compares the values of one factor of an algorithm, on each instance where the grid lets it vary alone. The values are
 * ranked within each seed and each setting of the other factors. A seed then counts once, with the mean of its ranks.
 */
export function effectsOf(
  study: Study,
  algorithm: string,
  factor: string,
  sampleOf: (entry: Entry) => Sample,
): Verdict<Level>[][] {
  const others = study.factors.get(algorithm)?.filter((name) => name !== factor) ?? [];
  const effects = study.instances.map((instance) => {
    const entries = instance.entries.filter((entry) => entry.algorithm === algorithm);
    if (!entries.some(({ finished }) => finished.length > 0)) return [];
    const settings = [...groupBy(entries, (entry) => keyOf(entry, others)).values()];
    // The widest setting decides, so that a lone extra entry in the grid does not leave every setting incomplete.
    const levels = levelsOf(
      settings.reduce((widest, setting) => (setting.length > widest.length ? setting : widest)),
      factor,
    );
    const places = new Map(levels.map((level, place) => [level, place]));
    const placeOf = (entry: Entry): number => places.get(levelOf(entry, factor)) as number;
    const blocks = settings
      .map((setting) => setting.filter((entry) => places.has(levelOf(entry, factor))))
      .filter((matched) => matched.length === levels.length)
      .flatMap((matched) => [...completeBlocks(matched.sort((x, y) => placeOf(x) - placeOf(y)).map(sampleOf))])
      .map(([replicate, values]) => ({ replicate, ranks: midranks(values) }));
    const seeds = [...groupBy(blocks, ({ replicate }) => replicate)];
    const meanRanks = (level: Level): Sample => {
      const place = places.get(level) as number;
      return new Map(
        seeds.map(([replicate, own]) => [replicate, total(own, ({ ranks }) => ranks[place]) / own.length]),
      );
    };
    return compare(levels, meanRanks, 'mean');
  });
  return effects.filter((verdicts) => verdicts.length > 1);
}
