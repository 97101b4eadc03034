import type { CommandModule } from 'yargs';
import type { TuneResult } from '../commands/tune/tune.js';
import type { Lang } from '../drawing/words/lang.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';
import { OUT_IS_MISSING, type SweepArguments, wholeNumber, withSweepOptions } from './sweep-options.js';

const SURVIVORS_SHOWN = 20;

function survivorsTable(survivors: TuneResult['survivors']): string[] {
  const rows = survivors
    .slice(0, SURVIVORS_SHOWN)
    .map(
      ({ mean_rank, label, outcome }) =>
        `${(mean_rank?.toFixed(2) ?? '').padStart(9)}  ${label}${outcome === 'winner' ? '  (winner)' : ''}`,
    );
  if (survivors.length > rows.length) rows.push(`and ${survivors.length - rows.length} more in race.json`);
  const { seeds } = survivors[0];
  if (seeds === 0) return [];
  const heading = `${counted(survivors.length, 'survivor')} after ${counted(seeds, 'seed')}`;
  return [heading, 'mean rank  configuration', ...rows, ''];
}

function describe({ survivors, account, winnerFile, importance }: TuneResult): string[] {
  // A search over ranges keeps only its winner, which the account names.
  const table = importance ? [] : survivorsTable(survivors);
  return [...table, account, ...(winnerFile ? [`Winner:  ${winnerFile}`] : [])];
}

export const tuneCommand: CommandModule<object, SweepArguments & { budget?: number; lang?: Lang }> = {
  command: 'tune <experiment>',
  describe: "Find the best configuration: race an experiment's grid, or search its ranges",
  builder: (yargs) =>
    withSweepOptions(yargs)
      .option(
        'budget',
        wholeNumber(
          '--budget',
          "The most trials to use (default: a third of the full sweep's; with ranges, 200 and 100 more a parameter)",
        ),
      )
      .option('lang', LANG_OPTION)
      .example('$0 tune sweep.yaml --out race', ''),
  async handler({ experiment, out, ...options }) {
    if (out === undefined) throw new InputError(OUT_IS_MISSING);
    const { withProgressAndSignals, INTERRUPTED } = await import('./long-running.js');
    const result = await withProgressAndSignals(async (hooks) => {
      const { tuneExperiment } = await import('../commands/tune/tune.js');
      return tuneExperiment(experiment, { ...options, out, ...hooks });
    });
    if (!result) return;
    console.log(describe(result).join('\n'));
    if (result.failed > 0) {
      console.error(
        `${counted(result.failed, 'trial')} failed, and ranked last: see the \`error\` column of trials.csv. The same command retries them.`,
      );
    }
    process.exitCode = result.stopped ? INTERRUPTED : Math.min(1, result.failed);
  },
};
