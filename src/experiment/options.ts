// The options of `run` and `tune`, as the library takes them. The command line parses its flags into the same names.
import { LIMITS } from '../files/limits.js';
import { InputError } from '../model/errors.js';
import { checkOptionValues, numberRule, valueRule, wholeNumberRule } from '../model/value-rule.js';
import type { Shard } from './design.js';
import type { ExperimentOptions } from './instances.js';
import type { OverrideOptions } from './overrides.js';

export interface Progress {
  /** The trials that are on the disk, including those of earlier runs. */
  done: number;
  failed: number;
  total: number;
  /** The estimate is absent until a trial of this run has ended. */
  secondsLeft?: number;
}

export interface RunOptions extends ExperimentOptions, OverrideOptions {
  /** The results folder. */
  out: string;
  /** The number of threads. The default is one for each core that the process may use. */
  workers?: number;
  /** Runs only this part of the trials, and leaves the tables to a later plain run or report. */
  shard?: Shard;
  /** Sends the trials to workers through the Redis at this URL. */
  redis?: string;
  /** The seconds that the run waits for a lost Redis to return. */
  redisTimeout?: number;
  /** The seconds after which the run stops as if `signal` had aborted. */
  maxTime?: number;
  /** The seconds after which a trial fails. */
  trialTimeLimit?: number;
  /** The megabytes of memory above which a trial fails. */
  trialMemoryLimit?: number;
  /**
   * The caller will write the report next unless `signal` aborts, so the run need not say that the old one is stale.
   */
  reportFollows?: boolean;
  onProgress?(progress: Progress): void;
}

/** A thread needs about this many megabytes to load the search. */
const LEAST_MEGABYTES = 32;

export const DURATION_RULE = valueRule('longer than 0', {
  numbers: { type: 'number', exclusiveMinimum: 0 },
  constants: [Infinity],
});

/** Checks the options that are given. `solve` and `worker` pass the few that they share with `run`. */
export function checkOptions(options: Partial<RunOptions>): void {
  const { out, workers, shard, maxTime, trialTimeLimit, redisTimeout, trialMemoryLimit } = options;
  if (out === '') throw new InputError('--out must name a folder.');
  checkOptionValues([
    ['--workers', workers, wholeNumberRule(1, LIMITS.workers)],
    ['--shard', shard?.count, { ...wholeNumberRule(1), expected: 'K/N with a whole N' }],
    ['--shard', shard?.index, { ...wholeNumberRule(1, shard?.count), expected: 'K/N with K from 1 to N, such as 2/8' }],
    ['--max-time', maxTime, DURATION_RULE],
    ['--trial-time-limit', trialTimeLimit, DURATION_RULE],
    ['--redis-timeout', redisTimeout, DURATION_RULE],
    [
      '--trial-memory-limit',
      trialMemoryLimit,
      numberRule(`at least ${LEAST_MEGABYTES} MB`, { minimum: LEAST_MEGABYTES }),
    ],
  ]);
}
