import { InputError } from '../model/errors.js';
import { fittingDistricts, rangeOf, sumOf } from '../model/objective.js';
import type { Assignment, Problem } from '../model/problem.js';
import { applySeparation, type Separation, separationWarnings } from '../model/separation.js';
import { singleSet, territorialSets } from '../model/sets.js';
import { type Derived, deriveTypology } from '../typology/derive.js';
import type { InstanceData, Typology } from './instance-data.js';
import { readInstance } from './instance-file.js';

/** An instance ready to be searched. */
export interface Instance {
  data: InstanceData;
  problem: Problem;
  separation: Separation;
  /** Given, derived or, without municipal rules, one set. */
  typology: Typology;
  /** The valid plan that shows a derived typology to be feasible. */
  witness?: Assignment;
  warnings: string[];
}

/**
 * Reads an instance file, or `demo`, and derives its typology if it has municipalities and none is given.
 * That takes seconds, so it is done on another thread, where `signal` can break it off.
 */
export async function loadInstance(source: string, signal?: AbortSignal): Promise<Instance> {
  const data = await readInstance(source);
  const { municipalityOf } = data.territory;
  if (data.typology || !municipalityOf) return prepareInstance(data);
  const { Piscina } = await import('piscina');
  const filename = new URL('../../dist/instance/derive-thread.js', import.meta.url).href;
  const pool = new Piscina({ filename, minThreads: 1, maxThreads: 1 });
  const task = [applySeparation(data).rules, municipalityOf, data.file];
  const derived: Derived | { refusal: string } = await pool.run(task, { signal }).finally(() => pool.destroy());
  if ('refusal' in derived) throw new InputError(derived.refusal);
  return prepareInstance(data, derived);
}

export function prepareInstance(data: InstanceData, derived?: Derived): Instance {
  const { rules, separation } = applySeparation(data);
  const { municipalityOf, population } = rules.territory;
  const { typology, witness } =
    !rules.typology && municipalityOf
      ? (derived ?? deriveTypology(rules, municipalityOf, data.file))
      : { typology: rules.typology ?? singleSet(rules), witness: undefined };
  const sets = territorialSets(rules, typology, typologyFile(data));

  const range = rangeOf(population, rules.districts, rules.objective.tolerance);
  const hopeless = sets
    .filter(
      ({ graph, districts }) =>
        !fittingDistricts(sumOf(graph.population), range).includes(districts) ||
        graph.population.some((people) => people > range.upper),
    )
    .map(({ name }) => `${data.file}: set ${name} has no plan in range: its population, or one unit's, does not fit.`);
  const warnings = [...data.warnings, ...separationWarnings(data.file, separation), ...hopeless];
  return { data, problem: { ...rules, sets }, separation, typology, witness, warnings };
}

/** The file to name when a typology is at fault. */
export function typologyFile({ inputs, file }: InstanceData): string {
  return inputs.find(({ role }) => role === 'typology')?.path ?? file;
}
