// Runs one trial of a module or a command, and turns whatever goes wrong into the trial's outcome.
import { usableMemory } from '../../files/machine.js';
import type { Problem } from '../../model/problem.js';
import { decode } from '../encoding.js';
import { outcomeOf } from '../perform.js';
import type { SetsSearchResult } from '../search-sets.js';
import type { SharedProblem } from '../threads/task.js';
import type { Outcome, Trial } from '../trial.js';
import { searchByCommand } from './command.js';
import { declaredParameters } from './parameters.js';
import { type Plugin, PluginFailure } from './plugin.js';
import { type JobLimits, supervise } from './supervise.js';

/** Unlike a built-in algorithm, a researcher's may never end. */
const DEFAULT_LIMITS: JobLimits = {
  seconds: 3600,
  advice: ' That is the default: set another with --trial-time-limit.',
};

export interface PluginLimits {
  /** Trials that run at once, and share the machine's memory. */
  threads: number;
  trialTimeLimit?: number;
  trialMemoryLimit?: number;
}

/**
 * Runs a trial in a process of its own, and scores its plan in this one. Resolves with nothing if `signal` aborts
 * first.
 */
export async function performPluginTrial(
  algorithm: Plugin,
  { buffer }: SharedProblem,
  trial: Trial,
  { threads, trialTimeLimit, trialMemoryLimit }: PluginLimits,
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  const begin = performance.now();
  const problem = decode<Problem>(buffer);
  const limits = trialTimeLimit === undefined ? DEFAULT_LIMITS : { seconds: trialTimeLimit };
  try {
    const searched =
      'program' in algorithm
        ? await searchByCommand(algorithm, problem, trial, limits, signal)
        : await supervise<SetsSearchResult & { seconds: number }>(
            {
              module: {
                snapshot: algorithm.snapshot,
                problem: new Uint8Array(buffer).slice(),
                trial,
                parameters: declaredParameters(trial.parameters),
              },
              megabytes: trialMemoryLimit ?? Math.floor(usableMemory() / threads / 2 ** 20),
            },
            limits,
            signal,
          );
    return outcomeOf(problem, trial, searched, () => searched.seconds);
  } catch (error) {
    if (signal.aborted) return undefined;
    const { message } = error as Error;
    const cause = error instanceof PluginFailure ? `${algorithm.name} ${message}` : message;
    return { status: 'failed', error: cause, seconds: (performance.now() - begin) / 1000 };
  }
}
