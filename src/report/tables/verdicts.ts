import type { Subject } from '../../analysis/questions.js';
import type { Study } from '../../analysis/study.js';
import { type Decision, MAX_REPLICATES, type Rival } from '../../analysis/winner.js';
import { formatWhole } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { ENGLISH, type Words } from '../words/words.js';
import { columnsNamed, figure, pFigure, settingColumns } from './columns.js';
import type { ReportCell, TableContent } from './table.js';

export function rivalName(subject: Subject, { entry }: Rival, { factors }: Study, { names, tables }: Words): string {
  if (subject.kind === 'algorithm') return names.algorithm(entry.algorithm);
  if (subject.kind === 'configuration') return names.configuration(entry, factors);
  return names.settings(entry, [subject.factor]) || tables.grid.without(names.parameter(subject.factor));
}

function subjectCell(subject: Subject, { names, columns }: Words): ReportCell {
  if (subject.kind === 'algorithm') return { value: subject.kind, text: names.parameter('algorithm') };
  if (subject.kind === 'configuration') return { value: subject.kind, text: columns.configuration };
  const { algorithm, factor, penalty } = subject;
  const setting = penalty === undefined ? '' : `, ${names.parameter('range_penalty')} = ${names.level(penalty)}`;
  const text = `${names.parameter(factor)} (${names.algorithm(algorithm)}${setting})`;
  return { value: subject.kind, text, parts: [algorithm, factor, penalty] };
}

/** Every contest, those over all the instances first. */
export function verdictsTable({ study, words }: Report): TableContent {
  const { title, note, all, outcomes } = words.tables.verdicts;
  const row = (
    subject: Subject,
    instance: ReportCell,
    { outcome, leader, beaten, unbeaten, p, more }: Decision,
  ): ReportCell[] => [
    ...[subjectCell(subject, words), instance, { value: outcome, text: outcomes[outcome] }],
    outcome === 'tie' && beaten.length === 0
      ? undefined
      : { value: rivalName(subject, leader, study, ENGLISH), text: rivalName(subject, leader, study, words) },
    ...[beaten.length, unbeaten.length, pFigure(p)],
    figure(more, (count) => (count < Infinity ? formatWhole(count) : `> ${formatWhole(MAX_REPLICATES)}`)),
  ];
  return {
    title,
    note,
    columns: [
      { name: 'question', label: words.columns.question, parts: ['algorithm', 'parameter', 'range_penalty'] },
      ...settingColumns(['instance'], words),
      ...columnsNamed(words, 'outcome', 'leader', 'beaten', 'unbeaten', 'p_corrected', 'more_replicates'),
    ],
    rows: [
      ...study.questions.flatMap(({ subject, overall }) => (overall ? [row(subject, { text: all }, overall)] : [])),
      ...study.questions.flatMap(({ subject, contests }) => contests.map((each) => row(subject, each.instance, each))),
    ],
  };
}
