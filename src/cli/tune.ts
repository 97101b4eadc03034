import type { CommandModule } from 'yargs';
import type { Lang } from '../drawing/words/lang.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';
import { OUT_IS_MISSING, type SweepArguments, wholeNumber, withSweepOptions } from './sweep-options.js';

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
      .example('$0 tune sweep.yaml --out out/race', '')
      .example('$0 tune tuning-ranges --budget 300 --out out/search', ''),
  async handler({ experiment, out, ...options }) {
    if (out === undefined) throw new InputError(OUT_IS_MISSING);
    const { withProgressAndSignals, INTERRUPTED } = await import('./long-running.js');
    const result = await withProgressAndSignals(async (hooks) => {
      const { tuneExperiment } = await import('../commands/tune/tune.js');
      return tuneExperiment(experiment, { ...options, out, ...hooks });
    });
    if (!result) return;
    if (result.failed > 0) {
      console.error(
        `${counted(result.failed, 'trial')} failed, and ranked last: see the \`error\` column of trials.csv. The same command retries them.`,
      );
    }
    process.exitCode = result.stopped ? INTERRUPTED : Math.min(1, result.failed);
    const { printAnswer, readAnswer } = await import('./answer.js');
    const answer = readAnswer(out, options.lang);
    // A race that ran every trial is reported as a sweep, whose answer does not name the race's pick.
    const account = answer.isOfTuning ? [] : [result.account];
    printAnswer(out, answer, {
      lang: options.lang,
      files: [...account, ...(result.winnerFile ? [`Winner:  ${result.winnerFile}`] : [])],
      reported: ['failures', 'budgets', 'objectives'],
    });
  },
};
