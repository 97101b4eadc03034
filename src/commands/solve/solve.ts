import type { Lang } from '../../drawing/words/lang.js';
import { checkOptions } from '../../experiment/options.js';
import { usableThreads } from '../../files/machine.js';
import { loadInstance } from '../../instance/load.js';
import type { Score } from '../../model/checker.js';
import { InputError } from '../../model/errors.js';
import { VERSION } from '../../version.js';
import { PlanFolder } from '../plan-folder.js';
import { type Outcome, searchInstance } from './search-instance.js';

const DEFAULT_SECONDS = 60;
/** How often `plan.csv` is brought up to date, so that even a killed run leaves a plan. */
const SAVE_EVERY_MS = 5000;

export interface SolveOptions {
  /** The folder for the plan and its map. */
  out: string;
  /** The folder that a name such as `mx:jalisco` means, in place of the cache. */
  data?: string;
  /** Of the map. */
  lang?: Lang;
  /** Counted from the call, loading included. 60 unless `evaluations` is given. */
  seconds?: number;
  evaluations?: number;
  /** Stop at a valid plan of this cost or less. */
  target?: number;
  seed?: number;
  /** Threads. The default is one for each core that the process may use. */
  workers?: number;
  /** Aborting it ends the search with the best plan so far. */
  signal?: AbortSignal;
  /** A line for the user, such as that a file went under another name. */
  onNotice?(message: string): void;
  /** Called for the first plan, and whenever a better one is found. */
  onImprovement?(best: Score & { evaluations: number; seconds: number }): void;
}

/** What `solution.json` holds: the plan's score, and how it was found. */
export interface Solution extends Score {
  instance: string;
  version: string;
  seed: number;
  evaluations: number;
  seconds: number;
  stopped_by: Outcome['stoppedBy'];
  /** Which territory is out of range, if the plan is not valid. */
  failure?: string;
}

/** Searches for the best valid plan on all cores, and writes the best plan that it found, valid or not. */
export async function solve(instance: string, options: SolveOptions): Promise<Solution & { files: string[] }> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  checkSolveOptions(options);
  const { evaluations = Infinity, target = -Infinity, seed = 1, signal, onNotice } = options;
  const seconds = options.seconds ?? (options.evaluations === undefined ? DEFAULT_SECONDS : Infinity);
  const loaded = await loadInstance(instance, options);
  const { data } = loaded;
  const typology = !data.typology && !!data.territory.municipalityOf;
  const folder = PlanFolder.open(options.out, data, { typology, lang: options.lang });
  const workers = usableThreads(options);

  let unsaved: Int32Array | undefined;
  const saver = setInterval(() => {
    try {
      if (unsaved) folder.savePlan(unsaved);
      unsaved = undefined;
    } catch {
      // The search goes on. If the fault lasts, the final write reports it.
    }
  }, SAVE_EVERY_MS);
  const limits = { deadline: started + 1000 * seconds, evaluations, target, seed, workers, signal };
  const outcome = await searchInstance(loaded, limits, ({ plan, score, evaluations }) => {
    unsaved = plan;
    options.onImprovement?.({ ...score, evaluations, seconds: elapsed() });
  }).finally(() => clearInterval(saver));

  const solution: Solution = {
    instance: data.name,
    version: VERSION,
    seed,
    evaluations: outcome.evaluations,
    seconds: elapsed(),
    stopped_by: outcome.stoppedBy,
    failure: outcome.failure,
    ...outcome.score,
    warnings: [...loaded.warnings, ...outcome.score.warnings],
  };
  const { files, notices } = await folder.saveAll({ ...outcome, account: solution });
  for (const notice of notices) onNotice?.(`Warning: ${notice}`);
  return { ...solution, files };
}

function checkSolveOptions({ out, workers, seconds, evaluations, target, seed }: SolveOptions): void {
  checkOptions({ out, workers });
  const faults = [
    seconds !== undefined && !(seconds > 0) && '--seconds must be a number above 0.',
    evaluations !== undefined &&
      !(Number.isSafeInteger(evaluations) && evaluations > 0) &&
      '--evaluations must be a whole number from 1 up.',
    target !== undefined && !Number.isFinite(target) && '--target must be a number, with a point for decimals.',
    seed !== undefined && !Number.isSafeInteger(seed) && '--seed must be a whole number.',
  ].filter(Boolean);
  if (faults.length > 0) throw new InputError(faults.join('\n'));
}
