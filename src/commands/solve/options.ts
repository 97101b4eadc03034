import type { Lang } from '../../drawing/words/lang.js';
import { checkOptions, DURATION_RULE } from '../../experiment/options.js';
import type { Score } from '../../model/checker.js';
import type { DivisionCounts } from '../../model/divisions.js';
import { InputError } from '../../model/errors.js';
import { checkOptionValues, numberRule, SEED_RULE, wholeNumberRule } from '../../model/value-rule.js';

export interface SolveOptions {
  /** The folder for the plan and its map. */
  out: string;
  /** The folder that a name such as `mx:jalisco` means, in place of the cache. */
  data?: string;
  /** The language of the map and the chart. */
  lang?: Lang;
  /** The time limit, loading included. The default is 60, or no limit if `evaluations` is given. */
  seconds?: number;
  evaluations?: number;
  /** Stop at a valid plan of this cost or less. */
  target?: number;
  seed?: number;
  /** The number of threads. The default is one for each core that the process may use. */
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
  /** Gets each line for the user, such as that a file went under another name. */
  onNotice?(message: string): void;
  /** Called for the first plan, and whenever a better one is found. */
  onImprovement?(best: Score & { evaluations: number; seconds: number }): void;
}

/** Undefined if neither count has a limit. */
export function limitsOf({ maxExceptions, maxFractions }: SolveOptions): DivisionCounts | undefined {
  if (maxExceptions === undefined && maxFractions === undefined) return undefined;
  return { exceptions: maxExceptions ?? Infinity, fractions: maxFractions ?? Infinity };
}

export function checkSolveOptions(options: SolveOptions): void {
  const { out, workers, seconds, evaluations, target, seed, maxExceptions, maxFractions, from, column } = options;
  checkOptions({ out, workers });
  checkOptionValues([
    ['--seconds', seconds, { ...DURATION_RULE, expected: 'a number above 0' }],
    ['--evaluations', evaluations, wholeNumberRule(1)],
    ['--max-exceptions', maxExceptions, wholeNumberRule(0)],
    ['--max-fractions', maxFractions, wholeNumberRule(0)],
    ['--target', target, numberRule('a number, with a point for decimals')],
    ['--seed', seed, SEED_RULE],
  ]);
  if (from === '') throw new InputError("--from must name a plan's file or a reference.");
  if (column !== undefined && from === undefined) throw new InputError('--column needs a table. Name it with --from.');
}
