// Runs the Pareto search on a pool of threads, and stops it at a deadline or on a signal.

import type { Piscina } from 'piscina';
import { startThreads } from '../../files/thread-pool.js';
import type { EvolutionJob, EvolutionResult } from '../../pareto/job.js';
import type { JobRunner } from '../../pareto/scheduler.js';
import type { Incumbent, ParetoSearch } from '../../pareto/search.js';
import type { SolveThreadData } from './thread.js';

export interface SearchLimits {
  /** On the clock of `performance.now()`. */
  deadline: number;
  evaluations: number;
  seed: number;
  threads: number;
  signal?: AbortSignal;
}

export type StopReason = 'seconds' | 'evaluations' | 'target' | 'signal' | 'nothing_to_search';

export async function runSearch(
  search: ParetoSearch,
  limits: SearchLimits,
  onImprovement: (incumbent: Incumbent) => void,
): Promise<Incumbent & { stoppedBy: StopReason }> {
  const { deadline, threads, signal } = limits;
  const { objective, mean, lower, upper } = search.costs;
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const data: SolveThreadData = { objective, range: { mean, lower, upper }, stopFlag };
  let pool: Piscina<EvolutionJob, EvolutionResult> | undefined;
  const runner: JobRunner = {
    threads,
    run(job) {
      pool ??= startThreads(new URL('./thread.js', import.meta.url), threads, data);
      return pool.run(job);
    },
    isStopped: () => stopFlag[0] === 1,
  };
  const timer = setInterval(() => {
    if (performance.now() >= deadline || signal?.aborted) Atomics.store(stopFlag, 0, 1);
  }, 20);
  const incumbent = await search.run(runner, limits, onImprovement).finally(() => {
    clearInterval(timer);
    return pool?.destroy();
  });

  let stoppedBy: StopReason = runner.isStopped() ? 'seconds' : 'evaluations';
  if (!search.hasChoices) stoppedBy = 'nothing_to_search';
  else if (signal?.aborted) stoppedBy = 'signal';
  else if (search.hasReachedTarget) stoppedBy = 'target';
  return { ...incumbent, stoppedBy };
}
