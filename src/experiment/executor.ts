import type { Problem } from '../model/problem.js';
import type { Plugins } from './plugins/plugin.js';
import type { Outcome, Trial } from './trial.js';

export interface ExecutorOptions {
  /** The problems, by the name of their instance. */
  problems: ReadonlyMap<string, Problem>;
  /** The plug-ins that the experiment declares. Their code is never sent to Redis. */
  plugins?: Plugins;
  /** Seconds that one trial may run, counted from its start and not from its queueing. */
  trialTimeLimit?: number;
  /** Megabytes that one trial may use. */
  trialMemoryLimit?: number;
}

/** Runs trials somewhere: on this machine's threads, or on other machines through Redis. */
export interface Executor {
  /**
   * Starts the trials roughly in the order given, drawing them as they are needed, and reports each exactly once.
   * A trial that throws, passes a limit or takes its worker down is reported as failed. Resolves when all are
   * reported, or promptly after `signal` aborts, when unfinished trials go unreported. Rejects if `report` throws.
   * It can be called again once it has settled.
   */
  execute(
    trials: Iterable<Trial>,
    report: (trial: Trial, outcome: Outcome) => void,
    signal: AbortSignal,
  ): Promise<void>;
  close(): Promise<void>;
}
