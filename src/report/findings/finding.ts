import { printable } from '../../drawing/format.js';
import type { TableName } from '../tables/overview.js';
import { ENGLISH, type Words } from '../words/words.js';

export interface Sentence {
  text: string;
  /** The table that bears it out. */
  table?: TableName;
}

export interface Finding {
  topic: string;
  sentences: Sentence[];
}

type Maybe<T> = T | false | undefined;

/** Those of the sentences that apply, each with its table. */
export function cite(table: TableName | undefined, ...texts: Maybe<string>[]): Sentence[] {
  return texts.filter((text) => typeof text === 'string').map((text) => ({ text, table }));
}

/** A finding of the sentences that apply, or none if none does. */
export function finding(topic: string, ...parts: Maybe<string | Sentence[]>[]): Finding[] {
  const sentences = parts.flatMap((part) => (Array.isArray(part) ? part : cite(undefined, part)));
  return sentences.length > 0 ? [{ topic, sentences }] : [];
}

export function asWarning({ sentences }: Finding, { cautions }: Words = ENGLISH): string {
  return `${cautions.warning}: ${printable(sentences.map(({ text }) => text).join(' '))}`;
}
