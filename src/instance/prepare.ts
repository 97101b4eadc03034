// From an instance to the problem that trials search: its typology, and each set's graph of units.
import { threadOptions, usableThreads } from '../files/machine.js';
import { InputError } from '../model/errors.js';
import { fittingDistricts, rangeOf, sumOf } from '../model/objective.js';
import type { Assignment, Problem } from '../model/problem.js';
import { singleSet, territorialSets } from '../model/sets.js';
import type { Typology } from '../model/state.js';
import type { Derived } from '../typology/derive.js';
import type { InstanceData } from './instance-data.js';
import type { Instance } from './load.js';

export interface PreparedInstance extends Instance {
  problem: Problem;
  /** Given, derived or, without municipal rules, one set. */
  typology: Typology;
  /** The valid plan that shows a derived typology to be feasible. */
  witness?: Assignment;
}

/**
 * Derives the typology if the instance has municipalities and none is given. That takes seconds, so it is done on
 * another thread, where `signal` can break it off.
 */
export async function prepareInstance(instance: Instance, signal?: AbortSignal): Promise<PreparedInstance> {
  const { rules, data } = instance;
  const { municipalityOf } = rules.territory;
  if (rules.typology || !municipalityOf) return withTypology(instance);
  const { Piscina } = await import('piscina');
  const filename = new URL('./derive-thread.js', import.meta.url).href;
  const threads = usableThreads({ workers: 1 });
  const pool = new Piscina({
    filename,
    minThreads: threads,
    maxThreads: threads,
    ...threadOptions(),
  });
  const task = [rules, municipalityOf, data.file];
  const derived: Derived | { refusal: string } = await pool.run(task, { signal }).finally(() => pool.destroy());
  if ('refusal' in derived) throw new InputError(derived.refusal);
  return withTypology(instance, derived);
}

export function withTypology(instance: Instance, derived?: Derived): PreparedInstance {
  const { rules, data } = instance;
  const typology = derived?.typology ?? rules.typology ?? singleSet(rules);
  const sets = territorialSets(rules, typology, typologyFile(data));
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  const hopeless = sets
    .filter(
      ({ graph, districts }) =>
        !fittingDistricts(sumOf(graph.population), range).includes(districts) ||
        graph.population.some((people) => people > range.upper),
    )
    .map(({ name }) => `${data.file}: set ${name} has no plan in range: its population, or one unit's, does not fit.`);
  const warnings = [...instance.warnings, ...hopeless];
  return { ...instance, problem: { ...rules, sets }, typology, witness: derived?.witness, warnings };
}

/** The file to name when a typology is at fault. */
export function typologyFile({ inputs, file }: InstanceData): string {
  return inputs.find(({ role }) => role === 'typology')?.path ?? file;
}
