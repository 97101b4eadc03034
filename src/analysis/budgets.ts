import { groupBy } from './collections.js';
import { median } from './statistics/summaries.js';
import type { Entry } from './study.js';

/** A search that is given no budget can end a little short of another, or a little past it. */
const SLACK = 1.1;

export type Budgets = [least: number, most: number];

/** The evaluations that a trial is allowed, or else those that it typically spends. Some algorithms stop early. */
export function budgetOf({ parameters: { evaluations }, finished }: Entry): number | undefined {
  if (typeof evaluations === 'number') return evaluations;
  return finished.length > 0 ? median(finished.map((trial) => trial.evaluations)) : undefined;
}

/** The range of the budgets, if they differ. */
export function unequalBudgets(entries: readonly Entry[]): Budgets | undefined {
  const budgets = entries.flatMap((entry) => budgetOf(entry) ?? []).sort((x, y) => x - y);
  const [least, most] = [budgets[0], budgets[budgets.length - 1]];
  return most > SLACK * least ? [least, most] : undefined;
}

/** Those with the largest budget that every algorithm has. None if they share none. */
export function atSharedBudget(entries: readonly Entry[]): Entry[] {
  const budgets = new Map(entries.map((entry) => [entry, budgetOf(entry) ?? Number.NaN]));
  const of = (entry: Entry): number => budgets.get(entry) as number;
  const algorithms = [...groupBy(entries, ({ algorithm }) => algorithm).values()];
  for (let ceiling = Infinity; ; ) {
    const largest = algorithms.map((own) =>
      own.reduce((most, entry) => (of(entry) <= ceiling ? Math.max(most, of(entry)) : most), -1),
    );
    const [least, most] = [Math.min(...largest), Math.max(...largest)];
    if (least < 0) return [];
    if (most <= SLACK * least) return entries.filter((entry) => of(entry) <= most && SLACK * of(entry) >= most);
    ceiling = SLACK * least;
  }
}
