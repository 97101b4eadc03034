import { scorePlan } from '../model/checker.js';
import { brokenBesidesRange } from '../model/constraints.js';
import { costsOf } from '../model/measure.js';
import { rangeOf } from '../model/objective.js';
import type { Assignment, Problem, Rules } from '../model/problem.js';
import { joinSets } from '../model/sets.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { withLocalSearch } from '../search/definitions/local-search.js';
import { objectiveOf, type SetsSearchResult, searchSets } from './search-sets.js';
import type { Outcome, PlanFigures, Trial } from './trial.js';

/** Runs a trial of a built-in algorithm. */
export function performTrial(problem: Problem, trial: Trial): Outcome {
  const started = performance.now();
  const { algorithm, parameters } = trial;
  const searched = searchSets(problem, trial, (task) => {
    const found = ALGORITHMS[algorithm].search(task, parameters);
    return parameters.local_search ? withLocalSearch(task, found) : found;
  });
  return outcomeOf(problem, trial, searched, () => (performance.now() - started) / 1000);
}

/** Scores a trial's plan from scratch. `fault` names a constraint that it breaks, other than the range. */
export function checkedFigures(rules: Rules, trial: Trial, plan: Assignment): { figures: PlanFigures; fault?: string } {
  const objective = objectiveOf(rules, trial);
  const range = rangeOf(rules.territory.population, rules.districts, objective.tolerance);
  const score = scorePlan(rules, plan, objective);
  const broken = brokenBesidesRange(score.constraints);
  return {
    figures: {
      objective: score.objective,
      reference_objective: costsOf(score.districts, range, rules.objective).objective,
      c1: score.c1,
      c2: score.c2,
      out_of_range: score.out_of_range,
      max_deviation: score.max_deviation,
      exceptions: score.exceptions,
      fractions: score.fractions,
    },
    fault: broken && `constraint ${broken.constraint}: ${broken.details[0]}`,
  };
}

/**
 * Joins the sets' plans and scores the result. Every figure but the evaluations and the time comes from the checker.
 */
export function outcomeOf(problem: Problem, trial: Trial, searched: SetsSearchResult, seconds: () => number): Outcome {
  const { plans, evaluations, trace, estimates } = searched;
  const plan = joinSets(problem.sets, plans);
  const { figures, fault } = checkedFigures(problem, trial, plan);
  if (fault) throw new Error(`The search broke ${fault}`);
  return {
    status: 'ok',
    plan,
    ...figures,
    evaluations,
    seconds: seconds(),
    trace,
    ...(estimates.length > 0 && { T0_estimates: estimates }),
  };
}
