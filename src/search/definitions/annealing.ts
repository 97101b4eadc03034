// The parameters of `sa`, the document's simulated annealing. Its loop is in kernel/annealing.ts.

import type { Algorithm } from '../algorithm.js';
import { AUTO_T0, countTemperatures } from '../kernel/annealing.js';
import { runInKernel } from '../kernel-task.js';
import {
  checkTemperatures,
  commonParameters,
  coolingParameters,
  LOCAL_SEARCH,
  MAX_EVALUATIONS,
  wholeNumber,
} from '../parameters.js';

type Values = { T0: number | 'auto'; Tf: number; alpha: number; L?: number };

/** A typical result of `T0: auto`. It is used only to estimate how long a sweep will take. */
const USUAL_T0 = 30;

export const annealing: Algorithm = {
  name: 'sa',
  revision: 1,
  parameters: {
    ...commonParameters(false),
    ...coolingParameters({ T0: 'auto', Tf: 0.003, alpha: 0.95 }),
    L: wholeNumber('Proposals at each temperature in each set, in place of evaluations', 1, MAX_EVALUATIONS),
    local_search: LOCAL_SEARCH,
  },
  check: checkTemperatures,
  length(parameters) {
    const { T0, Tf, alpha, L } = parameters as Required<Values>;
    return L * countTemperatures(T0 === 'auto' ? Math.max(USUAL_T0, Tf) : T0, Tf, alpha);
  },
  search(task, parameters) {
    const { T0, Tf, alpha, L = Infinity } = parameters as Values;
    return runInKernel(task, ({ api }, work) => api.anneal(work, T0 === 'auto' ? AUTO_T0 : T0, Tf, alpha, L));
  },
};
