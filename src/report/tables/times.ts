import { bestFirst } from '../../analysis/ranking.js';
import { formatWhole } from '../../drawing/format.js';
import { median } from '../../experiment/statistics.js';
import { evaluationsSource } from '../../experiment/trial.js';
import type { Report } from '../report.js';
import { column, medianColumn, numberCell, rangeColumn, secondsColumn, settingColumns } from './columns.js';
import { noteOf, type TableContent, tabulate } from './table.js';

/** Sets cost against time, where some evaluations cannot be counted. */
export function timesTable({ study, words }: Report): TableContent | undefined {
  if (!study.entries.some(({ uncounted }) => uncounted)) return undefined;
  const { times, costs } = words.tables;
  const rows = study.instances.flatMap(bestFirst).map((entry) => {
    const source = evaluationsSource(entry.uncounted, entry.finished);
    const counts = entry.finished.flatMap(({ evaluations }) => evaluations ?? []);
    return { entry, source, spent: source === 'unknown' ? undefined : median(counts) } as const;
  });
  return {
    title: times.title,
    note: noteOf(costs, times.note),
    ...tabulate(rows, [
      ...settingColumns(['instance', 'algorithm', ...study.allFactors], words),
      secondsColumn(words),
      medianColumn(words),
      rangeColumn(words),
      column(words, 'evaluations_spent', ({ spent }) => numberCell(spent, formatWhole)),
      column(words, 'evaluations_source', ({ source }) => ({ value: source, text: times.sources[source] })),
    ]),
  };
}
