import { scorePlan } from './checker.js';
import type { Assignment, Rules } from './problem.js';

export interface LabelledPlan {
  /** Each section's index in `labels`. */
  plan: Assignment;
  /** The districts' names in natural order. There may be more or fewer than the instance asks for. */
  labels: string[];
}

/** A plan that an instance names for comparison, such as INE's. */
export interface Reference extends LabelledPlan {
  label: string;
}

export interface ReferenceScore {
  label: string;
  valid: boolean;
  /**
   * Whether the plan breaks only the instance's typology or groups. It is then lawful, but a search may be unable to
   * reach it.
   */
  only_breaks_typology: boolean;
  objective: number;
  c1: number;
  c2: number;
  out_of_range: number;
  max_deviation: number;
  exceptions: number;
  fractions: number;
  violations: string[];
}

const TYPOLOGY_CONSTRAINT = 7;

/** Scores a reference plan with the checker, under the instance's own objective. */
export function scoreReference(rules: Rules, { label, plan, labels }: Reference): ReferenceScore {
  const { constraints, districts: _, warnings: __, ...score } = scorePlan(rules, plan, rules.objective, labels);
  const broken = constraints.filter(({ verdict }) => verdict === 'broken');
  return { label, ...score, only_breaks_typology: broken.length === 1 && broken[0].constraint === TYPOLOGY_CONSTRAINT };
}
