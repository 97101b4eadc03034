// How plans of one territory rank, and how they differ.

import { munkres } from 'munkres';
import type { Score } from '../model/checker.js';
import { sumOf } from '../model/objective.js';
import type { LabelledPlan } from '../model/references.js';

/** The same plan can add up differently in its last bits. */
const COST_TIE = 1e-9;

/**
 * Ranks plans from 1, as the model does: valid first, then by exceptions, fractions and f. Equal plans share a rank.
 */
export function ranksOf(scores: readonly Score[]): number[] {
  const isBefore = (x: Score, y: Score): boolean =>
    (Number(y.valid) - Number(x.valid) ||
      x.exceptions - y.exceptions ||
      x.fractions - y.fractions ||
      x.objective - y.objective + COST_TIE) < 0;
  return scores.map((score) => 1 + scores.filter((other) => isBefore(other, score)).length);
}

export interface Difference {
  /**
   * For each district, its match in the first plan. It is -1 if the first plan has too few districts to give it one.
   */
  matchOf: number[];
  /** The sections whose district is not the match of their first one. */
  moved: number[];
}

/** Matches the districts so that the fewest sections move, and among such matchings the fewest people. */
export function differenceFrom(first: LabelledPlan, other: LabelledPlan, population: Float64Array): Difference {
  const perSection = Math.ceil(sumOf(population)) + population.length;
  const costs = other.labels.map(() => new Float64Array(first.labels.length));
  other.plan.forEach((district, section) => {
    costs[district][first.plan[section]] -= perSection + Math.round(population[section]);
  });
  const matchOf = other.labels.map(() => -1);
  for (const [district, match] of munkres(costs)) matchOf[district] = match;
  const moved = [...other.plan.keys()].filter((section) => matchOf[other.plan[section]] !== first.plan[section]);
  return { matchOf, moved };
}
