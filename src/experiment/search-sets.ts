// Searches a problem's territorial sets one after another, and joins their traces into the trial's.

import { costsOf, type DistrictSize, measureDistricts } from '../model/measure.js';
import { type Objective, rangeOf } from '../model/objective.js';
import type { Assignment, Problem, Rules, TerritorialSet } from '../model/problem.js';
import type { SearchResult, SearchTask } from '../search/algorithm.js';
import { shareEvaluations } from '../search/budget-shares.js';
import { CostModel } from '../search/cost-model.js';
import { TRACE_POINTS } from '../search/kernel/trace.js';
import { Random } from '../search/random.js';
import { requireWellFormedSet } from '../search/well-formed-set.js';
import type { TracePoint, Trial } from './trial.js';

/** What a trial found, before the checker has seen it. */
export interface SetsSearchResult {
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

/** The districts of a set's best plan at each trace point. A point that the search did not reach has its result. */
function tracedDistricts({ graph, districts }: TerritorialSet, found: SearchResult): [number, DistrictSize[]][] {
  const atEnd = measureDistricts(graph, found.assignment, districts);
  return Array.from({ length: TRACE_POINTS }, (_, point) => {
    const figures = found.trace.subarray(point * (1 + 3 * districts));
    if (!figures[0]) return [found.evaluations, atEnd];
    const sizeAt = (at: number): DistrictSize => ({
      population: figures[at],
      area: figures[at + 1],
      perimeter: figures[at + 2],
    });
    return [figures[0], atEnd.map((_, district) => sizeAt(1 + 3 * district))];
  });
}

export function searchSets(
  problem: Problem,
  trial: Trial,
  search: (task: SearchTask) => SearchResult,
): SetsSearchResult {
  const { parameters, seed } = trial;
  const objective = objectiveOf(problem, trial);
  const range = rangeOf(problem.territory.population, problem.districts, objective.tolerance);
  const costs = new CostModel(objective, range);
  const enforceRange = parameters.enforce_range === true;
  const budget = parameters.evaluations as number | undefined;
  const shares = budget === undefined ? undefined : shareEvaluations(problem.sets, budget);

  const results = problem.sets.map((set, index): SearchResult => {
    const { graph, districts } = set;
    if (districts === 1) {
      return { assignment: new Int32Array(graph.population.length), evaluations: 0, trace: new Float64Array(0) };
    }
    requireWellFormedSet(set);
    const random = new Random(seed, index);
    return search({ graph, districts, costs, enforceRange, evaluations: shares?.[index], random });
  });

  // The sets' traces are added up point by point, as if all sets had been searched side by side.
  const points = Array.from({ length: TRACE_POINTS }, (): TracePoint => [0, 0, 0]);
  results.forEach((found, index) => {
    tracedDistricts(problem.sets[index], found).forEach(([evaluations, sizes], point) => {
      const { objective: cost, out_of_range } = costsOf(sizes, range, problem.objective);
      points[point][0] += evaluations;
      points[point][1] += cost;
      points[point][2] += out_of_range;
    });
  });
  const [evaluations] = points[TRACE_POINTS - 1];
  return {
    plans: results.map(({ assignment }) => assignment),
    evaluations,
    trace: evaluations === 0 ? [] : points.map(([spent, cost, out]) => [spent, Number(cost.toPrecision(7)), out]),
    estimates: results.flatMap(({ T0 }) => T0 ?? []),
  };
}
