import { dirname, join, sep } from 'node:path';
import type { CommandModule } from 'yargs';
import type { SolveOptions } from '../commands/solve/options.js';
import type { Solution } from '../commands/solve/solution.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { districtTable, standingOf } from './score-output.js';
import { beyondLimits, frontTable, remarks } from './solve-output.js';
import { duration, INSTANCE, OPTIONS, STATES_FOLDER, single, wholeNumber } from './sweep-options.js';
import { print, warn, whole } from './text.js';

type Arguments = Omit<SolveOptions, 'signal' | 'onImprovement' | 'onNotice'> & { instance: string };

const REASONS: Record<Solution['stopped_by'], string> = {
  seconds: 'The time ran out',
  evaluations: 'The budget was spent',
  target: 'The target was reached',
  signal: 'Interrupted',
  nothing_to_search: 'No set has two districts, so the search ended',
};

/** Shows the best plan so far on standard error: one line that changes on a terminal, a line a second in a log. */
function showBest(): Pick<SolveOptions, 'onImprovement' | 'onNotice'> & { stop(): void } {
  const isTTY = process.stderr.isTTY && process.env.TERM !== 'dumb';
  let best = 'none yet';
  let shown = best;
  const show = (): void => {
    const line = `${(performance.now() / 1000).toFixed(0).padStart(4)} s  best: ${best}`;
    if (isTTY) process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    else if (best !== shown) console.error(line);
    shown = best;
  };
  const timer = setInterval(show, isTTY ? 200 : 1000);
  return {
    onImprovement: (score) => {
      best = standingOf(score);
    },
    onNotice: (message) => console.error(isTTY ? `\r\x1b[K${message}` : message),
    stop: () => {
      clearInterval(timer);
      if (isTTY) process.stderr.write('\r\x1b[K');
      else show();
    },
  };
}

async function handler(argv: Arguments): Promise<void> {
  const { withProgressAndSignals, INTERRUPTED } = await import('./long-running.js');
  const solution = await withProgressAndSignals(async ({ signal }) => {
    const { solve } = await import('../commands/solve/solve.js');
    const { stop, ...hooks } = showBest();
    return solve(argv.instance, { ...argv, signal, ...hooks }).finally(stop);
  });
  if (!solution) return;
  const { stopped_by, seconds, evaluations, failure, files } = solution;
  warn(solution.warnings);
  print([
    ...districtTable(solution),
    '',
    ...frontTable(solution),
    `${REASONS[stopped_by]} after ${seconds.toFixed(1)} s and ${whole(evaluations)} evaluations.`,
    `The best plan is ${standingOf(solution)}.`,
    ...remarks(solution),
    ...new Set(files.map((file) => `  ${dirname(file) === join(argv.out, 'front') ? dirname(file) + sep : file}`)),
  ]);
  if (failure) console.error(`No valid plan was found. ${failure}`);
  const isFound = solution.within_limits ?? solution.valid;
  if (solution.valid && !isFound) console.error(beyondLimits(solution));
  process.exitCode = stopped_by === 'signal' ? INTERRUPTED : isFound ? 0 : 1;
}

export const solveCommand: CommandModule<object, Arguments> = {
  command: 'solve <instance>',
  describe: 'Search for the best valid plan on all cores',
  builder: (yargs) =>
    yargs
      .positional('instance', INSTANCE)
      .options({
        out: { ...single('The folder for the plan, its table and its map', String), demandOption: true },
        seconds: single('Stop after this long (default: 60, unless --evaluations is given)', duration('--seconds')),
        evaluations: wholeNumber(
          '--evaluations',
          'Stop after so many candidate plans; the result then repeats exactly',
        ),
        target: single('Stop at a valid plan of this cost or less', Number),
        front: {
          describe: 'Also write the plans that no other beats in exceptions, fractions and f at once',
          type: 'boolean',
        },
        'max-exceptions': wholeNumber('--max-exceptions', 'Find the lowest f with at most so many exceptions'),
        'max-fractions': wholeNumber('--max-fractions', 'Find the lowest f with at most so many fractions'),
        from: single("Improve this plan: a table of sections and districts, or a reference's label", String),
        column: single("That table's column of districts, where several could be", String),
        seed: wholeNumber('--seed', 'The random seed (default: 1)'),
        workers: OPTIONS.workers,
        data: STATES_FOLDER,
        lang: LANG_OPTION,
      })
      .example('$0 solve mx:jalisco --out best --seconds 30', ''),
  handler,
};
