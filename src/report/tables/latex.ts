// This file writes tables and figures as LaTeX floats. They compile in a document that loads only booktabs and
// graphicx, in any of LaTeX's text encodings.
import { shorten, wrap } from '../../drawing/format.js';
import { COLUMN, type Paper } from '../../drawing/print/paper.js';
import { sumOf } from '../../model/objective.js';
import type { Words } from '../words/words.js';
import { escapeLatex } from './latex-text.js';
import { labelOf, markOf, numericColumns, type ReportCell, type ReportTable, textOf } from './table.js';

/** A float cannot break across pages, so a long table is cut into several. */
const LINES_PER_PAGE = 36;
const LONGEST_CELL = 200;
const LONGEST_CAPTION = 2000;
/**
 * These widths are in characters. Longer text is broken into lines, or the table would be shrunk until it is illegible.
 */
const WIDEST = { cell: 36, heading: 11, column: 75 };

const captionOf = (text: string): string => escapeLatex(shorten(text, LONGEST_CAPTION));

const linesIn = (cell: ReportCell, maxLength = WIDEST.cell): string[] =>
  wrap(shorten(textOf(cell), LONGEST_CELL), maxLength);

function stacked(lines: string[], side: string, anchor: 't' | 'b'): string {
  const text = lines.map(escapeLatex).join('\\\\');
  return lines.length > 1 ? `\\begin{tabular}[${anchor}]{@{}${side}@{}}${text}\\end{tabular}` : text;
}

function cellText(cell: ReportCell, side: string): string {
  const text = stacked(linesIn(cell), side, 't');
  const mark = markOf(cell);
  return mark === 'best' ? `\\textbf{${text}}` : mark === 'tied' ? `\\underline{\\smash{${text}}}` : text;
}

function pagesOf(rows: ReportCell[][]): ReportCell[][][] {
  const pages: ReportCell[][][] = [[]];
  let used = 0;
  for (const row of rows) {
    const lines = Math.max(...row.map((cell) => linesIn(cell).length));
    if (used + lines > LINES_PER_PAGE) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(row);
    used += lines;
  }
  return pages;
}

export function latexOf(table: ReportTable, { tables }: Words): string {
  const sides = numericColumns(table).map((numeric) => (numeric ? 'r' : 'l'));
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const widths = table.columns.map((_, index) =>
    Math.min(
      WIDEST.cell,
      table.rows.reduce((maxLength, row) => Math.max(maxLength, textOf(row[index]).length), WIDEST.heading),
    ),
  );
  const headings = table.columns.map((column, at) => stacked(linesIn(labelOf(column), widths[at]), sides[at], 'b'));
  // In a two-column document, a table that is too wide for one column spans both.
  const float = (edge: string, own: string, both: string): string =>
    sumOf(widths) > WIDEST.column
      ? `\\csname if@twocolumn\\endcsname\\${edge}{table*}${both}\\else\\${edge}{table}${own}\\fi`
      : `\\${edge}{table}${own}`;
  const pages = pagesOf(table.rows).map((rows, page) =>
    [
      float('begin', '[htbp]', '[tp]'),
      '\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}',
      page === 0
        ? `\\caption{${captionOf(table.title)}}\\label{tab:${table.name}}`
        : `\\tablename~\\ref{tab:${table.name}}, ${tables.continued}\\par`,
      '\\smallskip',
      `\\sbox0{\\begin{tabular}{${sides.join('')}}`,
      '\\toprule',
      line(headings),
      '\\midrule',
      ...rows.map((row) => line(row.map((cell, index) => cellText(cell, sides[index])))),
      '\\bottomrule',
      '\\end{tabular}}',
      '\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi',
      '\\makebox[\\linewidth]{\\usebox0}\\par\\smallskip',
      `\\parbox{\\linewidth}{${captionOf(table.note)}}`,
      `${float('end', '', '')}\n`,
    ].join('\n'),
  );
  return `% ${tables.latexNeeds}\n${pages.join('\\clearpage\n')}`;
}

/** Writes a float that shows the picture at its own size, or smaller if the line or the page is too small. */
export function latexFigure(name: string, caption: string, paper: Paper): string {
  const float = paper === COLUMN ? 'figure' : 'figure*';
  const width = `\\ifdim\\linewidth<${paper.millimetres}mm \\linewidth\\else ${paper.millimetres}mm\\fi`;
  return [
    `\\begin{${float}}[htbp]`,
    '\\centering',
    `\\includegraphics[width=${width},height=0.8\\textheight,keepaspectratio]{charts/${name}}`,
    `\\caption{${captionOf(caption)}}\\label{fig:${name}}`,
    `\\end{${float}}\n`,
  ].join('\n');
}
