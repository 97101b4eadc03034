// Turns an instance into the problem that trials search, by settling its typology and building the graph of units of
// each territorial set.

import { usableThreads } from '../files/machine.js';
import { asCounted } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { fittingDistricts, rangeOf, sumOf } from '../model/objective.js';
import type { Assignment, Problem, Rules, TerritorialSet } from '../model/problem.js';
import { singleSet, territorialSets } from '../model/sets.js';
import type { Typology } from '../model/state.js';
import type { DerivedTypology } from '../typology/derive.js';
import type { InstanceData } from './instance-data.js';
import type { Instance } from './load.js';

export interface PreparedInstance extends Instance {
  problem: Problem;
  /** The given or derived typology. An instance without municipalities has a single set. */
  typology: Typology;
  /** A valid plan, which proves that the derived typology is feasible. */
  witness?: Assignment;
}

/**
 * Derives the typology if the instance has municipalities and gives none. The derivation takes seconds, so it runs on
 * another thread, which `signal` can stop. `file` is named in messages.
 */
async function deriveIfNeeded(rules: Rules, file: string, signal?: AbortSignal): Promise<DerivedTypology | undefined> {
  const countedRules = asCounted(rules);
  if (rules.typology || !countedRules) return undefined;
  const { startThreads } = await import('../files/thread-pool.js');
  const module = new URL('./derive-thread.js', import.meta.url);
  const pool = startThreads<unknown, DerivedTypology | { inputError: string }>(module, usableThreads({ workers: 1 }));
  const derived = await pool.run([countedRules, file], { signal }).finally(() => pool.destroy());
  if ('inputError' in derived) throw new InputError(derived.inputError);
  return derived;
}

const typologyOf = (rules: Rules, derived?: DerivedTypology): Typology =>
  derived?.typology ?? rules.typology ?? singleSet(rules);

export async function prepareInstance(instance: Instance, signal?: AbortSignal): Promise<PreparedInstance> {
  return withTypology(instance, await deriveIfNeeded(instance.rules, instance.data.file, signal));
}

/** Builds the same sets as `prepareInstance` from the rules alone, which is all that an old results folder keeps. */
export async function setsOf(rules: Rules, file: string, signal?: AbortSignal): Promise<TerritorialSet[]> {
  return territorialSets(rules, typologyOf(rules, await deriveIfNeeded(rules, file, signal)), file);
}

/** Builds the territorial sets of a typology that is already known, and warns of each set that has no plan in range. */
export function withTypology(instance: Instance, derived?: DerivedTypology): PreparedInstance {
  const { rules, data } = instance;
  const typology = typologyOf(rules, derived);
  const sets = territorialSets(rules, typology, typologyFile(data));
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  const infeasibleSets = sets
    .filter(
      ({ graph, districts }) =>
        !fittingDistricts(sumOf(graph.population), range).includes(districts) ||
        graph.population.some((people) => people > range.upper),
    )
    .map(({ name }) => `${data.file}: set ${name} has no plan in range: its population, or one unit's, does not fit.`);
  const warnings = [...instance.warnings, ...infeasibleSets];
  return { ...instance, problem: { ...rules, sets }, typology, witness: derived?.witness, warnings };
}

/** Returns the file that a message about a faulty typology should name. */
export function typologyFile({ inputs, file }: InstanceData): string {
  return inputs.find(({ role }) => role === 'typology')?.path ?? file;
}
