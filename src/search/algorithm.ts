import type { Assignment } from '../model/problem.js';
import type { UnitGraph } from '../model/unit-graph.js';
import type { DistrictCost } from './kernel/district-cost.js';
import type { Trace } from './kernel/trace.js';
import type { ParameterSchema, Parameters } from './parameters.js';
import type { Random } from './random.js';

/** One connected territorial set to divide into two or more districts. */
export interface Task {
  graph: UnitGraph;
  districts: number;
  price: DistrictCost;
  enforceRange: boolean;
  /** The set's share of the trial's budget, at least 1. Absent where L sets the length. */
  evaluations?: number;
  random: Random;
  trace: Trace;
}

export interface Found {
  assignment: Assignment;
  evaluations: number;
  /** The estimate that `T0: auto` made. */
  T0?: number;
}

/** What a grid and a results folder need of an algorithm, ours or a researcher's. */
export interface AlgorithmFacts {
  name: string;
  /** Rises whenever the same seed and parameters would give another plan, so that old results are not mixed in. */
  revision: number;
  parameters: ParameterSchema;
  /** Throws a ParameterError for values that are right alone and wrong together. */
  check?(parameters: Parameters, given: Readonly<Record<string, unknown>>): void;
  /** Roughly the evaluations that one set takes when L is given. */
  length?(parameters: Parameters): number;
  /** Of a researcher's algorithm: the hash of its code, which its trials' keys cover. */
  code?: string;
  /** It runs where its evaluations cannot be counted. */
  uncounted?: true;
}

/** By name. It has no prototype, so any text may be looked up. */
export type Catalogue = Readonly<Record<string, AlgorithmFacts>>;

export interface Algorithm extends AlgorithmFacts {
  search(task: Task, parameters: Parameters): Found;
}
