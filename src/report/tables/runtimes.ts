import { targetReferences } from '../../analysis/references.js';
import { costOfTarget, expectedEvaluations } from '../../analysis/runtimes.js';
import { ecdfNote } from '../../drawing/charts/ecdf.js';
import { targetOriginOf } from '../../drawing/charts/progress.js';
import { formatCost, formatWhole } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { columnsNamed, figure, settingCells, settingColumns, shareFigure } from './columns.js';
import { referenceCell, starNote } from './references.js';
import { noteOf, type ReportCell, type TableContent } from './table.js';

/** To each reference, and to the target of the charts. */
export function ertTable({ study, words, target }: Report): TableContent {
  const { ert } = words.tables;
  const settings = ['instance', 'algorithm', ...study.allFactors];
  return {
    title: ert.title,
    note: noteOf(ert.note, starNote(study.instances, words)),
    columns: [
      ...settingColumns(settings, words),
      ...columnsNamed(words, 'target', 'target_cost', 'trials_reached', 'ert'),
    ],
    rows: study.instances.flatMap((instance) => {
      const own = costOfTarget(instance, target);
      const targets = targetReferences(instance).map((score): [ReportCell, number] => [
        referenceCell(score, words),
        score.objective,
      ]);
      if (own !== undefined) targets.push([{ value: 'target', text: ert.target(targetOriginOf(target)) }, own]);
      return instance.ranking
        .filter(({ rival }) => !rival.uncounted)
        .flatMap(({ rival }) =>
          targets.map(([name, cost]) => {
            const { ert: value, reached } = expectedEvaluations(rival, cost);
            return [
              ...[...settingCells(rival, settings, words), name, figure(cost, formatCost)],
              ...[shareFigure(reached, rival.trials.length), figure(value, formatWhole)],
            ];
          }),
        );
    }),
  };
}

/** The points of the ECDF's curves. */
export function ecdfTable({ study, words }: Report): TableContent {
  const settings = ['algorithm', ...study.allFactors];
  return {
    title: words.tables.ecdf.title,
    note: ecdfNote(words),
    columns: [...settingColumns(settings, words), ...columnsNamed(words, 'evaluations_spent', 'share')],
    rows: study.distributions.flatMap(({ entry, steps }) =>
      steps.map(({ evaluations, share }) => [
        ...settingCells(entry, settings, words),
        ...[figure(evaluations, formatWhole), figure(share, (value) => `${(100 * value).toFixed(1)}%`)],
      ]),
    ),
  };
}
