// Which charts a study has. Only configurations with a finished trial are drawn, and never two algorithms as one.

import { groupBy } from '../../analysis/collections.js';
import { levelsOf } from '../../analysis/factors.js';
import type { Entry, InstanceStudy, Study } from '../../analysis/study.js';
import { algorithmBoxes, factorBoxes } from './boxes.js';
import type { Chart } from './chart.js';
import { heatMap } from './heat-map.js';
import { outOfRangeChart } from './out-of-range.js';
import { progressCharts, type Target } from './progress.js';

function byAlgorithm(study: Study, all: Entry[]): { entries: Entry[]; factors: string[] }[] {
  const drawn = all.filter(({ finished }) => finished.length > 0);
  return [...groupBy(drawn, ({ algorithm }) => algorithm)].map(([algorithm, entries]) => ({
    entries,
    factors: (study.factors.get(algorithm) ?? []).filter((name) => levelsOf(entries, name).length > 1),
  }));
}

const without = (names: string[], ...some: string[]): string[] => names.filter((name) => !some.includes(name));

export function outOfRangeCharts(study: Study): Chart[] {
  return byAlgorithm(study, study.entries)
    .filter(({ factors }) => factors.includes('a'))
    .map(({ entries, factors }) => outOfRangeChart(entries, without(factors, 'a')));
}

/** Those that matter most come first. */
export function instanceCharts(study: Study, instance: InstanceStudy, target?: Target): Chart[] {
  const groups = byAlgorithm(study, instance.entries);
  const boxes = groups.flatMap(({ entries, factors }) =>
    factors.map((name) => factorBoxes(entries, name, without(factors, name))),
  );
  const heatMaps = groups.flatMap(({ entries, factors }) =>
    factors.flatMap((first, index) =>
      factors.slice(index + 1).map((second) => heatMap(entries, [first, second], without(factors, first, second))),
    ),
  );
  const algorithms =
    instance.champions.length > 1 || (boxes.length === 0 && instance.champions[0]?.rival.finished.length > 1);
  return [
    ...progressCharts(instance, target),
    ...(algorithms ? [algorithmBoxes(instance)] : []),
    ...boxes,
    ...heatMaps,
  ];
}
