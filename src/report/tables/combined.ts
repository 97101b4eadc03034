import { formatCost } from '../../drawing/format.js';
import { bestTrial } from '../../experiment/best-trial.js';
import type { Report } from '../report.js';
import { column, numberCell, settingColumns } from './columns.js';
import { type TableContent, tabulate } from './table.js';

/** Each configuration's combined plan, beside its best trial. */
export function combinedTable({ study, words, combine }: Report): TableContent {
  const rows = study.entries.flatMap((entry) => {
    const combined = combine(entry);
    if (!combined) return [];
    const { objective, out_of_range, exceptions, fractions } = combined.score;
    return { entry, seeds: combined.plans, objective, out_of_range, exceptions, fractions };
  });
  return {
    ...words.tables.combined,
    ...tabulate(rows, [
      ...settingColumns(['instance', 'algorithm', ...study.allFactors], words),
      column(words, 'seeds', ({ seeds }) => seeds),
      column(words, 'best_trial_cost', ({ entry }) =>
        numberCell(bestTrial(entry.trials)?.reference_objective, formatCost),
      ),
      column(words, 'combined_cost', ({ objective }) => numberCell(objective, formatCost)),
      column(words, 'out_of_range', ({ out_of_range }) => out_of_range),
      column(words, 'exceptions', ({ exceptions }) => exceptions),
      column(words, 'fractions', ({ fractions }) => fractions),
    ]),
  };
}
