// The table behind every finding about a parameter of the search. Those of the objective are in calibration.ts.

import { costScaleOf } from '../../analysis/answer/costs.js';
import { resultsByValue } from '../../analysis/answer/values.js';
import { OBJECTIVE_PARAMETERS } from '../../analysis/factors.js';
import { decisionOf } from '../../analysis/questions.js';
import { isTested } from '../../analysis/winner.js';
import { formatScaled, formatSeconds, formatWhole } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { countColumn } from './calibration.js';
import { column, numberCell, settingCell, settingColumns } from './columns.js';
import { judgeBy } from './marks.js';
import { noteOf, type TableContent, tabulate } from './table.js';

export function valuesTable({ study, words }: Report): TableContent {
  const { tables, answer, names } = words;
  const scale = costScaleOf(study);
  const rows = study.questions.flatMap((question) => {
    const { subject } = question;
    if (subject.kind !== 'parameter' || OBJECTIVE_PARAMETERS.includes(subject.factor)) return [];
    const decision = decisionOf(question);
    const judge = judgeBy(subject, decision && isTested(decision) ? decision : undefined);
    return resultsByValue(study, subject).map((row) => ({ ...row, factor: subject.factor, ...judge(row.entry) }));
  });
  return {
    title: tables.values.title,
    note: noteOf(tables.values.note, rows.some(({ mark }) => mark !== 'none') && tables.marks, tables.values.untested),
    ...tabulate(rows, [
      ...settingColumns(['algorithm'], words),
      column(words, 'parameter', ({ factor }) => ({ value: factor, text: names.parameter(factor) })),
      column(words, 'value', ({ entry, factor }) => settingCell(entry, factor, words)),
      {
        name: 'evaluations',
        label: names.parameter('evaluations'),
        cell: ({ evaluations }) => numberCell(evaluations, formatWhole),
      },
      {
        name: scale === 'cost' ? 'median_cost' : 'cost_above_best',
        label: answer.columns[scale],
        cell: ({ cost, mark }) => cost && { value: cost.median, text: formatScaled(cost.median, scale), mark },
      },
      countColumn(words),
      column(words, 'seconds_median', ({ seconds }) => numberCell(seconds, formatSeconds)),
    ]),
  };
}
