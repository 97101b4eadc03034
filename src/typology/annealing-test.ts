// A derived typology is useful only if the document's own annealing can find a plan in range under it. This file tests
// that for one candidate set.
import { divisionsOf } from '../model/divisions.js';
import { costsOf, measureDistricts } from '../model/measure.js';
import type { Range } from '../model/objective.js';
import { contract } from '../model/unit-graph.js';
import { resolveParameters } from '../search/algorithms.js';
import { CostModel } from '../search/cost-model.js';
import { annealing } from '../search/definitions/annealing.js';
import { Random } from '../search/random.js';
import type { Witness } from './set-units.js';

/** These budgets are below a set's share of a default trial, so that a set that passes has a margin. */
const EVALUATIONS_PER_UNIT = 500;
const MOST_EVALUATIONS = 100_000;
const RUNS = 6;

/**
 * Tests whether some of the witness's districts make a usable set. They do if each of a few short runs of the
 * document's annealing comes into range, with no more exceptions or fractions than the witness has.
 */
export function annealingSucceeds(witness: Witness, districts: number[], unitOf: Int32Array, range: Range): boolean {
  const { rules, plan } = witness;
  const { territory, objective } = rules;
  const numbers = new Map<number, number>();
  const municipalities = new Set<number>();
  const labels = unitOf.map((unit, section) => {
    if (!districts.includes(plan[section])) return -1;
    if (!numbers.has(unit)) numbers.set(unit, numbers.size);
    municipalities.add(territory.municipalityOf[section]);
    return numbers.get(unit) as number;
  });
  const graph = contract(territory, labels, numbers.size);
  const task = {
    graph,
    districts: districts.length,
    costs: new CostModel(objective, range),
    enforceRange: true,
    evaluations: Math.min(MOST_EVALUATIONS, EVALUATIONS_PER_UNIT * numbers.size),
  };
  const parameters = resolveParameters(annealing, {}, objective);
  const known = divisionsOf(territory, plan, range);

  for (let run = 0; run < (municipalities.size > 1 ? RUNS : 1); run++) {
    const { assignment } = annealing.search({ ...task, random: new Random('rehearsal', run) }, parameters);
    if (costsOf(measureDistricts(graph, assignment, districts.length), range, objective).out_of_range > 0) return false;
    const whole = plan.map((district, section) =>
      labels[section] < 0 ? district : districts[assignment[labels[section]]],
    );
    const found = divisionsOf(territory, whole, range);
    if (found.fractions > known.fractions || found.exceptions.length > known.exceptions.length) return false;
  }
  return true;
}
