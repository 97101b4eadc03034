// An algorithm divides one territorial set into districts. It has a name, a schema of parameters and a search function,
// and `algorithms.ts` lists the five that are built in. definitions/ holds their parameters, and kernel/ their loops.
// A search reads no files and prints nothing, and the same random stream always gives the same plan.

import type { Graph } from '../model/graph.js';
import type { Assignment } from '../model/problem.js';
import type { CostModel } from './cost-model.js';
import type { ParameterSchema, Parameters } from './parameters.js';
import type { Random } from './random.js';

/** One connected territorial set to divide into two or more districts. */
export interface SearchTask {
  graph: Graph;
  districts: number;
  costs: CostModel;
  enforceRange: boolean;
  /** The set's share of the trial's budget, at least 1. It is absent where L sets the length of the search. */
  evaluations?: number;
  random: Random;
}

export interface SearchResult {
  assignment: Assignment;
  evaluations: number;
  /** The size of the best plan's districts at points along the search, laid out as `points` in kernel/trace.ts. */
  trace: Float64Array;
  /** The estimate that `T0: auto` made. */
  T0?: number;
}

/** What a grid and a results folder need to know of an algorithm, whether it is built in or a plug-in. */
export interface AlgorithmFacts {
  name: string;
  /** Raise it whenever the same seed and parameters would give another plan, so that old results are not mixed in. */
  revision: number;
  parameters: ParameterSchema;
  /** Throws a ParameterError for values that are right alone and wrong together. */
  check?(parameters: Parameters, given: Readonly<Record<string, unknown>>): void;
  /** Roughly the evaluations that one set takes when L is given. */
  length?(parameters: Parameters): number;
  /** The hash of a plug-in's code. The keys of its trials cover it. */
  code?: string;
  /** Set for a plug-in that runs as a command, whose evaluations cannot be counted. */
  uncounted?: true;
}

/** Algorithms by name. The object has no prototype, so any text may be looked up. */
export type Catalogue = Readonly<Record<string, AlgorithmFacts>>;

export interface Algorithm extends AlgorithmFacts {
  search(task: SearchTask, parameters: Parameters): SearchResult;
}
