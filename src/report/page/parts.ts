// The pieces that a page is put together from.
import type { Finding } from '../findings/finding.js';
import type { SavedPicture } from '../output.js';
import { TABLE_FORMATS } from '../tables/formats.js';
import { firstRows, type ReportTable, tableFor, textOf } from '../tables/table.js';
import type { Words } from '../words/words.js';
import { type Content, html, Markup } from './html.js';
import { prose } from './prose.js';
import { tableMarkup } from './table.js';

const MAX_ROWS = 200;
const MAX_CELLS = 3000;
/** A table with more rows than this starts folded. */
const MAX_OPEN_ROWS = 24;
/** A figure that is wider than this many pixels gets a row to itself. */
const WIDEST_BESIDE_ANOTHER = 800;

/** The label, such as "Table 2", of each table that the page shows, by the table's name. */
export type TableLabels = ReadonlyMap<string, string>;

/** The sentences that a page opens with. The first stands out, since it may be all that is read. */
export function leadMarkup([first, ...rest]: string[], words: Words): Markup {
  const explained = new Set<string>();
  return html`<p class="lead"><strong>${prose(first, words, explained)}</strong> ${prose(rest.join(' '), words, explained)}</p>`;
}

/** Lists findings a line each. A line links to its table, or to the table's file if the page leaves it out. */
export function findingsList(findings: Finding[], labels: TableLabels, words: Words): Content {
  const explained = new Set<string>();
  const items = findings.map(({ topic, text, table }) => {
    const label = table && labels.get(table);
    const link =
      table && html`<a class="cite" href="${label ? `#table-${table}` : `tables/${table}.csv`}">${label ?? 'CSV'}</a>`;
    return html`<dt>${prose(topic, words, explained)}</dt><dd>${prose(text, words, explained)} ${link}</dd>\n`;
  });
  return findings.length > 0 && html`<dl>${items}</dl>`;
}

export function fileLinks(table: ReportTable): Markup {
  const links = Object.entries(TABLE_FORMATS).map(
    ([ending, { name }]) => html`<a href="tables/${table.name}.${ending}">${name}</a> `,
  );
  return html`<span class="files">${links}</span>`;
}

export function pictureLinks({ name, endings }: SavedPicture): Markup {
  const links = endings.map(
    (ending) => html`<a href="charts/${name}.${ending}">${ending === 'tex' ? 'LaTeX' : ending.toUpperCase()}</a> `,
  );
  return html`<span class="files">${links}</span>`;
}

/** A table's files always have the same columns, but the page needs none that says nothing. */
function withoutEmptyColumns(table: ReportTable): ReportTable {
  const isFilled = table.columns.map((_, index) => table.rows.some((row) => textOf(row[index]) !== ''));
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, index) => isFilled[index]);
  return isFilled.includes(true) ? { ...table, columns: kept(table.columns), rows: table.rows.map(kept) } : table;
}

/** A saved table under its title, with links to its files. With a `label`, findings can link to it. */
export function savedTable(table: ReportTable, words: Words, { most = MAX_ROWS, label = '' } = {}): Markup {
  const whole = withoutEmptyColumns(tableFor('people', table));
  const shown = firstRows(whole, Math.min(most, Math.floor(MAX_CELLS / whole.columns.length)), words);
  const body = [tableMarkup(shown, words), html`<p class="note">${prose(shown.note, words)}</p>`];
  const folded = html`<details class="rows"><summary>${words.page.rows(shown.rows.length)}</summary>${body}</details>`;
  return html`<h3${label && html` id="table-${table.name}"`}>${label && `${label}. `}${table.title} ${fileLinks(table)}</h3>${shown.rows.length > MAX_OPEN_ROWS ? folded : body}`;
}

export const inlineSvg = (svg: string): Markup => new Markup(svg.slice(svg.indexOf('<svg')));

export function figureMarkup(saved: SavedPicture, words: Words): Markup {
  const { svg, caption } = saved;
  const picture = svg ? inlineSvg(svg) : html`<p>${words.page.leftOut}</p>`;
  const isWide = Number(/<svg[^>]* width="(\d+)/.exec(svg ?? '')?.[1]) > WIDEST_BESIDE_ANOTHER;
  return html`<figure${isWide && html` class="wide"`}>${picture}<figcaption>${prose(caption, words)} ${pictureLinks(saved)}</figcaption></figure>\n`;
}

export function figuresMarkup(pictures: SavedPicture[], words: Words): Content {
  return pictures.length > 0 && html`<div class="charts">${pictures.map((saved) => figureMarkup(saved, words))}</div>`;
}
