import { targetReferences } from '../../analysis/references.js';
import { costOfTarget, expectedEvaluations } from '../../analysis/runtimes.js';
import { ecdfNote } from '../../drawing/charts/ecdf.js';
import { targetOriginOf } from '../../drawing/charts/progress.js';
import { formatCost, formatWhole } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { column, numberCell, reachedColumn, settingColumns } from './columns.js';
import { referenceCell, starNote } from './references.js';
import { noteOf, type TableContent, tabulate } from './table.js';

/** The expected evaluations to reach each reference, and the target of the charts. */
export function ertTable({ study, words, target }: Report): TableContent {
  const { title, note, target: targetName } = words.tables.ert;
  const rows = study.instances.flatMap((instance) => {
    const targets = targetReferences(instance).map((each) => ({
      name: referenceCell(each, words),
      cost: each.objective,
    }));
    const cost = costOfTarget(instance, target);
    if (cost !== undefined) targets.push({ name: { value: 'target', text: targetName(targetOriginOf(target)) }, cost });
    return instance.ranking
      .filter(({ rival }) => !rival.uncounted)
      .flatMap(({ rival: entry }) =>
        targets.map((each) => ({ entry, ...each, ...expectedEvaluations(entry, each.cost) })),
      );
  });
  return {
    title,
    note: noteOf(note, starNote(study.instances, words)),
    ...tabulate(rows, [
      ...settingColumns(['instance', 'algorithm', ...study.allFactors], words),
      column(words, 'target', ({ name }) => name),
      column(words, 'target_cost', ({ cost }) => numberCell(cost, formatCost)),
      reachedColumn(words),
      column(words, 'ert', ({ ert }) => numberCell(ert, formatWhole)),
    ]),
  };
}

/** The points of the ECDF's curves. */
export function ecdfTable({ study, words }: Report): TableContent {
  const rows = study.distributions.flatMap(({ entry, steps }) => steps.map((step) => ({ entry, ...step })));
  return {
    title: words.tables.ecdf.title,
    note: ecdfNote(words),
    ...tabulate(rows, [
      ...settingColumns(['algorithm', ...study.allFactors], words),
      column(words, 'evaluations_spent', ({ evaluations }) => numberCell(evaluations, formatWhole)),
      column(words, 'share', ({ share }) => numberCell(share, (value) => `${(100 * value).toFixed(1)}%`)),
    ]),
  };
}
