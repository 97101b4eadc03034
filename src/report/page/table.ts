// A table on a page. One that would be wider than the page is split into several, so that no column is cut off.

import { total } from '../../analysis/collections.js';
import { isRich, labelOf, markOf, numericColumns, type ReportCell, type ReportTable, textOf } from '../tables/table.js';
import type { Words } from '../words/words.js';
import { type Content, html, type Markup } from './html.js';
import { prose, termsIn } from './prose.js';

/**
 * These are in pixels. A character's width is a generous guess, since the reader's font is unknown. `paper` is the
 * width on the screen of a table that just fits an A4 page in the smaller type of print.
 */
const WIDTH = { screen: 1180, paper: 810, character: 7.8, padding: 14, sortArrow: 12 };
/** A word with more characters than this may be broken across lines. */
const LONGEST_WORD = 24;

type Cells = Pick<ReportTable, 'columns' | 'rows'>;

const longestWordOf = (text: string): number => text.split(' ').reduce((most, { length }) => Math.max(most, length), 0);

/** The width of each column when all its text is wrapped as tightly as it can be. */
function narrowestWidths({ columns, rows }: Cells): number[] {
  return columns.map((column, index) => {
    const texts = [labelOf(column), ...rows.map((row) => textOf(row[index]))];
    const characters = texts.reduce((most, text) => Math.max(most, longestWordOf(text)), 1);
    return Math.min(characters, LONGEST_WORD) * WIDTH.character + WIDTH.padding;
  });
}

/** Divides the columns among tables that fit. Each repeats the columns that name a row, as far as half its width. */
function blocksOf({ columns }: Cells, widths: number[]): number[][] {
  const widthOf = (indices: number[]): number => total(indices, (index) => widths[index]) + WIDTH.sortArrow;
  const repeated: number[] = [];
  for (const [index, { namesRow }] of columns.entries())
    if ((namesRow || index === 0) && widthOf([...repeated, index]) <= WIDTH.screen / 2) repeated.push(index);
  const blocks = [[...repeated]];
  for (const index of [...columns.keys()].filter((each) => !repeated.includes(each))) {
    if (widthOf([...blocks[blocks.length - 1], index]) > WIDTH.screen) blocks.push([...repeated]);
    blocks[blocks.length - 1].push(index);
  }
  return blocks.map((block) => block.sort((x, y) => x - y));
}

function classesOf(...classes: (string | false | undefined)[]): Content {
  const names = classes.filter(Boolean).join(' ');
  return names && html` class="${names}"`;
}

/** A name such as nuevo-leon is not broken at its hyphen. A short phrase is kept whole where there is room. */
function wrappingOf(text: string): string | undefined {
  if (longestWordOf(text) > LONGEST_WORD) return 'long';
  if (text.includes(' ')) return text.length <= LONGEST_WORD ? 'short' : undefined;
  return text.includes('-') ? 'whole' : undefined;
}

/** The interval after a figure is set more faintly, and is not broken at its dash. */
function withInterval(text: string): Content {
  const [, figure, interval] = /^([\d.,/]+) (\([\d.,–%]+\))$/.exec(text) ?? [];
  return figure ? html`${figure} <small>${interval}</small>` : text;
}

function cellMarkup(cell: ReportCell, isNumeric: boolean, words: Words, explained: Set<string>): Markup {
  const [text, value] = [textOf(cell), isRich(cell) ? (cell.order ?? cell.value) : cell];
  const classes = classesOf(isNumeric && 'number', markOf(cell), wrappingOf(text));
  const order = typeof value === 'number' && html` data-value="${Math.min(value, Number.MAX_VALUE)}"`;
  // A plain string is the user's own text, in which a word need not mean what the glossary says.
  const content = isRich(cell) && !isNumeric ? prose(text, words, explained) : withInterval(text);
  return html`<td${classes}${order}>${content}</td>`;
}

function headingMarkup(label: string, isNumeric: boolean, words: Words): Markup {
  const meaning = termsIn(label, words)[0]?.meaning;
  const classes = classesOf(isNumeric && 'number', longestWordOf(label) > LONGEST_WORD && 'long');
  const breakable = label.split(/(?<=_)/).map((part, index) => html`${index > 0 && html`<wbr>`}${part}`);
  return html`<th scope="col"${classes}><button${meaning && html` class="term" title="${meaning}"`}>${breakable}</button></th>`;
}

export function tableMarkup(table: Cells, words: Words, caption?: string): Content {
  const [numeric, widths] = [numericColumns(table), narrowestWidths(table)];
  const explained = new Set<string>();
  return blocksOf(table, widths).map((block, at) => {
    const headings = block.map((index) => headingMarkup(labelOf(table.columns[index]), numeric[index], words));
    const rows = table.rows.map(
      (row) => html`<tr>${block.map((index) => cellMarkup(row[index], numeric[index], words, explained))}</tr>\n`,
    );
    const zoom = Math.min(1, WIDTH.paper / total(block, (index) => widths[index])).toFixed(2);
    return html`<div class="scroll"><table style="--print-zoom: ${zoom}">${at === 0 && caption && html`<caption>${caption}</caption>`}
<thead><tr>${headings}</tr></thead><tbody>${rows}</tbody></table></div>\n`;
  });
}
