import { scorePlan } from '../model/checker.js';
import { costsOf } from '../model/measure.js';
import { rangeOf } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { joinSets } from '../model/sets.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { withLocalSearch } from '../search/local-search.js';
import { objectiveOf, type Searched, searchSets } from './search-sets.js';
import type { Outcome, Trial } from './trial.js';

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

/** Every figure but the evaluations and the time comes from the checker. */
export function outcomeOf(problem: Problem, trial: Trial, searched: Searched, seconds: () => number): Outcome {
  const { plans, evaluations, trace, estimates } = searched;
  const objective = objectiveOf(problem, trial);
  const range = rangeOf(problem.territory.population, problem.districts, objective.tolerance);
  const plan = joinSets(problem.sets, plans);
  const score = scorePlan(problem, plan, objective);
  const fault = score.constraints.find(({ constraint, verdict }) => verdict === 'broken' && constraint !== 3);
  if (fault) throw new Error(`The search broke constraint ${fault.constraint}: ${fault.details[0]}`);
  return {
    status: 'ok',
    plan,
    objective: score.objective,
    reference_objective: costsOf(score.districts, range, problem.objective).objective,
    c1: score.c1,
    c2: score.c2,
    out_of_range: score.out_of_range,
    max_deviation: score.max_deviation,
    exceptions: score.exceptions,
    fractions: score.fractions,
    evaluations,
    seconds: seconds(),
    trace,
    ...(estimates.length > 0 && { T0_estimates: estimates }),
  };
}
