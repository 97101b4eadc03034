import { Piscina } from 'piscina';
import { threadOptions } from './machine.js';

/**
 * Starts a fixed number of threads, each of which runs the default export of `module` on the tasks that it is given.
 * `threads` should come from `usableThreads`. The caller ends the threads with `destroy`.
 */
export function startThreads<Input, Output>(
  module: URL,
  threads: number,
  workerData?: unknown,
): Piscina<Input, Output> {
  return new Piscina<Input, Output>({
    filename: module.href,
    minThreads: threads,
    maxThreads: threads,
    idleTimeout: Number.POSITIVE_INFINITY,
    recordTiming: false,
    workerData,
    ...threadOptions(),
  });
}
