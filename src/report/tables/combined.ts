import { formatCost } from '../../drawing/format.js';
import { bestTrial } from '../../experiment/best-trial.js';
import type { Report } from '../report.js';
import { columnsNamed, figure, settingCells, settingColumns } from './columns.js';
import type { TableContent } from './table.js';

/** Each configuration's combined plan, beside its best trial. */
export function combinedTable({ study, words, combine }: Report): TableContent {
  const settings = ['instance', 'algorithm', ...study.allFactors];
  return {
    ...words.tables.combined,
    columns: [
      ...settingColumns(settings, words),
      ...columnsNamed(words, 'seeds', 'best_trial_cost', 'combined_cost', 'out_of_range', 'exceptions', 'fractions'),
    ],
    rows: study.entries.flatMap((entry) => {
      const combined = combine(entry);
      if (!combined) return [];
      const { objective, out_of_range, exceptions, fractions } = combined.score;
      const costs = [bestTrial(entry.trials)?.reference_objective, objective].map((cost) => figure(cost, formatCost));
      return [[...settingCells(entry, settings, words), combined.plans, ...costs, out_of_range, exceptions, fractions]];
    }),
  };
}
