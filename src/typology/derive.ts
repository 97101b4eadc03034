import { scorePlan } from '../model/checker.js';
import type { CountedRules } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { rangeOf } from '../model/objective.js';
import type { Assignment } from '../model/problem.js';
import type { Typology } from '../model/state.js';
import { expand } from '../model/unit-graph.js';
import { DistrictCost } from '../search/kernel/district-cost.js';
import { evolve } from '../search/multilevel/multilevel.js';
import { Random } from '../search/random.js';
import { typologyFromPlan } from './from-plan.js';
import { oversizedUnit, whyOutOfRange } from './infeasible.js';
import { stateRegion } from './state-region.js';

const EVALUATIONS_PER_DISTRICT = 300_000;
/** Tiny maps have few plans, and need no more than this for each unit. */
const EVALUATIONS_PER_UNIT = 5000;
const PLANS = 4;
const ATTEMPTS = 3;

export interface DerivedTypology {
  typology: Typology;
  /** A valid plan of it. */
  witness: Assignment;
}

/**
 * Constraints 4, 6 and 7. Searches the whole state for a valid plan with the fewest exceptions and fractions, and
 * cuts the typology from it. Seeds and budgets are fixed, so an instance always gets the same one.
 */
export function deriveTypology(rules: CountedRules, file: string): DerivedTypology {
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  const oversized = oversizedUnit(rules, range);
  if (oversized) throw new InputError(`${file}: no typology is feasible. ${oversized}`);

  const price = new DistrictCost(rules.objective, range);
  const left = Math.min(EVALUATIONS_PER_DISTRICT * rules.districts, EVALUATIONS_PER_UNIT * rules.territory.ids.length);
  let witness: Assignment = new Int32Array(rules.territory.ids.length);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    // Groups that do not touch may need another way between their members than the least populous.
    const detour = attempt > 0 ? new Random('corridors', attempt) : undefined;
    const { region, unitOf } = stateRegion(rules, range, file, detour);
    const search = { price, enforceRange: true, random: new Random('typology', attempt), left };
    if (rules.districts > 1) witness = expand(evolve(region, PLANS, search).plan, unitOf);
    if (scorePlan(rules, witness).valid) {
      return { typology: typologyFromPlan(rules, witness, unitOf, range), witness };
    }
  }
  throw new InputError(`${file}: no feasible typology was found. ${whyOutOfRange(rules, witness)}`);
}
