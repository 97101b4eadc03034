import type { Lang } from '../../drawing/words/lang.js';
import { checkOptions } from '../../experiment/options.js';
import type { Score } from '../../model/checker.js';
import { InputError } from '../../model/errors.js';

export interface SolveOptions {
  /** The folder for the plan and its map. */
  out: string;
  /** The folder that a name such as `mx:jalisco` means, in place of the cache. */
  data?: string;
  /** Of the map and the chart. */
  lang?: Lang;
  /** Counted from the call, loading included. 60 unless `evaluations` is given. */
  seconds?: number;
  evaluations?: number;
  /** Stop at a valid plan of this cost or less. */
  target?: number;
  seed?: number;
  /** Threads. The default is one for each core that the process may use. */
  workers?: number;
  /** Also search for, and write, the plans that no other beats in exceptions, fractions and f at once. */
  front?: boolean;
  /** With either limit, the best plan is the one of lowest f within them. */
  maxExceptions?: number;
  maxFractions?: number;
  /** A plan to improve: its file, or a reference's label. */
  from?: string;
  /** That file's column of districts, where several could be. */
  column?: string;
  /** Aborting it ends the search with the best plan so far. */
  signal?: AbortSignal;
  /** A line for the user, such as that a file went under another name. */
  onNotice?(message: string): void;
  /** Called for the first plan, and whenever a better one is found. */
  onImprovement?(best: Score & { evaluations: number; seconds: number }): void;
}

export function checkSolveOptions(options: SolveOptions): void {
  const { out, workers, seconds, evaluations, target, seed, maxExceptions, maxFractions, from, column } = options;
  checkOptions({ out, workers });
  const whole = (flag: string, value: number | undefined, least: number): string | false =>
    value !== undefined &&
    !(Number.isSafeInteger(value) && value >= least) &&
    `${flag} must be a whole number from ${least} up.`;
  const faults = [
    seconds !== undefined && !(seconds > 0) && '--seconds must be a number above 0.',
    whole('--evaluations', evaluations, 1),
    whole('--max-exceptions', maxExceptions, 0),
    whole('--max-fractions', maxFractions, 0),
    target !== undefined && !Number.isFinite(target) && '--target must be a number, with a point for decimals.',
    seed !== undefined && !Number.isSafeInteger(seed) && '--seed must be a whole number.',
    from === '' && "--from must name a plan's file or a reference.",
    column !== undefined && from === undefined && '--column needs a table. Name it with --from.',
  ].filter(Boolean);
  if (faults.length > 0) throw new InputError(faults.join('\n'));
}
