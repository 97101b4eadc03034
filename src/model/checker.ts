// The checker scores a plan from scratch, without any of the search's running totals. Every figure that Deslinde
// reports comes from it, so a fault in a search cannot pass for a good result.
import { type ConstraintVerdict, judgeConstraints } from './constraints.js';
import { asCounted, type Divisions, divisionsOf } from './divisions.js';
import { bridgedDistricts, type MapDetails } from './map-details.js';
import { type Costs, costsOf, measureDistricts } from './measure.js';
import type { Objective } from './objective.js';
import { rangeOf } from './objective.js';
import type { Assignment, Rules } from './problem.js';
import { surroundedDistricts } from './surrounded.js';
import { listSome } from './words.js';

export interface Score extends Costs {
  valid: boolean;
  /** divisions.ts defines exceptions and fractions. */
  exceptions: number;
  fractions: number;
  /** A sentence for each reason why the plan is not valid. */
  violations: string[];
  /** A verdict on each of the document's seven constraints. */
  constraints: ConstraintVerdict[];
  warnings: string[];
}

/**
 * Scores a plan and checks every constraint. `labels` are the districts' names for messages. With `mapDetails`, the
 * messages also mention islands and sections that lie in several parts.
 */
export function scorePlan(
  rules: Rules,
  plan: Assignment,
  objective: Objective = rules.objective,
  labels?: readonly string[],
  mapDetails?: MapDetails,
): Score {
  const { territory } = rules;
  const count = plan.reduce((most, district) => Math.max(most, district + 1), 0);
  const names = labels ?? Array.from({ length: count }, (_, district) => String(district + 1));
  const range = rangeOf(territory.population, rules.districts, objective.tolerance);
  const { districts, ...costs } = costsOf(measureDistricts(territory, plan, count), range, objective);
  const countedTerritory = asCounted(rules)?.territory;
  const divisions: Divisions = countedTerritory
    ? divisionsOf(countedTerritory, plan, range)
    : { divided: [], fractions: 0, exceptions: [] };
  const constraints = judgeConstraints({ rules, plan, names, districts, countedTerritory, divisions, mapDetails });
  const violations = constraints.filter(({ verdict }) => verdict === 'broken').flatMap(({ details }) => details);
  const surrounded = surroundedDistricts(territory, plan, districts).map(
    ({ outer, inner }) =>
      `District ${names[outer]} surrounds district${inner.length > 1 ? 's' : ''} ${inner.map((d) => names[d]).join(', ')}.`,
  );
  const bridged = [...bridgedDistricts(territory, plan, mapDetails?.parts)].map(([district, sections]) => {
    const ids = listSome(sections.map((section) => territory.ids[section]));
    return `Only the separate parts of section${sections.length > 1 ? 's' : ''} ${ids} tie district ${names[district]} together: on the ground it is in pieces.`;
  });
  return {
    valid: violations.length === 0,
    ...costs,
    exceptions: divisions.exceptions.length,
    fractions: divisions.fractions,
    violations,
    constraints,
    warnings: [...surrounded, ...bridged],
    districts,
  };
}
