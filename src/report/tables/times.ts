import { median } from '../../analysis/statistics/summaries.js';
import { formatWhole } from '../../drawing/format.js';
import { evaluationsSource } from '../../experiment/trial.js';
import type { Report } from '../report.js';
import {
  columnsNamed,
  figure,
  medianFigure,
  rangeFigure,
  secondsFigure,
  settingCells,
  settingColumns,
} from './columns.js';
import { noteOf, type TableContent } from './table.js';

/** Cost against time, where some evaluations cannot be counted. */
export function timesTable({ study, words }: Report): TableContent | undefined {
  if (!study.entries.some(({ uncounted }) => uncounted)) return undefined;
  const { times, costs } = words.tables;
  const settings = ['instance', 'algorithm', ...study.allFactors];
  return {
    title: times.title,
    note: noteOf(costs, times.note),
    columns: [
      ...settingColumns(settings, words),
      ...columnsNamed(
        words,
        'seconds_median',
        'median',
        'trials_out_of_range',
        'evaluations_spent',
        'evaluations_source',
      ),
    ],
    rows: study.instances.flatMap(({ ranking }) =>
      ranking.flatMap(({ rival }) => {
        if (rival.finished.length === 0) return [];
        const source = evaluationsSource(rival.uncounted, rival.finished);
        const spent =
          source === 'unknown' ? undefined : median(rival.finished.flatMap(({ evaluations }) => evaluations ?? []));
        return [
          [
            ...[...settingCells(rival, settings, words), secondsFigure(rival), medianFigure(rival), rangeFigure(rival)],
            ...[figure(spent, formatWhole), { value: source, text: times.sources[source] }],
          ],
        ];
      }),
    ),
  };
}
