import { Parser } from 'saxen';
import { decodeText } from '../../text.js';

export type AttributeLookup = (name: string) => string | undefined;

export interface Visitor {
  open(name: string, attribute: AttributeLookup): void;
  /** `text` is the text since the last opening tag. */
  close?(name: string, text: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/**
 * Visits the elements of a workbook's part, if it exists. Names lose their namespace prefix, which differs between
 * writers.
 */
export function walk(part: Uint8Array | undefined, visitor: Visitor): void {
  if (!part) return;
  let text = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) => {
    text = '';
    visitor.open(local(name), (wanted) => {
      const all = attributes();
      const key = wanted in all ? wanted : Object.keys(all).find((other) => local(other) === wanted);
      return key && decode(all[key]);
    });
  });
  parser.on('text', (more, decode) => {
    // The library wrongly decodes a character reference above U+FFFF as one code unit, so those are decoded first.
    text += decode(more.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (all, code) => astral(Number(`0${code}`)) ?? all));
  });
  parser.on('cdata', (more) => {
    text += more;
  });
  parser.on('closeTag', (name) => visitor.close?.(local(name), text));
  parser.parse(decodeText(part).trim());
}

const astral = (code: number): string | undefined => (code > 0xffff ? String.fromCodePoint(code) : undefined);

/** Gathers a string's runs of rich text, without its phonetic guide. */
export class RichText implements Visitor {
  private runs = '';
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.phonetic = false;
    if (name === 't' && !this.phonetic) this.runs += text;
  }

  take(): string {
    const { runs } = this;
    this.runs = '';
    return runs.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
