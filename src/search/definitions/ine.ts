// The parameters of `ine-sa` and `abc-rs`, the two programs of INE's manual. Their loops are in kernel/ine/.

import type { Algorithm } from '../algorithm.js';
import { HYBRID_COOLING } from '../kernel/ine/abc-rs.js';
import { ANNEALING_COOLING } from '../kernel/ine/annealing.js';
import { Cooling, type CoolingRules } from '../kernel/ine/cooling.js';
import { runInKernel } from '../kernel-task.js';
import {
  checkTemperatures,
  commonParameters,
  coolingParameters,
  MAX_EVALUATIONS,
  type ParameterSchema,
  wholeNumber,
} from '../parameters.js';

type Values = { T0: number; Tf: number; alpha: number; L?: number; M: number };

/** INE's manual, equation 2.2. */
const RANGE_PENALTY = 10;

function sharedParameters(T0: number): ParameterSchema {
  return {
    ...commonParameters(false, RANGE_PENALTY),
    ...coolingParameters({ T0, Tf: 0.0003, alpha: 0.9 }),
    L: wholeNumber('Steps at each temperature in each set, in place of evaluations', 1, MAX_EVALUATIONS),
  };
}

function mostEvaluations(rules: CoolingRules, { T0, Tf, alpha, L = 0, M = 1 }: Values): number {
  return new Cooling(rules, T0, Tf, alpha).mostEvaluations(L, M);
}

export const ineAnnealing: Algorithm = {
  name: 'ine-sa',
  revision: 1,
  parameters: sharedParameters(10),
  check: checkTemperatures,
  length: (parameters) => mostEvaluations(ANNEALING_COOLING, parameters as Values),
  search(task, parameters) {
    const { T0, Tf, alpha, L = Infinity } = parameters as Values;
    return runInKernel(task, ({ api }, work) => api.runIneAnnealing(work, T0, Tf, alpha, L));
  },
};

export const abcRs: Algorithm = {
  name: 'abc-rs',
  revision: 1,
  parameters: { ...sharedParameters(1), M: wholeNumber('Members of the colony', 2, 10_000, 10) },
  check: checkTemperatures,
  length: (parameters) => mostEvaluations(HYBRID_COOLING, parameters as Values),
  search(task, parameters) {
    const { T0, Tf, alpha, L = Infinity, M } = parameters as Values;
    return runInKernel(task, ({ api }, work) => api.runAbcRs(work, T0, Tf, alpha, L, M));
  },
};
