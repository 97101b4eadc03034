import type { Interval } from '../analysis/statistics/intervals.js';

const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** Four decimals, as plans of a state differ in the third; fewer for large values. */
export function formatCost(value: number): string {
  const size = Math.abs(value);
  return size >= 10_000 ? WHOLE.format(value) : value.toFixed(size >= 100 ? 1 : 4);
}

/** Three significant digits, and every digit before the point. */
export function formatRough(value: number): string {
  return Math.abs(value) >= 100 ? WHOLE.format(value) : String(Number(value.toPrecision(3)));
}

export function formatSeconds(seconds: number): string {
  return seconds.toFixed(seconds >= 100 ? 0 : seconds >= 1 ? 2 : seconds >= 0.01 ? 3 : 4);
}

export function formatP(p: number): string {
  return p < 0.001 ? '< 0.001' : p.toFixed(3);
}

/** "p = 0.031", "p < 0.001". */
export function stateP(p: number): string {
  return `p ${p < 0.001 ? '' : '= '}${formatP(p)}`;
}

/** "3–30%". */
export function formatShares([low, high]: Interval): string {
  const percent = (share: number): string => (100 * share).toFixed(high - low < 0.05 ? 1 : 0);
  return `${percent(low)}–${percent(high)}%`;
}

/** "3 of 1,200". */
export function outOf(count: number, total: number): string {
  return `${WHOLE.format(count)} of ${WHOLE.format(total)}`;
}

/** "a, b and c"; of a long list, the first few and the number of the rest. */
export function inWords(items: readonly string[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${WHOLE.format(items.length - most + 1)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** On one line, and without the characters that XML forbids. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, ' ');
}

export function shorten(text: string, most: number): string {
  const characters = [...printable(text)];
  return (characters.length > most ? [...characters.slice(0, most - 1), '…'] : characters).join('');
}
