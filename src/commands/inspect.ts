// `inspect` shows how an instance was read and repaired, and explains its typology.

import type { LoadOptions } from '../instance/load.js';
import { loadInstance } from '../instance/load.js';
import type { BuildRecord } from '../instance/mexico/states.js';
import type { PreparedInstance } from '../instance/prepare.js';
import { prepareInstance } from '../instance/prepare.js';
import type { Reading } from '../instance/reading.js';
import { scorePlan } from '../model/checker.js';
import type { Objective } from '../model/objective.js';
import { rangeOf, sumOf } from '../model/objective.js';
import type { ReferenceScore } from '../model/references.js';
import { scoreReference } from '../model/references.js';
import type { Separation } from '../model/separation.js';
import { explainTypology, type TypologyExplanation } from '../typology/explain.js';

/** What `inspect --json` prints. */
export interface Inspection extends BuildRecord {
  name: string;
  synthetic: boolean;
  sections: number;
  borders: number;
  /** The number of connected pieces of the map, before islands are linked. */
  pieces: number;
  municipalities: number;
  population: number;
  districts: number;
  mean_population: number;
  objective: Objective;
  /** How the files were read. It is absent for `demo`, which is generated. */
  reading?: Reading;
  separation: Separation;
  typology: TypologyExplanation;
  /** The score of a valid plan, which proves that the derived typology is feasible. */
  witness?: { exceptions: number; fractions: number; objective: number };
  /** The plans that the instance names for comparison, scored by the checker. */
  references: ReferenceScore[];
  warnings: string[];
}

/** Returns what was read and repaired, and the typology with its reasons. */
export async function inspect(instance: string, options: LoadOptions = {}): Promise<Inspection> {
  return inspectionOf(await prepareInstance(await loadInstance(instance, options), options.signal));
}

export function inspectionOf({
  data,
  problem,
  separation,
  typology,
  witness,
  origin,
  checks,
  warnings,
}: PreparedInstance): Inspection {
  const { territory, districts, objective } = problem;
  const proof = witness && scorePlan(problem, witness);
  return {
    name: problem.name,
    synthetic: data.synthetic,
    sections: territory.ids.length,
    borders: territory.neighbours.length / 2,
    pieces: 1 + (data.reading?.islands.length ?? 0),
    municipalities: territory.municipalities.length,
    population: sumOf(territory.population),
    districts,
    mean_population: rangeOf(territory.population, districts, objective.tolerance).mean,
    objective,
    reading: data.reading,
    origin,
    checks,
    separation,
    typology: explainTypology(problem, typology),
    witness: proof && { exceptions: proof.exceptions, fractions: proof.fractions, objective: proof.objective },
    references: (data.references ?? []).map((reference) => scoreReference(problem, reference)),
    warnings,
  };
}
