// The answer for a parameter that exists to keep districts in range: a, or the range penalty. As in the document's
// section 1.1.1, it is judged by the trials that end out of range.

import { DEFAULT_OBJECTIVE } from '../../model/objective.js';
import { countsBy, type RangeCount, sweepsOf } from '../calibration.js';
import { distinct, groupBy, spaced } from '../collections.js';
import { type FactorLevel, keyOf, levelOf, levelsOf } from '../factors.js';
import { decisionOf, type ParameterSubject, type Question } from '../questions.js';
import type { Entry, Study } from '../study.js';
import { beatenBy, hasTooFewBlocks, isTested, type Rival } from '../winner.js';

/** The value that the document chose for a. */
export const DOCUMENT_EXPONENT = DEFAULT_OBJECTIVE.a;
const MAX_ROWS = 12;
const MAX_VALUES = 12;

/** One algorithm at one setting of the parameters in `fixed`, summed over the instances. */
export interface RangeRow {
  entry: Entry;
  fixed: string[];
  counts: RangeCount[];
}

export interface RangeCounts {
  factor: string;
  /** The values and the rows that are shown. A very large sweep has more. */
  values: FactorLevel[];
  rows: RangeRow[];
  allRows: RangeRow[];
}

/** What one contest of a says of the document's choice. The choice holds unless another value is shown to be better. */
export type ChoiceVerdict = { subject: ParameterSubject } & (
  | { status: 'holds'; beats: number[]; hasTooFewBlocks: boolean }
  | { status: 'beaten'; by: number }
  | { status: 'split' }
  | { status: 'untested' }
);

/**
 * Each setting of the other factors gets a row if they all fit. Otherwise they are pooled, except for the range
 * penalty, since it changes what a does.
 */
export function rangeCountsOf(study: Study, factor: string): RangeCounts {
  const sweeps = sweepsOf(study, factor);
  const rowsBy = (isKeptApart: (name: string) => boolean): RangeRow[] =>
    sweeps.flatMap(({ entries, others }) => {
      const fixed = others.filter(isKeptApart);
      const groups = [...groupBy(entries, (entry) => keyOf(entry, fixed)).values()];
      return groups.map((own) => ({ entry: own[0], fixed, counts: countsBy(own, factor) }));
    });
  const choices = [rowsBy(() => true), rowsBy((name) => name === 'range_penalty')];
  const allRows = choices.find(({ length }) => length <= MAX_ROWS) ?? rowsBy(() => false);
  const levels = levelsOf(
    sweeps.flatMap(({ entries }) => entries),
    factor,
  );
  const shown = levels.length > MAX_VALUES ? spaced(levels, MAX_VALUES - 1) : levels;
  const values = levels.filter((level) => shown.includes(level) || (factor === 'a' && level === DOCUMENT_EXPONENT));
  return { factor, values, rows: allRows.slice(0, MAX_ROWS), allRows };
}

const exponentOf = ({ entry }: Rival): number => Number(levelOf(entry, 'a'));

export function choiceVerdicts(questions: Question[]): ChoiceVerdict[] {
  return questions.flatMap((question): ChoiceVerdict[] => {
    const { subject } = question;
    if (subject.kind !== 'parameter') return [];
    const decision = decisionOf(question);
    const rivals = decision ? [decision.leader, ...decision.unbeaten, ...decision.beaten] : [];
    const choice = rivals.find((rival) => exponentOf(rival) === DOCUMENT_EXPONENT);
    if (!decision || !choice || !isTested(decision)) return [{ subject, status: 'untested' }];
    if (decision.outcome === 'split') return [{ subject, status: 'split' }];
    if (decision.beaten.includes(choice)) return [{ subject, status: 'beaten', by: exponentOf(decision.leader) }];
    const beats = distinct(beatenBy(choice, decision).map(exponentOf)).sort((x, y) => x - y);
    return [{ subject, status: 'holds', beats, hasTooFewBlocks: hasTooFewBlocks(decision) }];
  });
}
