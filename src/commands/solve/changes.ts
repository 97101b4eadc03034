// How a plan differs from the one that the search started from.
import { differenceFrom } from '../../analysis/plans.js';
import { csvText } from '../../files/table/csv-writer.js';
import { sumOf } from '../../model/objective.js';
import type { Assignment, Rules } from '../../model/problem.js';
import { type LabelledPlan, type Reference, type ReferenceScore, scoreReference } from '../../model/references.js';

/** The score of the plan that was given, and how much has moved from it. */
export interface Changes extends ReferenceScore {
  sections_moved: number;
  people_moved: number;
  /** The districts that gained or lost a section. */
  districts_changed: string[];
}

/**
 * Gives each district the name of its match in the plan `first`. One without a match gets the lowest number that is
 * free.
 */
export function namedAfter(
  first: LabelledPlan | undefined,
  plan: Assignment,
  { territory, districts }: Rules,
): LabelledPlan {
  const numbered = { plan, labels: Array.from({ length: districts }, (_, district) => String(district + 1)) };
  if (!first) return numbered;
  const { matchOf } = differenceFrom(first, numbered, territory.population);
  const kept = first.labels.filter((_, district) => matchOf.includes(district));
  const free = numbered.labels.filter((label) => !kept.some((name) => Number(name) === Number(label)));
  const names = matchOf.map((match) => first.labels[match] ?? (free.shift() as string));
  const labels = [...kept, ...names.filter((name) => !kept.includes(name))];
  const indexOf = names.map((name) => labels.indexOf(name));
  return { plan: plan.map((district) => indexOf[district]), labels };
}

export function changesFrom(first: Reference, found: LabelledPlan, rules: Rules): { changes: Changes; table: string } {
  const { ids, population } = rules.territory;
  const { moved, matchOf } = differenceFrom(first, found, population);
  const touched = new Set(moved.flatMap((section) => [found.plan[section], matchOf.indexOf(first.plan[section])]));
  return {
    changes: {
      ...scoreReference(rules, first),
      sections_moved: moved.length,
      people_moved: sumOf(moved.map((section) => population[section])),
      districts_changed: found.labels.filter((_, district) => touched.has(district)),
    },
    table: csvText(
      ['id', 'first_district', 'district', 'population'],
      moved.map((section) => [
        ids[section],
        first.labels[first.plan[section]],
        found.labels[found.plan[section]],
        population[section],
      ]),
    ),
  };
}
