// The pieces that a page is put together from.
import type { Finding, Sentence } from '../findings/finding.js';
import type { SavedPicture } from '../output.js';
import { TABLE_FORMATS } from '../tables/formats.js';
import {
  firstRows,
  isRich,
  labelOf,
  markOf,
  numericColumns,
  type ReportCell,
  type ReportTable,
  textOf,
} from '../tables/table.js';
import type { Words } from '../words/words.js';
import { type Content, html, Markup } from './html.js';

const MAX_ROWS = 200;
const MAX_CELLS = 3000;
/** In pixels. */
const WIDEST_BESIDE_ANOTHER = 800;

/** The tables that the page shows, by name, each with its number as it is read. */
export type Numbers = ReadonlyMap<string, { number: number; label: string }>;

/** What stands between backticks is code. */
export function prose(text: string): Content {
  return text
    .split(/`(deslinde [\w -]+|replicates|evaluations|--budget)`/)
    .map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));
}

/** Each links to its table, or to the table's file if the page leaves it out. */
export function sentencesMarkup(sentences: Sentence[], numbers: Numbers): Content {
  return sentences.map(({ text, table }) => {
    const shown = table && numbers.get(table);
    const link = shown
      ? html`<a class="cite" href="#table-${table}" title="${shown.label}">[${shown.number}]</a>`
      : table && html`<a class="cite" href="tables/${table}.csv">[CSV]</a>`;
    return html`${prose(text)}${link} `;
  });
}

export function findingsList(findings: Finding[], numbers: Numbers, kind = 'findings'): Content {
  const items = findings.map(
    ({ topic, sentences }) => html`<dt>${topic}</dt><dd>${sentencesMarkup(sentences, numbers)}</dd>`,
  );
  return findings.length > 0 && html`<dl class="${kind}">${items}</dl>`;
}

function cellMarkup(cell: ReportCell, numeric: boolean): Markup {
  const value = isRich(cell) ? (cell.order ?? cell.value) : cell;
  const classes = [numeric ? 'number' : /^\S{1,40}$/.test(textOf(cell)) && 'word', markOf(cell)]
    .filter(Boolean)
    .join(' ');
  return html`<td${classes && html` class="${classes}"`}${typeof value === 'number' && html` data-value="${Math.min(value, Number.MAX_VALUE)}"`}>${textOf(cell)}</td>`;
}

export function tableMarkup(table: Omit<ReportTable, 'name' | 'title'>): Markup {
  const numeric = numericColumns(table);
  const headings = table.columns.map(
    (column, index) =>
      html`<th scope="col"${numeric[index] && html` class="number"`}><button>${labelOf(column)}</button></th>`,
  );
  const rows = table.rows.map((row) => html`<tr>${row.map((cell, index) => cellMarkup(cell, numeric[index]))}</tr>\n`);
  return html`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>${rows}</tbody></table></div>
<p class="note">${table.note}</p>`;
}

export function fileLinks(table: ReportTable): Markup {
  const links = Object.entries(TABLE_FORMATS).map(
    ([ending, { name }]) => html`<a href="tables/${table.name}.${ending}">${name}</a>`,
  );
  return html`<span class="files">${links}</span>`;
}

/** A saved table under its title, with links to its files. With a `label`, sentences can link to it. */
export function savedTable(table: ReportTable, words: Words, { most = MAX_ROWS, label = '' } = {}): Markup {
  const shown = firstRows(table, Math.min(most, Math.floor(MAX_CELLS / table.columns.length)), words);
  return html`<h3${label && html` id="table-${table.name}"`}>${label && `${label}. `}${table.title}${fileLinks(table)}</h3>${tableMarkup(shown)}`;
}

export function figureMarkup({ name, endings, caption, svg }: SavedPicture, { page }: Words): Markup {
  const picture = svg ? new Markup(svg.slice(svg.indexOf('<svg'))) : html`<p>${page.leftOut}</p>`;
  const links = endings.map(
    (ending) => html`<a href="charts/${name}.${ending}">${ending === 'tex' ? 'LaTeX' : ending.toUpperCase()}</a>`,
  );
  const isWide = Number(/<svg[^>]* width="(\d+)/.exec(svg ?? '')?.[1]) > WIDEST_BESIDE_ANOTHER;
  return html`<figure${isWide && html` class="wide"`}>${picture}<figcaption>${caption} ${links}</figcaption></figure>\n`;
}

export function figuresMarkup(pictures: SavedPicture[], words: Words): Content {
  return pictures.length > 0 && html`<div class="charts">${pictures.map((saved) => figureMarkup(saved, words))}</div>`;
}
