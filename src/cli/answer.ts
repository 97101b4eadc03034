// `run`, `tune` and `report` all end with the experiment's answer: one small table, its sentences, and the report.
import { type Lang, parseLang } from '../drawing/words/lang.js';
import { readResults } from '../experiment/results.js';
import { pathArgument, shellCommand } from '../files/shell.js';
import { type AnswerText, answerText } from '../report/answer/text.js';
import { asWarning, type Caution, warningsOf } from '../report/findings/finding.js';
import { folderReport } from '../report/open.js';
import { labelOf, numericColumns, type TableContent, textOf } from '../report/tables/table.js';
import { wordsOf } from '../report/words/words.js';
import { alignColumns, print } from './text.js';

const WIDEST_TEXT = 120;

export function readAnswer(folder: string, lang?: Lang): AnswerText {
  return answerText(folderReport(folder, readResults(folder), wordsOf(parseLang(lang))));
}

function tableLines(table: TableContent): string[] {
  const cells = [table.columns.map(labelOf), ...table.rows.map((row) => row.map(textOf))];
  const textColumns = numericColumns(table).flatMap((isNumeric, index) => (isNumeric ? [] : [index]));
  return [table.title, ...alignColumns(cells, textColumns), ''];
}

/** Breaks a paragraph between words for a terminal. In a file or a pipe it stays on one line, for `grep`. */
function paragraphLines(text: string): string[] {
  const { isTTY, columns } = process.stdout;
  if (!isTTY || !columns) return [text];
  const line = new RegExp(`\\S.{0,${Math.max(20, Math.min(columns, WIDEST_TEXT) - 2)}}(?= |$)|\\S+`, 'g');
  return text.match(line) ?? [];
}

interface AnswerOptions {
  lang?: Lang;
  /** The cautions that the command has already reported in its own words, and must not warn of again. */
  reported?: Caution['kind'][];
  /** These lines come before the answer. */
  files?: string[];
  /** The path of the report, if it was written. Otherwise the last line is the command that writes it. */
  page?: string;
}

export function printAnswer(
  folder: string,
  answer: AnswerText,
  { lang, reported = [], files = [], page }: AnswerOptions,
): void {
  const words = wordsOf(parseLang(lang));
  const warnings = warningsOf(answer).filter(({ kind }) => !reported.includes(kind));
  for (const warning of warnings) console.error(asWarning(warning, words));
  const cautions = answer.cautions.filter((caution) => !warnings.includes(caution));
  const command = ['deslinde', 'report', pathArgument(folder), ...(lang === 'es' ? ['--lang', lang] : [])];
  print([
    ...(files.length > 0 ? [...files, ''] : []),
    ...(answer.table ? tableLines(answer.table) : []),
    ...[answer.sentences.join(' '), ...cautions.map(({ text }) => text)].flatMap(paragraphLines),
    '',
    page ? `Report:  ${page}` : `For the report, run: ${shellCommand(...command)}`,
  ]);
}
