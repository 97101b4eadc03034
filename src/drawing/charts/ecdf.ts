import type { Analysis } from '../../analysis/analysis.js';
import { distinct } from '../../analysis/collections.js';
import { MARGINS } from '../../analysis/runtimes.js';
import type { DrawingWords } from '../words/words.js';
import type { Chart } from './chart.js';
import { stepLines } from './progress.js';

export function ecdfNote({ charts }: DrawingWords): string {
  return charts.ecdfCaption(MARGINS.map((margin) => String(Math.round(100 * margin))));
}

export function ecdfChart({ distributions, entries, factors }: Analysis, words: DrawingWords): Chart[] {
  const { names, charts } = words;
  if (distributions.length === 0) return [];
  const points = distributions.flatMap(({ steps }, series) => steps.map((step) => ({ series, ...step })));
  const labels = distributions.map(({ entry }) => names.configuration(entry, factors));
  const all = distinct(entries.map(({ setupKey: key }) => key)).length;
  const { instances } = distributions[0];
  return [
    {
      name: 'ecdf',
      title: charts.ecdfTitle,
      context: [instances.length > 1 ? charts.instances(instances.length) : instances[0]],
      caption: [ecdfNote(words), labels.length < all && charts.someConfigurations(labels.length, all)],
      spec: stepLines(points, labels, charts.ecdfAxis, words),
    },
  ];
}
