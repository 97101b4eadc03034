// Trials are independent, so this folder runs them on one thread for each core. A trial that throws, hangs or takes too
// much memory must fail alone, without ending the sweep: pool.ts sees to that. task.ts puts each problem in shared
// memory, so that more threads need no more copies. This file feeds trials to the threads, behind the `Executor`
// interface.
import { setMaxListeners } from 'node:events';
import type { Executor, ExecutorOptions } from '../executor.js';
import { performPluginTrial } from '../plugins/perform.js';
import { type PoolOptions, ThreadPool } from './pool.js';
import { type SharedProblem, shareProblem } from './task.js';

/** Runs trials on this machine. */
export function threadExecutor(options: ExecutorOptions & PoolOptions): Executor {
  const pool = new ThreadPool(options);
  const problems = new Map([...options.problems].map(([name, problem]) => [name, shareProblem(problem)]));
  return {
    async execute(trials, report, signal): Promise<void> {
      const queue = trials[Symbol.iterator]();
      const failure = new AbortController();
      const stop = AbortSignal.any([signal, failure.signal]);
      setMaxListeners(0, stop);
      // Each thread has a loop of its own, so that no trial is taken from the iterator before it can start.
      const feedThread = async (): Promise<void> => {
        while (!stop.aborted) {
          const { done, value: trial } = queue.next();
          if (done) return;
          const problem = problems.get(trial.instance) as SharedProblem;
          const plugin = options.plugins?.get(trial.algorithm);
          const outcome = await (plugin
            ? performPluginTrial(plugin, problem, trial, options, stop)
            : pool.perform({ trial, problem }, options.trialTimeLimit, stop));
          if (outcome && !failure.signal.aborted) report(trial, outcome);
        }
      };
      await Promise.all(
        Array.from({ length: options.threads }, () => feedThread().catch((error) => failure.abort(error))),
      );
      failure.signal.throwIfAborted();
    },
    close: () => pool.close(),
  };
}
