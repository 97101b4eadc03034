// Matches the ids and names in a table to those on the map, however a spreadsheet has rewritten them.
import { fold } from '../../files/names.js';
import { naturalOrder } from '../../model/words.js';

export const UNKNOWN = -1;
export const AMBIGUOUS = -2;

const SCIENTIFIC = /^\d([.,]\d+)?e\+\d\d$/i;

/** The digits of a whole number, be it written 0007, 7.0, 1,234 or 1.9E+04; undefined for other text. */
function wholeNumber(text: string): string | undefined {
  if (/^[1-9]\d{0,2}(?:([,. \u00a0\u202f])\d{3})(?:\1\d{3})*$/.test(text)) return text.replace(/\D/g, '');
  if (SCIENTIFIC.test(text)) {
    const value = Number(text.replace(',', '.'));
    return Number.isSafeInteger(value) ? String(value) : undefined;
  }
  return /^'?(\d+)(?:[.,]0*)?$/.exec(text)?.[1].replace(/^0+(?=\d)/, '');
}

/** Equal for two spellings of one number or one name. */
export const canonical = (text: string): string => wholeNumber(text.normalize('NFKC')) ?? fold(text).replace(/\.$/, '');

export class Keys {
  private readonly exact = new Map<string, number>();
  private readonly loose = new Map<string, number>();

  /** `aliases` are other names for the same things, in the same order. */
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
    for (const [index, name] of names.entries()) this.exact.set(name, index);
  }

  /** An index in `names`, or UNKNOWN, or AMBIGUOUS where the text could be either of two. */
  find(text: string): number {
    const exact = this.exact.get(text);
    if (exact !== undefined) return exact;
    const loose = this.loose.get(canonical(text));
    // 7.000 is seven thousand, or seven with three decimals.
    const padded = /^\d+[.,]000$/.test(text) ? this.loose.get(canonical(text.slice(0, -4))) : undefined;
    return loose !== undefined && padded !== undefined && loose !== padded ? AMBIGUOUS : (loose ?? padded ?? UNKNOWN);
  }

  readonly has = (text: string): boolean => this.find(text) !== UNKNOWN;
}

/** A label's one spelling: 07 and 7.0 are 7, and any other text is itself. */
export function labelOf(text: string): string {
  if (SCIENTIFIC.test(text)) return wholeNumber(text) ?? text;
  return /^0*(\d+)([.,]0+)?$/.exec(text.length < 40 ? text : '')?.[1] ?? text;
}

/** The distinct texts in natural order, and each text's index among them. Texts with the same `keyOf` are one. */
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
