import { printable } from '../../drawing/format.js';
import type { TableName } from '../tables/overview.js';
import { ENGLISH, type Words } from '../words/words.js';

/** One line of a report, below its answer. */
export interface Finding {
  topic: string;
  text: string;
  /** The table that has the evidence. */
  table?: TableName;
}

export interface Caution extends Finding {
  kind: keyof Words['cautions']['topics'];
  /** Such a caution stands beside the answer. The others are listed further down, as limits. */
  changesAnswer: boolean;
  /** What the user should do about it. Only a caution with advice is printed as a warning. */
  advice?: string;
}

/** A text that may not apply. */
export type MaybeText = string | false | undefined;

export const textsOf = (...texts: MaybeText[]): string[] => texts.filter((text) => typeof text === 'string');

/** Makes a finding of the sentences that apply, or none if none does. */
export function finding(topic: string, table: TableName | undefined, ...sentences: MaybeText[]): Finding[] {
  const text = textsOf(...sentences).join(' ');
  return text ? [{ topic, text, table }] : [];
}

/** The cautions that the user should act on. */
export function warningsOf({ cautions, limits }: Record<'cautions' | 'limits', Caution[]>): Caution[] {
  return [...cautions, ...limits].filter(({ advice }) => advice !== undefined);
}

export function asWarning({ text, advice }: Caution, { cautions }: Words = ENGLISH): string {
  return `${cautions.warning}: ${printable(textsOf(text, advice).join(' '))}`;
}
