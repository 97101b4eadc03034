// Matches the ids and names in a table to those on the map, even where a spreadsheet has rewritten them.

import { fold } from '../../files/names.js';
import { naturalOrder } from '../../model/words.js';

export const UNKNOWN = -1;
export const AMBIGUOUS = -2;

const SCIENTIFIC = /^\d([.,]\d+)?e\+\d\d$/i;

/** Returns the digits of a whole number written as 0007, 7.0, 1,234 or 1.9E+04, and undefined for other text. */
function wholeNumber(text: string): string | undefined {
  if (/^[1-9]\d{0,2}(?:([,. \u00a0\u202f])\d{3})(?:\1\d{3})*$/.test(text)) return text.replace(/\D/g, '');
  if (SCIENTIFIC.test(text)) {
    const value = Number(text.replace(',', '.'));
    return Number.isSafeInteger(value) ? String(value) : undefined;
  }
  return /^'?(\d+)(?:[.,]0*)?$/.exec(text)?.[1].replace(/^0+(?=\d)/, '');
}

/** Returns a form of the text that is equal for all spellings of one number or one name. */
export const canonical = (text: string): string => wholeNumber(text.normalize('NFKC')) ?? fold(text).replace(/\.$/, '');

/** Returns an id such as 0101.10 as a spreadsheet rewrites it, 101.1. Returns undefined for text without decimals. */
export function plainDecimal(text: string): string | undefined {
  const parts = text.length < 40 ? /^0*(\d+)[.,](\d*[1-9])0*$/.exec(text) : null;
  return parts ? `${parts[1]}.${parts[2]}` : undefined;
}

/** The ids of the map's sections, or the names of its municipalities. An exact match wins over another spelling. */
export class Keys {
  private readonly exact = new Map<string, number>();
  private readonly loose = new Map<string, number>();
  private readonly decimal = new Map<string, number>();

  /** `aliases` holds a second name for each of `names`, such as a municipality's name beside its number. */
  constructor(
    readonly names: readonly string[],
    aliases: readonly string[] = [],
  ) {
    for (const list of [names, aliases]) {
      list.forEach((name, index) => {
        const key = canonical(name);
        this.loose.set(key, (this.loose.get(key) ?? index) === index ? index : AMBIGUOUS);
      });
    }
    for (const [index, name] of names.entries()) {
      this.exact.set(name, index);
      const decimal = plainDecimal(name);
      if (decimal) this.decimal.set(decimal, this.decimal.has(decimal) ? AMBIGUOUS : index);
    }
  }

  /** Returns an index in `names`, or UNKNOWN, or AMBIGUOUS if the text could mean either of two names. */
  find(text: string): number {
    const exact = this.exact.get(text);
    if (exact !== undefined) return exact;
    const loose = this.loose.get(canonical(text));
    // The text 7.000 can mean seven thousand, or seven with three decimals.
    const padded = /^\d+[.,]000$/.test(text) ? this.loose.get(canonical(text.slice(0, -4))) : undefined;
    if (loose !== undefined && padded !== undefined && loose !== padded) return AMBIGUOUS;
    return loose ?? padded ?? this.decimal.get(plainDecimal(text) ?? '') ?? UNKNOWN;
  }

  readonly hasExactly = (text: string): boolean => this.exact.has(text);

  readonly has = (text: string): boolean => this.find(text) !== UNKNOWN;
}

/** The standard spelling of a label: 07 and 7.0 become 7, and any other text stays as it is. */
export function labelOf(text: string): string {
  if (SCIENTIFIC.test(text)) return wholeNumber(text) ?? text;
  return /^0*(\d+)([.,]0+)?$/.exec(text.length < 40 ? text : '')?.[1] ?? text;
}

/**
 * Returns the distinct texts in natural order, and each text's index among them. Texts with the same `keyOf` count as
 * one, under the first spelling.
 */
export function classify(
  texts: readonly string[],
  keyOf: (text: string) => string,
): { names: string[]; indexOf: Int32Array } {
  const keys = new Map([...new Set(texts)].map((text) => [text, keyOf(text)]));
  const spelling = new Map<string, string>();
  for (const [text, key] of keys) if (!spelling.has(key)) spelling.set(key, text);
  const order = [...spelling.keys()].sort(naturalOrder);
  const position = new Map(order.map((key, index) => [key, index]));
  return {
    names: order.map((key) => spelling.get(key) as string),
    indexOf: Int32Array.from(texts, (text) => position.get(keys.get(text) as string) as number),
  };
}
