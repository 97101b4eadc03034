// The list of the built-in algorithms, and the checking of their parameters.

import type { Objective } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { Algorithm, AlgorithmFacts } from './algorithm.js';
import { annealing } from './definitions/annealing.js';
import { beeColony } from './definitions/bee-colony.js';
import { abcRs, ineAnnealing } from './definitions/ine.js';
import { multilevel } from './definitions/multilevel.js';
import { ParameterError, type Parameters, type ParameterValue } from './parameters.js';

export const ALGORITHMS: Readonly<Record<string, Algorithm>> = Object.assign(
  Object.create(null),
  Object.fromEntries(
    [annealing, beeColony, multilevel, ineAnnealing, abcRs].map((algorithm) => [algorithm.name, algorithm]),
  ),
);

/** Checks the given parameters and fills in the rest, those of the objective from the instance's. */
export function resolveParameters(
  algorithm: AlgorithmFacts,
  given: Readonly<Record<string, unknown>>,
  { a, compactness_weight, sides, range_penalty = 0 }: Objective,
): Parameters {
  const schema = algorithm.parameters;
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(schema, name)) {
      const names = Object.keys(schema).join(', ');
      throw new ParameterError(name, `${algorithm.name} has no parameter ${name}. It takes ${names}.`);
    }
    if (!schema[name].accepts(value)) {
      const shown = typeof value === 'number' ? value : JSON.stringify(value);
      throw new ParameterError(name, `${name} must be ${schema[name].expected}, not ${shown}.`);
    }
  }
  if ('L' in given && 'evaluations' in given) {
    throw new ParameterError('L', 'L and evaluations both set the length of the search. Give only one of them.');
  }
  const ofInstance: Parameters = { a, compactness_weight, sides, range_penalty };
  const parameters: Record<string, ParameterValue> = {};
  for (const [name, parameter] of Object.entries(schema)) {
    const value = given[name] ?? parameter.default ?? ofInstance[name];
    if (value !== undefined && !(name === 'evaluations' && 'L' in given)) parameters[name] = value as ParameterValue;
  }
  algorithm.check?.(parameters, given);
  return parameters;
}

/** Leaves out each parameter whose value switches it off, unless it is among `kept`. */
export function withoutNeutral(
  { parameters: schema }: AlgorithmFacts,
  parameters: Parameters,
  kept?: ReadonlySet<string>,
): Parameters {
  return Object.fromEntries(
    Object.entries(parameters).filter(([name, value]) => kept?.has(name) || value !== schema[name]?.neutral),
  );
}

/** Roughly the evaluations that one trial will make. */
export function estimateEvaluations(problem: Problem, algorithm: AlgorithmFacts, parameters: Parameters): number {
  const searched = problem.sets.filter(({ districts }) => districts > 1).length;
  if (searched === 0) return 0;
  return (parameters.evaluations as number | undefined) ?? searched * (algorithm.length?.(parameters) ?? 0);
}
