// Mexico writes numbers as English does (1,234.56), so both languages share these formats.
import type { Interval } from '../analysis/statistics/intervals.js';

const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export const formatWhole = (value: number): string => WHOLE.format(value);

/** A cost has four decimals, since good plans of a state differ in the third. Large costs have fewer. */
export function formatCost(value: number): string {
  const size = Math.abs(value);
  return size >= 10_000 ? WHOLE.format(value) : value.toFixed(size >= 100 ? 1 : 4);
}

/** Formats a cost, or its gap to the best plan found as a percentage. */
export function formatScaled(value: number, scale: 'cost' | 'gap'): string {
  if (scale === 'cost') return formatCost(value);
  const percent = 100 * value;
  return `${percent.toFixed(Math.abs(percent) < 9.995 ? 2 : 1).replace('-', '−')}%`;
}

/** Rounds to three significant digits, but keeps every digit before the decimal point. */
export function formatRough(value: number): string {
  return Math.abs(value) >= 100 ? WHOLE.format(value) : String(Number(value.toPrecision(3)));
}

export function formatSeconds(seconds: number): string {
  return seconds.toFixed(seconds >= 100 ? 0 : seconds >= 1 ? 2 : seconds >= 0.01 ? 3 : 4);
}

export function formatP(p: number): string {
  return p < 0.001 ? '< 0.001' : p.toFixed(3);
}

/** Gives "p = 0.031" or "p < 0.001". */
export function formatPStatement(p: number): string {
  return `p ${p < 0.001 ? '' : '= '}${formatP(p)}`;
}

/** Gives an interval of shares, such as "3–30%". */
export function formatShares([low, high]: Interval): string {
  const percent = (share: number): string => (100 * share).toFixed(high - low < 0.05 ? 1 : 0);
  return `${percent(low)}–${percent(high)}%`;
}

/** Gives a signed percentage, such as "+1.25%" or "−0.40%". */
export function formatChange(share: number): string {
  const size = Math.abs(100 * share);
  return `${share < 0 ? '−' : share > 0 ? '+' : ''}${size >= 100 ? WHOLE.format(size) : size.toFixed(2)}%`;
}

/** Replaces line breaks, and the characters that XML forbids, with spaces. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, ' ');
}

/** Gives "U+5DDE". */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function shorten(text: string, maxLength: number): string {
  const characters = [...printable(text)];
  return (characters.length > maxLength ? [...characters.slice(0, maxLength - 1), '…'] : characters).join('');
}

/** Breaks text at spaces into lines of at most `maxLength` characters. A setting such as "a = 2" stays on one line. */
export function wrap(text: string, maxLength: number, spaces = /(?<!=) (?![=·])/): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(spaces)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < maxLength) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
