import { costsOf, measureDistricts } from '../model/measure.js';
import { type Objective, rangeOf } from '../model/objective.js';
import type { Assignment, Problem, Rules } from '../model/problem.js';
import type { Found, Task } from '../search/algorithm.js';
import { shareEvaluations } from '../search/budget.js';
import { DistrictCost } from '../search/kernel/district-cost.js';
import { TRACE_POINTS, Trace } from '../search/kernel/trace.js';
import { Random } from '../search/random.js';
import type { TracePoint, Trial } from './trial.js';

/** What a trial found, before the checker has seen it. */
export interface Searched {
  /** One plan for each territorial set. */
  plans: Assignment[];
  evaluations?: number;
  trace: TracePoint[];
  /** With `T0: auto`, the initial temperature that was estimated for each set. */
  estimates: number[];
}

export function objectiveOf(rules: Rules, { parameters }: Trial): Objective {
  const { a, compactness_weight, sides, range_penalty } = parameters as Partial<Objective> as Objective;
  return { ...rules.objective, a, compactness_weight, sides, range_penalty };
}

/** Searches each territorial set in turn. */
export function searchSets(problem: Problem, trial: Trial, search: (task: Task) => Found): Searched {
  const { parameters, seed } = trial;
  const objective = objectiveOf(problem, trial);
  const range = rangeOf(problem.territory.population, problem.districts, objective.tolerance);
  const price = new DistrictCost(objective, range);
  const budget = parameters.evaluations as number | undefined;
  const shares = budget === undefined ? undefined : shareEvaluations(problem.sets, budget);
  // The sets' traces add up point by point, as if all sets were searched side by side.
  const points = Array.from({ length: TRACE_POINTS }, (): TracePoint => [0, 0, 0]);
  const estimates: number[] = [];

  const plans = problem.sets.map(({ graph, districts }, index): Assignment => {
    let taken = 0;
    const trace = new Trace((evaluations, best) => {
      const costs = costsOf(measureDistricts(graph, best, districts), range, problem.objective);
      const point = points[taken++];
      point[0] += evaluations;
      point[1] += costs.objective;
      point[2] += costs.out_of_range;
    });
    const enforceRange = parameters.enforce_range === true;
    const task = {
      graph,
      districts,
      price,
      trace,
      enforceRange,
      evaluations: shares?.[index],
      random: new Random(seed, index),
    };
    let found: Found = { assignment: new Int32Array(graph.population.length), evaluations: 0 };
    if (districts > 1) found = search(task);
    trace.finish(found.evaluations, found.assignment);
    if (found.T0 !== undefined) estimates.push(found.T0);
    return found.assignment;
  });

  const [evaluations] = points[TRACE_POINTS - 1];
  const trace = points.map(([spent, cost, out]): TracePoint => [spent, Number(cost.toPrecision(7)), out]);
  return { plans, evaluations, trace: evaluations === 0 ? [] : trace, estimates };
}
