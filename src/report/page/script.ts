import { Markup } from './html.js';

/**
 * Sorts a table by the heading that is clicked, unfolds what a link or the printer needs, and explains terms. A browser
 * shows a `title` only to a mouse and only after a delay, so the page shows it itself, also on focus and on touch.
 */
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
function unfold(hash) {
  const target = document.getElementById(hash.slice(1));
  const folded = target?.matches('h3') ? target.nextElementSibling : target;
  if (folded?.matches('details')) folded.open = true;
}
const tooltip = Object.assign(document.createElement('div'), { id: 'tooltip', role: 'tooltip' });
let explained;
function explain(term) {
  if (term === explained) return;
  if (explained) {
    explained.title = tooltip.textContent;
    explained.removeAttribute('aria-describedby');
    tooltip.remove();
  }
  explained = term;
  if (!term) return;
  tooltip.textContent = term.title;
  term.removeAttribute('title');
  term.setAttribute('aria-describedby', tooltip.id);
  document.body.append(tooltip);
  placeTooltip();
}
function placeTooltip() {
  if (!explained) return;
  const { left, top, bottom } = explained.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = tooltip;
  tooltip.style.left = Math.max(8, Math.min(left, document.documentElement.clientWidth - offsetWidth - 8)) + 'px';
  tooltip.style.top = (bottom + offsetHeight + 12 > innerHeight ? top - offsetHeight - 6 : bottom + 6) + 'px';
}
for (const event of ['pointerover', 'focusin']) addEventListener(event, ({ target }) => explain(target.closest?.('.term')));
addEventListener('keydown', ({ key }) => key === 'Escape' && explain(null));
addEventListener('scroll', placeTooltip, true);
addEventListener('click', ({ target }) => {
  if (target.closest('.scroll th')) sortBy(target.closest('th'));
  if (target.matches('a[href^="#"]')) unfold(target.hash);
});
addEventListener('beforeprint', () => {
  for (const details of document.querySelectorAll('details')) details.open = true;
});
unfold(location.hash);
`);
