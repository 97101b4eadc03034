import type { CommandModule } from 'yargs';
import type { TuneResult } from '../commands/tune/tune.js';
import type { Lang } from '../drawing/words/lang.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';
import { type SweepArguments, single, withSweepOptions } from './sweep-options.js';

const SURVIVORS_SHOWN = 20;

function describe({ survivors, account, winnerFile }: TuneResult): string[] {
  const rows = survivors
    .slice(0, SURVIVORS_SHOWN)
    .map(
      ({ mean_rank, label, outcome }) =>
        `${(mean_rank?.toFixed(2) ?? '').padStart(9)}  ${label}${outcome === 'winner' ? '  (winner)' : ''}`,
    );
  if (survivors.length > rows.length) rows.push(`and ${survivors.length - rows.length} more in race.json`);
  const { seeds } = survivors[0];
  const table =
    seeds > 0
      ? [
          `${counted(survivors.length, 'survivor')} after ${counted(seeds, 'seed')}`,
          'mean rank  configuration',
          ...rows,
          '',
        ]
      : [];
  return [...table, account, ...(winnerFile ? [`Winner:  ${winnerFile}`] : [])];
}

export const tuneCommand: CommandModule<object, SweepArguments & { budget?: number; lang?: Lang }> = {
  command: 'tune <experiment>',
  describe: "Race an experiment's grid, dropping configurations as they are shown to be worse",
  builder: (yargs) =>
    withSweepOptions(yargs)
      .option('budget', single("The most trials to use (default: a third of the full sweep's)", Number))
      .option('lang', LANG_OPTION)
      .example('$0 tune sweep.yaml --out race', ''),
  async handler({ experiment, out, ...options }) {
    if (out === undefined) throw new InputError('Name the results folder with --out.');
    const { attend, INTERRUPTED } = await import('./attend.js');
    const result = await attend(async (hooks) => {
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
