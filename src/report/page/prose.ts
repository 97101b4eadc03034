// Turns a sentence into markup: a key or a command becomes code, and a term of the glossary explains itself.

import { GLOSSARY } from '../words/glossary.js';
import type { Words } from '../words/words.js';
import { type Content, html } from './html.js';

const CODE = /`(deslinde [\w -]+|replicates|evaluations|--budget|detached_pieces: joined)`/;
/** A term must stand alone, and not be part of a word, a key or an instance's name. */
const WORD_PART = '[\\p{L}\\d_-]';

const patternOf = (terms: (typeof GLOSSARY)['en']): RegExp =>
  new RegExp(`(?<!${WORD_PART})(?:${terms.map(([pattern]) => `(${pattern})`).join('|')})(?!${WORD_PART})`, 'gu');

const PATTERNS = { en: patternOf(GLOSSARY.en), es: patternOf(GLOSSARY.es) };

/** The glossary's terms in a text, in order. */
export function termsIn(text: string, { lang }: Words): { at: number; term: string; meaning: string }[] {
  return [...text.matchAll(PATTERNS[lang])].map((match) => {
    const [, meaning] = GLOSSARY[lang][match.slice(1).findIndex((group) => group !== undefined)];
    return { at: match.index, term: match[0], meaning };
  });
}

/** Explains each term where it first appears, unless its meaning is already in `explained`. */
export function prose(text: string, words: Words, explained = new Set<string>()): Content {
  return text.split(CODE).map((part, index) => {
    if (index % 2) return html`<code>${part}</code>`;
    const pieces: Content[] = [];
    let end = 0;
    for (const { at, term, meaning } of termsIn(part, words)) {
      if (explained.has(meaning)) continue;
      explained.add(meaning);
      pieces.push(part.slice(end, at), html`<abbr class="term" tabindex="0" title="${meaning}">${term}</abbr>`);
      end = at + term.length;
    }
    return [pieces, part.slice(end)];
  });
}
