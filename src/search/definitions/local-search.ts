// The option `local_search` of `sa` and `abc`. Its loop is in kernel/local-search.ts.

import type { SearchResult, SearchTask } from '../algorithm.js';
import { runInKernel } from '../kernel-task.js';

/** Improves what another search has found. The local search's moves are added to its evaluations. */
export function withLocalSearch(task: SearchTask, found: SearchResult): SearchResult {
  const improved = runInKernel(task, ({ api, sendInts }, work) => api.searchLocally(work, sendInts(found.assignment)));
  return { ...found, assignment: improved.assignment, evaluations: found.evaluations + improved.evaluations };
}
