import { groupBy } from './collections.js';
import { median } from './statistics/summaries.js';
import type { Entry } from './study.js';

/** A search that is given no budget can end a little short of another, or a little past it. */
const SLACK = 1.1;
/** Times vary more, and can only be aimed at. */
export const TIME_SLACK = 1.25;

/** In evaluations, unless it says otherwise. */
export type Budgets = [least: number, most: number, inSeconds?: true];

/** The evaluations that a trial is allowed, or else those that it typically spends. Some algorithms stop early. */
export function budgetOf({ parameters: { evaluations }, finished }: Entry): number | undefined {
  if (typeof evaluations === 'number') return evaluations;
  return finished.length > 0 ? median(finished.map((trial) => trial.evaluations ?? 0)) : undefined;
}

const secondsOf = ({ finished }: Entry): number | undefined =>
  finished.length > 0 ? median(finished.map((trial) => trial.seconds)) : undefined;

/** Rivals meet by time if the evaluations of any cannot be counted. One that never finished sets no terms. */
export const meetByTime = (entries: readonly Entry[]): boolean =>
  entries.some(({ uncounted, finished }) => uncounted && finished.length > 0);

function termsOf(entries: readonly Entry[]) {
  if (meetByTime(entries)) return { effortOf: secondsOf, slack: TIME_SLACK };
  return { effortOf: (entry: Entry) => (entry.uncounted ? undefined : budgetOf(entry)), slack: SLACK };
}

/** The range of the budgets, if they differ. */
export function unequalBudgets(entries: readonly Entry[]): Budgets | undefined {
  const { effortOf, slack } = termsOf(entries);
  const budgets = entries.flatMap((entry) => effortOf(entry) ?? []).sort((x, y) => x - y);
  const [least, most] = [budgets[0], budgets[budgets.length - 1]];
  if (!(most > slack * least)) return undefined;
  return meetByTime(entries) ? [least, most, true] : [least, most];
}

/** Those with the largest budget that every algorithm has. None if they share none. */
export function atSharedBudget(entries: readonly Entry[]): Entry[] {
  const { effortOf, slack } = termsOf(entries);
  const budgets = new Map(entries.map((entry) => [entry, effortOf(entry) ?? Number.NaN]));
  const of = (entry: Entry): number => budgets.get(entry) as number;
  const algorithms = [...groupBy(entries, ({ algorithm }) => algorithm).values()];
  for (let ceiling = Infinity; ; ) {
    const largest = algorithms.map((own) =>
      own.reduce((most, entry) => (of(entry) <= ceiling ? Math.max(most, of(entry)) : most), -1),
    );
    const [least, most] = [Math.min(...largest), Math.max(...largest)];
    if (least < 0) return [];
    if (most <= slack * least) return entries.filter((entry) => of(entry) <= most && slack * of(entry) >= most);
    ceiling = slack * least;
  }
}
