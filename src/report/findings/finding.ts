import { outOf, printable } from '../../drawing/format.js';
import { counted } from '../../model/words.js';

export interface Finding {
  topic: string;
  sentences: string[];
}

/** A finding of the sentences that apply, or none if none does. */
export function finding(topic: string, ...sentences: (string | false | undefined)[]): Finding[] {
  const kept = sentences.filter((sentence) => typeof sentence === 'string');
  return kept.length > 0 ? [{ topic, sentences: kept }] : [];
}

export function asWarning({ sentences }: Finding): string {
  return `Warning: ${printable(sentences.join(' '))}`;
}

/** " on 3 of 4 instances"; nothing where there is only one. */
export function onInstances(count: number, all: number): string {
  if (all === 1) return '';
  if (count === all) return all === 2 ? ' on both instances' : ` on all ${counted(all, 'instance')}`;
  return ` on ${outOf(count, all)} instances`;
}

export const isOrAre = (count: number): string => (count === 1 ? 'is' : 'are');
