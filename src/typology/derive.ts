// A typology says which municipalities are pooled into territorial sets, and which may be divided (constraints 4, 6 and
// 7). INE's staff drew one for each state before any search ran. For an instance that has none, this folder derives it:
// it searches the whole state for a valid plan with few exceptions and fractions, the witness, and then cuts sets and
// units so that the witness is one of their plans (from-plan.ts). explain.ts gives the reasons for a typology in words.
//
// Folders of format 1 do not store their sets, and resume only if this gives the same typology. So under
// `detached_pieces: joined` its result must never change; test/pinned checks that.

import { scorePlan } from '../model/checker.js';
import type { CountedRules } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { rangeOf } from '../model/objective.js';
import type { Assignment } from '../model/problem.js';
import type { Typology } from '../model/state.js';
import { expand } from '../model/unit-graph.js';
import { CostModel } from '../search/cost-model.js';
import { EvaluationBudget } from '../search/kernel/budget.js';
import { evolve } from '../search/multilevel/evolve.js';
import { LEXICOGRAPHIC } from '../search/multilevel/lexicographic.js';
import { Random } from '../search/random.js';
import { typologyFromPlan } from './from-plan.js';
import { oversizedUnit, whyOutOfRange } from './infeasible.js';
import { stateRegion } from './state-region.js';

const EVALUATIONS_PER_DISTRICT = 300_000;
/** Tiny maps have few plans, and need no more than this for each unit. */
const EVALUATIONS_PER_UNIT = 5000;
const POPULATION_SIZE = 4;
const ATTEMPTS = 3;

export interface DerivedTypology {
  typology: Typology;
  /** A valid plan that keeps to the typology. */
  witness: Assignment;
}

/** Seeds and budgets are fixed, so an instance always gets the same typology. */
export function deriveTypology(rules: CountedRules, file: string): DerivedTypology {
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  const oversized = oversizedUnit(rules, range);
  if (oversized) throw new InputError(`${file}: no typology is feasible. ${oversized}`);

  const costs = new CostModel(rules.objective, range);
  const evaluations = Math.min(
    EVALUATIONS_PER_DISTRICT * rules.districts,
    EVALUATIONS_PER_UNIT * rules.territory.ids.length,
  );
  let witness: Assignment = new Int32Array(rules.territory.ids.length);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    // The least populous corridor between a group's members may allow no valid plan, so later attempts draw another.
    const detour = attempt > 0 ? new Random('corridors', attempt) : undefined;
    const { region, unitOf } = stateRegion(rules, range, file, detour);
    const random = new Random('typology', attempt);
    const context = {
      costs,
      enforceRange: true,
      random,
      budget: new EvaluationBudget(evaluations),
      strategy: LEXICOGRAPHIC,
    };
    if (rules.districts > 1) witness = expand(evolve(region, POPULATION_SIZE, context).plan, unitOf);
    if (scorePlan(rules, witness).valid) {
      return { typology: typologyFromPlan(rules, witness, unitOf, range), witness };
    }
  }
  throw new InputError(`${file}: no feasible typology was found. ${whyOutOfRange(rules, witness)}`);
}
