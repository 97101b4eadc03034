import { scorePlan } from '../model/checker.js';
import { costsOf, measureDistricts } from '../model/measure.js';
import type { Objective } from '../model/objective.js';
import { rangeOf } from '../model/objective.js';
import type { Assignment, Problem } from '../model/problem.js';
import { joinSets } from '../model/sets.js';
import type { Found } from '../search/algorithm.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { shareEvaluations } from '../search/budget.js';
import { DistrictCost } from '../search/kernel/district-cost.js';
import { Random } from '../search/kernel/random.js';
import { TRACE_POINTS, Trace } from '../search/kernel/trace.js';
import { withLocalSearch } from '../search/local-search.js';
import type { Outcome, TracePoint, Trial } from './trial.js';

/** Searches each territorial set in turn. Every figure but the evaluations and the time comes from the checker. */
export function performTrial(problem: Problem, { algorithm, parameters, seed }: Trial): Outcome {
  const started = performance.now();
  const { a, compactness_weight, sides, range_penalty } = parameters as Partial<Objective> as Objective;
  const objective = { ...problem.objective, a, compactness_weight, sides, range_penalty };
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
    if (districts > 1) found = ALGORITHMS[algorithm].search(task, parameters);
    if (districts > 1 && parameters.local_search) found = withLocalSearch(task, found);
    trace.finish(found.evaluations, found.assignment);
    if (found.T0 !== undefined) estimates.push(found.T0);
    return found.assignment;
  });

  const plan = joinSets(problem.sets, plans);
  const score = scorePlan(problem, plan, objective);
  const fault = score.constraints.find(({ constraint, verdict }) => verdict === 'broken' && constraint !== 3);
  if (fault) throw new Error(`The search broke constraint ${fault.constraint}: ${fault.details[0]}`);
  const [evaluations] = points[TRACE_POINTS - 1];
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
    seconds: (performance.now() - started) / 1000,
    trace: evaluations === 0 ? [] : points.map(([spent, cost, out]) => [spent, Number(cost.toPrecision(7)), out]),
    ...(estimates.length > 0 && { T0_estimates: estimates }),
  };
}
