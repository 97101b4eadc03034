import { INK, MUTED } from '../../drawing/palette.js';
import { Markup } from './html.js';

export const STYLE = new Markup(`
:root { --ink: ${INK}; --muted: ${MUTED}; --line: #dde2e8; --accent: #0b5c99; --wash: #f5f7fa; color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0; font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: var(--ink); background: #fff; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { position: fixed; inset: 0 auto 0 0; width: 210px; padding: 28px 16px 28px 22px; overflow-y: auto; background: var(--wash); border-right: 1px solid var(--line); font-size: 13.5px; }
nav b { display: block; margin-bottom: 12px; font-size: 17px; }
nav a { display: block; padding: 3px 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
nav a.minor { padding: 2px 0 2px 12px; color: var(--muted); font-size: 12.5px; }
main { margin-left: 210px; max-width: 1240px; padding: 24px 36px 80px; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 26px; }
h2 { margin: 40px 0 12px; padding-bottom: 6px; border-bottom: 2px solid var(--ink); font-size: 20px; }
h3 { margin: 28px 0 8px; font-size: 15px; }
.muted, .note, figcaption { color: var(--muted); }
.note, figcaption { margin: 6px 0; font-size: 12.5px; }
a.cite { margin-left: 2px; font-size: 11px; vertical-align: 2px; }
a.cite::before { content: "\\2060"; }
h3:target { background: #fff8e8; }
figcaption a { margin-left: 6px; }
.charts .wide { grid-column: 1 / -1; }
.files { float: right; margin-left: 16px; font-size: 12px; font-weight: normal; }
.files a { margin-left: 10px; }
dl { display: grid; grid-template-columns: 190px minmax(0, 1fr); gap: 10px 20px; margin: 16px 0; }
dt { font-weight: 600; }
dd { margin: 0; }
dl.cautions { grid-template-columns: 171px minmax(0, 1fr); gap: 6px 20px; padding: 12px 15px; border-left: 4px solid #e69f00; background: #fff8e8; font-size: 13.5px; }
.scroll { max-height: 660px; overflow: auto; border-block: 1px solid var(--ink); }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 12.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 7px; text-align: left; }
th { position: sticky; top: 0; border-bottom: 1px solid var(--muted); background: #fff; vertical-align: bottom; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid var(--accent); }
th[aria-sort=ascending] button::after { content: "\\a0▲"; }
th[aria-sort=descending] button::after { content: "\\a0▼"; }
td { border-bottom: 1px solid #eef1f4; }
tbody tr:hover { background: var(--wash); }
.number { text-align: right; }
td.number, td.word { white-space: nowrap; }
td.best { background: #dcedf9; font-weight: bold; }
td.tied { text-decoration: underline; text-underline-offset: 3px; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 20px 28px; margin-top: 24px; }
figure { margin: 16px 0 0; min-width: 0; }
figure > svg { display: block; max-width: 100%; height: auto; }
figcaption { padding-left: 10px; }
details { border-bottom: 1px solid var(--line); }
details[open] { padding-bottom: 28px; }
summary { padding: 10px 0; font-size: 17px; font-weight: 600; cursor: pointer; }
summary span { margin-left: 10px; font-size: 13px; font-weight: normal; }
pre { padding: 12px 16px; overflow-x: auto; background: var(--wash); font-size: 12.5px; }
code { font-size: 0.92em; }
@media (max-width: 900px), print { nav { display: none; } main { margin: 0; padding: 16px; } dl, dl.cautions { display: block; } dd { margin-bottom: 8px; } }
@media print { .scroll { max-height: none; overflow: visible; } .files { display: none; } figure { break-inside: avoid; } }
`);

/** Sorts a table by the heading that is clicked, and opens an instance when a link or the printer needs it. */
export const SCRIPT = new Markup(`
function sortBy(heading) {
  const body = heading.closest('table').tBodies[0];
  const sign = heading.ariaSort === 'ascending' ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
  const cells = [...body.rows].map((row) => row.cells[heading.cellIndex]);
  const kind = (cell) => (cell.dataset.value ? 0 : cell.textContent ? 1 : 2);
  const order = (x, y) => (kind(x) === 0 ? x.dataset.value - y.dataset.value : x.textContent.localeCompare(y.textContent));
  cells.sort((x, y) => kind(x) - kind(y) || sign * order(x, y));
  body.append(...cells.map((cell) => cell.parentNode));
}
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.matches('details')) target.open = true;
}
addEventListener('click', ({ target }) => {
  if (target.closest('th')) sortBy(target.closest('th'));
  if (target.matches('nav a')) reveal(target.hash);
});
addEventListener('beforeprint', () => {
  for (const details of document.querySelectorAll('details')) details.open = true;
});
reveal(location.hash);
`);
