// Turns an instance into the problem that trials search, by settling its typology and building the graph of units of
// each territorial set.

import { threadOptions, usableThreads } from '../files/machine.js';
import { asCounted } from '../model/divisions.js';
import { InputError } from '../model/errors.js';
import { fittingDistricts, rangeOf, sumOf } from '../model/objective.js';
import type { Assignment, Problem } from '../model/problem.js';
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
 * another thread, which `signal` can stop.
 */
export async function prepareInstance(instance: Instance, signal?: AbortSignal): Promise<PreparedInstance> {
  const { rules, data } = instance;
  const counted = asCounted(rules);
  if (rules.typology || !counted) return withTypology(instance);
  const { Piscina } = await import('piscina');
  const filename = new URL('./derive-thread.js', import.meta.url).href;
  const threads = usableThreads({ workers: 1 });
  const pool = new Piscina({
    filename,
    minThreads: threads,
    maxThreads: threads,
    ...threadOptions(),
  });
  const task = [counted, data.file];
  const derived: DerivedTypology | { inputError: string } = await pool
    .run(task, { signal })
    .finally(() => pool.destroy());
  if ('inputError' in derived) throw new InputError(derived.inputError);
  return withTypology(instance, derived);
}

/** Builds the territorial sets of a typology that is already known, and warns of each set that has no plan in range. */
export function withTypology(instance: Instance, derived?: DerivedTypology): PreparedInstance {
  const { rules, data } = instance;
  const typology = derived?.typology ?? rules.typology ?? singleSet(rules);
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
