// The parameters of `abc`, the document's artificial bee colony. Its loop is in kernel/colony/.

import type { Algorithm } from '../algorithm.js';
import { runInKernel } from '../kernel-task.js';
import { commonParameters, LOCAL_SEARCH, MAX_EVALUATIONS, wholeNumber } from '../parameters.js';

type Values = { M: number; N: number; L?: number };

export const beeColony: Algorithm = {
  name: 'abc',
  revision: 1,
  parameters: {
    ...commonParameters(false),
    M: wholeNumber('Food sources', 2, 10_000, 10),
    N: wholeNumber('Iterations without change before a scout replaces a source', 1, MAX_EVALUATIONS, 300),
    L: wholeNumber('Iterations in each set, in place of evaluations', 1, MAX_EVALUATIONS),
    local_search: LOCAL_SEARCH,
  },
  length(parameters) {
    const { M, L } = parameters as Required<Values>;
    return M + 2 * M * L;
  },
  search(task, parameters) {
    const { M, N, L = Infinity } = parameters as Values;
    return runInKernel(task, ({ api }, work) => api.runBeeColony(work, M, N, L));
  },
};
