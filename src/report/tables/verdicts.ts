import type { ParameterSubject, Subject } from '../../analysis/questions.js';
import type { Study } from '../../analysis/study.js';
import { type Decision, isTested, MAX_REPLICATES, type Rival } from '../../analysis/winner.js';
import { formatWhole } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { ENGLISH, type Words } from '../words/words.js';
import { column, keyColumn, numberCell, pCell } from './columns.js';
import { type ReportCell, type TableContent, tabulate } from './table.js';

interface VerdictRow extends Decision {
  subject: Subject;
  place: ReportCell;
  isMain: boolean;
}

export function rivalName(
  subject: Subject,
  { entry }: Pick<Rival, 'entry'>,
  { factors }: Study,
  { names, tables }: Words,
): string {
  if (subject.kind === 'algorithm') return names.algorithm(entry.algorithm);
  if (subject.kind === 'configuration') return names.configuration(entry, factors);
  return names.settings(entry, [subject.factor]) || tables.grid.without(names.parameter(subject.factor));
}

/** Gives "sa", or "sa (range_penalty = 10)" where a is judged apart for each penalty. */
export function algorithmOf({ algorithm, penalty }: ParameterSubject, { names }: Words): string {
  const setting = penalty === undefined ? '' : ` (${names.parameter('range_penalty')} = ${names.level(penalty)})`;
  return names.algorithm(algorithm) + setting;
}

export function subjectName(subject: Subject, words: Words): string {
  const { names, findings } = words;
  if (subject.kind !== 'parameter') return findings.topics[subject.kind];
  return findings.parameterTopic(names.parameter(subject.factor), algorithmOf(subject, words));
}

function subjectCell(subject: Subject, words: Words): ReportCell {
  const parts = subject.kind === 'parameter' ? [subject.algorithm, subject.factor, subject.penalty] : [];
  return { value: subject.kind, text: subjectName(subject, words), parts };
}

/** Where no test is made, a reader would take a count of rivals for its result, so only CSV and XLSX files have one. */
function rivalsCell(decision: Decision, { length }: Rival[]): ReportCell {
  return { value: length, text: isTested(decision) ? String(length) : '' };
}

/** Lists every contest, those over all the instances first. */
export function verdictsTable({ study, words }: Report): TableContent {
  const { title, note, all, outcomes, main, exploratory } = words.tables.verdicts;
  const rows: VerdictRow[] = [
    ...study.questions.flatMap(({ subject, isMain, overall }) =>
      overall ? [{ ...overall, subject, isMain, place: { text: all } }] : [],
    ),
    ...study.questions.flatMap(({ subject, isMain, contests }) =>
      contests.map((each) => ({ ...each, subject, isMain: isMain && contests.length === 1, place: each.instance })),
    ),
  ];
  const leaderCell = ({ outcome, beaten, subject, leader }: VerdictRow): ReportCell =>
    outcome === 'not_judged' || (outcome === 'tie' && beaten.length === 0)
      ? undefined
      : { value: rivalName(subject, leader, study, ENGLISH), text: rivalName(subject, leader, study, words) };
  const formatMore = (count: number): string =>
    count < Infinity ? formatWhole(count) : `> ${formatWhole(MAX_REPLICATES)}`;
  return {
    title,
    note,
    ...tabulate(rows, [
      column(words, 'question', (row) => subjectCell(row.subject, words), ['algorithm', 'parameter', 'range_penalty']),
      keyColumn('instance', words, ({ place }) => place),
      { ...column(words, 'family', ({ isMain }) => (isMain ? main : exploratory)), onlyFor: 'people' },
      column(words, 'outcome', ({ outcome }) => ({ value: outcome, text: outcomes[outcome] })),
      column(words, 'leader', leaderCell),
      column(words, 'beaten', (row) => rivalsCell(row, row.beaten)),
      column(words, 'unbeaten', (row) => rivalsCell(row, row.unbeaten)),
      column(words, 'p_corrected', ({ p }) => pCell(p)),
      column(words, 'more_replicates', ({ more }) => numberCell(more, formatMore)),
    ]),
  };
}
