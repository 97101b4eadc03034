// A factor is a parameter that the grid sweeps. An algorithm and the values of its factors name a configuration.
import type { Parameters, ParameterValue } from '../search/parameters.js';
import { distinct, groupBy } from './collections.js';

/** A configuration, on one instance or on any. */
export interface Setup {
  instance?: string;
  algorithm: string;
  parameters: Parameters;
}

/** The names of each algorithm's factors. */
export type Factors = Map<string, string[]>;

/** A factor's value. It is undefined where the algorithm has no such parameter. */
export type FactorLevel = ParameterValue | undefined;

/** The parameters that change what a search minimises. */
export const OBJECTIVE_PARAMETERS: readonly string[] = ['a', 'compactness_weight', 'sides', 'range_penalty'];

/**
 * These change the cost of a plan in range. Trials are compared by the cost under the instance's own values, so a
 * search that uses those values has an unfair advantage.
 */
export const COST_PARAMETERS = ['a', 'compactness_weight', 'sides'] as const;

/** These exist to keep districts in range, so they are judged by the trials out of range. */
export const RANGE_PARAMETERS: readonly string[] = ['a', 'range_penalty'];

/** A configuration's instance, algorithm or parameter. */
export function levelOf(configuration: Setup, name: string): FactorLevel {
  if (name === 'instance' || name === 'algorithm') return configuration[name];
  return configuration.parameters[name] ?? omittedDefault(configuration.algorithm, name);
}

/** Two parameters are not stored at their defaults, so that trials from before they existed keep their keys. */
function omittedDefault(algorithm: string, name: string): FactorLevel {
  if (name === 'range_penalty') return 0;
  return name === 'local_search' && (algorithm === 'sa' || algorithm === 'abc') ? false : undefined;
}

/** Returns a key that is equal for configurations that agree in all of `names`. */
export function keyOf(configuration: Setup, names: readonly string[]): string {
  return JSON.stringify(names.map((name) => String(levelOf(configuration, name))));
}

/** Lists the values that a factor takes: numbers in ascending order, then any others in the grid's order. */
export function levelsOf(configurations: readonly Setup[], name: string): FactorLevel[] {
  const levels = distinct(configurations.map((configuration) => levelOf(configuration, name)));
  const numbers = levels.filter((level) => typeof level === 'number').sort((x, y) => x - y);
  return [...numbers, ...levels.filter((level) => typeof level !== 'number')];
}

/** Gives "alpha = 0.9, L = 1000". */
function formatSettings(configuration: Setup, names: readonly string[]): string {
  return names
    .filter((name) => levelOf(configuration, name) !== undefined)
    .map((name) => `${name} = ${levelOf(configuration, name)}`)
    .join(', ');
}

/** Gives "sa (alpha = 0.9, L = 1000)". */
export function nameOf(configuration: Setup, factors: Factors): string {
  const settings = formatSettings(configuration, factors.get(configuration.algorithm) ?? []);
  return settings ? `${configuration.algorithm} (${settings})` : configuration.algorithm;
}

/** Returns a key that a configuration has on every instance. */
export function setupKeyOf(configuration: Setup, factors: Factors): string {
  return keyOf(configuration, ['algorithm', ...(factors.get(configuration.algorithm) ?? [])]);
}

export function parameterNames(configurations: readonly Setup[]): string[] {
  return distinct(configurations.flatMap(({ parameters }) => Object.keys(parameters)));
}

/** Each algorithm's factors. A default that differs from one instance to the next is not swept. */
export function findFactors(configurations: readonly Setup[]): Factors {
  const factors: Factors = new Map();
  for (const [algorithm, own] of groupBy(configurations, (configuration) => configuration.algorithm)) {
    const byInstance = [...groupBy(own, (configuration) => configuration.instance).values()];
    const varies = (name: string): boolean =>
      byInstance.some((group) => group.some((other) => levelOf(other, name) !== levelOf(group[0], name)));
    factors.set(algorithm, parameterNames(own).filter(varies));
  }
  return factors;
}
