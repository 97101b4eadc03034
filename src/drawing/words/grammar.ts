// What the sentences of each language are built with.
import { formatWhole } from '../format.js';

function shortList(items: readonly string[], most: number, more: string): readonly string[] {
  return items.length > most ? [...items.slice(0, most - 1), `${formatWhole(items.length - most + 1)} ${more}`] : items;
}

export function joined(items: readonly string[], and: string): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${and} ${items.at(-1)}` : items.join('');
}

/** "a, b and c"; of a long list, the first few and the number of the rest. */
export const inWords = (items: readonly string[], most = 6): string => joined(shortList(items, most, 'more'), 'and');

/** "3 of 1,200". */
export const outOf = (count: number, total: number): string => `${formatWhole(count)} of ${formatWhole(total)}`;

/** "a, b y c", and "sa e ine-sa". */
export function lista(items: readonly string[], most = 6): string {
  const shown = shortList(items, most, 'más');
  return joined(shown, /^h?[ií](?![aeou])/i.test(shown.at(-1) ?? '') ? 'e' : 'y');
}

export const deEntre = (count: number, total: number): string => `${formatWhole(count)} de ${formatWhole(total)}`;

/** A name with the article that it takes in a sentence. Symbols and users' names take none. */
export function el(name: string): string {
  if (/^(recocido|híbrido|peso|número|rango|primer|último|mejor) /.test(name)) return `el ${name}`;
  return /^(colonia|búsqueda|penalización)( |$)/.test(name) ? `la ${name}` : name;
}

/** "del recocido simulado", "de la colonia de abejas". */
export const del = (name: string): string => `de ${el(name)}`.replace(/^de el /, 'del ');

export const al = (name: string): string => `a ${el(name)}`.replace(/^a el /, 'al ');

/** The form that agrees with a count. */
export const agree = (count: number, one: string, many: string): string => (count === 1 ? one : many);
