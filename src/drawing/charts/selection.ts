// This file decides which charts a study has. A chart shows only configurations with a finished trial, and never pools
// two algorithms.

import type { Analysis } from '../../analysis/analysis.js';
import { exponentSweeps } from '../../analysis/calibration.js';
import { groupBy } from '../../analysis/collections.js';
import { levelsOf } from '../../analysis/factors.js';
import type { Target } from '../../analysis/runtimes.js';
import type { InstanceStudy, Study } from '../../analysis/study.js';
import type { DrawingWords } from '../words/words.js';
import { algorithmBoxes, factorBoxes } from './boxes.js';
import type { Chart } from './chart.js';
import { ecdfChart } from './ecdf.js';
import { gapCharts } from './gaps.js';
import { heatMap } from './heat-map.js';
import { importanceCharts } from './importance.js';
import { outOfRangeChart } from './out-of-range.js';
import { progressCharts } from './progress.js';
import { ranksChart } from './ranks.js';
import { timesChart } from './times.js';

const without = (names: string[], ...some: string[]): string[] => names.filter((name) => !some.includes(name));

function outOfRangeCharts(study: Study, words: DrawingWords): Chart[] {
  return exponentSweeps(study)
    .filter(({ entries }) => levelsOf(entries, 'a').length > 1)
    .map(({ entries, others }) => outOfRangeChart(entries, others, words));
}

/** Returns the charts that cover all instances, keyed by the section of the report that shows them. */
export function overviewCharts(study: Analysis, words: DrawingWords): Record<string, Chart[]> {
  return {
    tuning: importanceCharts(study.search?.race, words),
    range: study.search ? [] : outOfRangeCharts(study, words),
    references: gapCharts(study, words),
    rankings: ranksChart(study, words),
    effort: ecdfChart(study, words),
  };
}

/** Returns the charts of one instance, the most important first. */
export function instanceCharts(study: Study, instance: InstanceStudy, words: DrawingWords, target?: Target): Chart[] {
  const drawn = instance.entries.filter(({ finished }) => finished.length > 0);
  // After a tuning, the configurations differ in many parameters at once, so no chart could show the effect of one.
  const groups = [...groupBy(study.search ? [] : drawn, ({ algorithm }) => algorithm)].map(([algorithm, entries]) => ({
    entries,
    factors: (study.factors.get(algorithm) ?? []).filter((name) => levelsOf(entries, name).length > 1),
  }));
  const boxes = groups.flatMap(({ entries, factors }) =>
    factors.map((name) => factorBoxes(instance, entries, name, without(factors, name), words)),
  );
  const heatMaps = groups.flatMap(({ entries, factors }) =>
    factors.flatMap((first, index) =>
      factors
        .slice(index + 1)
        .map((second) => heatMap(entries, [first, second], without(factors, first, second), words)),
    ),
  );
  const hasAlgorithmBoxes =
    instance.bestByAlgorithm.length > 1 ||
    (!study.search && boxes.length === 0 && instance.bestByAlgorithm[0]?.rival.finished.length > 1);
  return [
    ...timesChart(instance, words),
    ...progressCharts(instance, study.factors, words, target),
    ...(hasAlgorithmBoxes ? [algorithmBoxes(instance, study.factors, words)] : []),
    ...boxes,
    ...heatMaps,
  ];
}
