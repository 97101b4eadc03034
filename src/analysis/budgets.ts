// A configuration that searches longer finds better plans, so only equal budgets make a fair contest.

import { median } from '../experiment/statistics.js';
import { groupBy } from './collections.js';
import type { Entry } from './study.js';

/** Budgets within this factor count as equal, since searches without a fixed budget never spend exactly the same. */
const EVALUATION_TOLERANCE = 1.1;
/** Times get a wider factor, because they vary more and cannot be set exactly. */
export const TIME_TOLERANCE = 1.25;

/** The smallest and the largest budget of a trial among some configurations. */
export interface BudgetRange {
  least: number;
  most: number;
  unit: 'evaluations' | 'seconds';
}

/** The evaluations that a trial is allowed, or else those that it typically spends. Some algorithms stop early. */
export function budgetOf({ parameters: { evaluations }, finished }: Entry): number | undefined {
  if (typeof evaluations === 'number') return evaluations;
  return finished.length > 0 ? median(finished.map((trial) => trial.evaluations ?? 0)) : undefined;
}

export const secondsOf = ({ finished }: Entry): number | undefined =>
  finished.length > 0 ? median(finished.map((trial) => trial.seconds)) : undefined;

/** Configurations are compared by time if one of them has finished trials whose evaluations cannot be counted. */
export const areComparedByTime = (entries: readonly Entry[]): boolean =>
  entries.some(({ uncounted, finished }) => uncounted && finished.length > 0);

function budgetMeasureOf(entries: readonly Entry[]) {
  if (areComparedByTime(entries)) return { effortOf: secondsOf, tolerance: TIME_TOLERANCE };
  return {
    effortOf: (entry: Entry) => (entry.uncounted ? undefined : budgetOf(entry)),
    tolerance: EVALUATION_TOLERANCE,
  };
}

/** The range of the budgets, if they differ. */
export function unequalBudgets(entries: readonly Entry[]): BudgetRange | undefined {
  const { effortOf, tolerance } = budgetMeasureOf(entries);
  const budgets = entries.flatMap((entry) => effortOf(entry) ?? []).sort((x, y) => x - y);
  const [least, most] = [budgets[0], budgets[budgets.length - 1]];
  if (!(most > tolerance * least)) return undefined;
  return { least, most, unit: areComparedByTime(entries) ? 'seconds' : 'evaluations' };
}

/** Returns the configurations with the largest budget that every algorithm has, or none if they share no budget. */
export function atSharedBudget(entries: readonly Entry[]): Entry[] {
  const { effortOf, tolerance } = budgetMeasureOf(entries);
  const budgets = new Map(entries.map((entry) => [entry, effortOf(entry) ?? Number.NaN]));
  const of = (entry: Entry): number => budgets.get(entry) as number;
  const algorithms = [...groupBy(entries, ({ algorithm }) => algorithm).values()];
  for (let ceiling = Infinity; ; ) {
    const largest = algorithms.map((own) =>
      own.reduce((most, entry) => (of(entry) <= ceiling ? Math.max(most, of(entry)) : most), -1),
    );
    const [least, most] = [Math.min(...largest), Math.max(...largest)];
    if (least < 0) return [];
    if (most <= tolerance * least) return entries.filter((entry) => of(entry) <= most && tolerance * of(entry) >= most);
    ceiling = tolerance * least;
  }
}
