// These helpers build lists, articles and plurals in English and in Spanish. The Spanish ones have Spanish names.
import { formatWhole } from '../format.js';

function shortList(items: readonly string[], maxItems: number, more: string): readonly string[] {
  return items.length > maxItems
    ? [...items.slice(0, maxItems - 1), `${formatWhole(items.length - maxItems + 1)} ${more}`]
    : items;
}

export function joined(items: readonly string[], and: string): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${and} ${items.at(-1)}` : items.join('');
}

/** Gives "a, b and c". A long list is cut to its first few items and the number of the rest. */
export const inWords = (items: readonly string[], maxItems = 6): string =>
  joined(shortList(items, maxItems, 'more'), 'and');

/** Gives "3 of 1,200". */
export const outOf = (count: number, total: number): string => `${formatWhole(count)} of ${formatWhole(total)}`;

/** Gives "a, b y c", with "e" before the sound of i, as in "sa e ine-sa". */
export function lista(items: readonly string[], maxItems = 6): string {
  const shown = shortList(items, maxItems, 'más');
  return joined(shown, /^h?[ií](?![aeou])/i.test(shown.at(-1) ?? '') ? 'e' : 'y');
}

export const deEntre = (count: number, total: number): string => `${formatWhole(count)} de ${formatWhole(total)}`;

/** Adds the article that a Spanish name takes in a sentence. Symbols and users' names take none. */
export function el(name: string): string {
  if (/^(recocido|híbrido|peso|número|rango|primer|último|mejor) /.test(name)) return `el ${name}`;
  return /^(colonia|búsqueda|penalización)( |$)/.test(name) ? `la ${name}` : name;
}

/** Gives "del recocido simulado" or "de la colonia de abejas". */
export const del = (name: string): string => `de ${el(name)}`.replace(/^de el /, 'del ');

export const al = (name: string): string => `a ${el(name)}`.replace(/^a el /, 'al ');

/** Chooses the singular or the plural to agree with a count. */
export const agree = (count: number, one: string, many: string): string => (count === 1 ? one : many);
