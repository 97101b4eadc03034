import { LIMITS } from '../files/limits.js';
import { InputError } from '../model/errors.js';
import type { Shard } from './design.js';
import type { ExperimentOptions } from './instances.js';

export interface Progress {
  /** Trials on the disk, those of earlier runs included. */
  done: number;
  failed: number;
  total: number;
  /** Absent until there is something to judge by. */
  secondsLeft?: number;
}

export interface RunOptions extends ExperimentOptions {
  /** The results folder. */
  out: string;
  /** Threads. The default is one for each core that the process may use. */
  workers?: number;
  /** Runs only this part of the trials, and leaves the tables to a later plain run or report. */
  shard?: Shard;
  /** Sends the trials to workers through the Redis at this URL. */
  redis?: string;
  /** Seconds for which a lost Redis is waited for. */
  redisTimeout?: number;
  /** Seconds after which the run stops as if `signal` had aborted. */
  maxTime?: number;
  /** Seconds after which a trial fails. */
  trialTimeLimit?: number;
  /** Megabytes past which a trial fails. */
  trialMemoryLimit?: number;
  /** Set by a caller that writes the report next, unless `signal` aborts. An old one then gets no notice. */
  reportFollows?: boolean;
  onProgress?(progress: Progress): void;
}

/** A thread needs about this much to load the search. */
const LEAST_MEGABYTES = 32;

export function checkOptions(options: Partial<RunOptions>): void {
  const check = (flag: string, value: number | undefined, expected: string, accepts: (x: number) => boolean): void => {
    if (value !== undefined && !accepts(value)) throw new InputError(`${flag} must be ${expected}.`);
  };
  const wholeUpTo = (most: number) => (value: number) => Number.isInteger(value) && value >= 1 && value <= most;
  if (options.out === '') throw new InputError('--out must name a folder.');
  check('--workers', options.workers, `a whole number from 1 to ${LIMITS.workers}`, wholeUpTo(LIMITS.workers));
  check('--shard', options.shard?.count, 'K/N with a whole N', wholeUpTo(Number.MAX_SAFE_INTEGER));
  check('--shard', options.shard?.index, 'K/N with K from 1 to N, such as 2/8', wholeUpTo(options.shard?.count ?? 0));
  check('--max-time', options.maxTime, 'longer than 0', (value) => value > 0);
  check('--trial-time-limit', options.trialTimeLimit, 'longer than 0', (value) => value > 0);
  check('--redis-timeout', options.redisTimeout, 'longer than 0', (value) => value > 0);
  check(
    '--trial-memory-limit',
    options.trialMemoryLimit,
    `at least ${LEAST_MEGABYTES} MB`,
    (value) => value >= LEAST_MEGABYTES && Number.isFinite(value),
  );
}
