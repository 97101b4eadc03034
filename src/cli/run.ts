import type { CommandModule } from 'yargs';
import type { Lang } from '../drawing/words/lang.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { InputError } from '../model/errors.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { OPTIONS, OUT_IS_MISSING, type SweepArguments, withSweepOptions } from './sweep-options.js';
import { print } from './text.js';

type Arguments = SweepArguments & { 'dry-run'?: boolean; report?: boolean; lang?: Lang };

/** Lists the parameters that all algorithms share, and then each algorithm's own. */
function parameterHelp(): string {
  const all = Object.values(ALGORITHMS).map(({ name, parameters }) => ({
    name,
    lines: Object.entries(parameters).map(
      ([key, { meaning, default: fallback }]) =>
        `  ${key.padEnd(20)}${meaning}${fallback === undefined ? '' : ` (default: ${fallback})`}`,
    ),
  }));
  const common = all[0].lines.filter((line) => all.every(({ lines }) => lines.includes(line)));
  const own = all.flatMap(({ name, lines }) => [`Of ${name}:`, ...lines.filter((line) => !common.includes(line))]);
  return ["Parameters in an experiment's grid:", ...common, ...own].join('\n');
}

async function dryRun(argv: Arguments): Promise<void> {
  const { estimateRun } = await import('../experiment/estimate.js');
  const { describeEstimate } = await import('./run-output.js');
  const estimate = await estimateRun(argv.experiment, { ...argv, onNotice: console.error });
  print(describeEstimate(estimate, argv.shard));
}

async function run(argv: Arguments): Promise<void> {
  const { experiment, out, shard } = argv;
  if (out === undefined) throw new InputError(OUT_IS_MISSING);
  if (argv.report && shard) {
    throw new InputError('--report needs every shard. Leave it out, and run `deslinde report` once they have ended.');
  }
  const { withProgressAndSignals, INTERRUPTED } = await import('./long-running.js');
  const result = await withProgressAndSignals(async (hooks) => {
    const { runExperiment } = await import('../commands/run.js');
    return {
      ...(await runExperiment(experiment, { ...argv, out, reportFollows: argv.report, ...hooks })),
      bySignal: hooks.signal.aborted,
    };
  });
  if (!result) return;
  const { describeFiles, describeShard, describeUnfinishedWork } = await import('./run-output.js');
  for (const line of describeUnfinishedWork(result)) console.error(line);
  process.exitCode = result.stopped ? INTERRUPTED : Math.min(1, result.failures.length);
  if (shard) return print([describeShard(out, shard, result)]);

  const { printAnswer, readAnswer } = await import('./answer.js');
  const { lang } = argv;
  // A user who pressed Ctrl-C should not wait for a report, but a run that reached --max-time still gets one.
  const { answer, page } =
    argv.report && !result.bySignal
      ? await (await import('../commands/report.js')).makeReport(out, { lang, onNotice: console.error })
      : { answer: readAnswer(out, lang), page: undefined };
  printAnswer(out, answer, { lang, page, files: describeFiles(out), reported: ['unfinished', 'failures'] });
}

export const runCommand: CommandModule<object, Arguments> = {
  command: 'run <experiment>',
  describe: 'Run the trials of an experiment that its results folder does not hold yet',
  builder: (yargs) =>
    withSweepOptions(yargs)
      .options({
        shard: OPTIONS.shard,
        report: { describe: 'Write the report afterwards, as `deslinde report` does', type: 'boolean' },
        lang: LANG_OPTION,
        'dry-run': { describe: 'Count the trials and estimate the time; write nothing', type: 'boolean' },
      })
      .example('$0 run sweep.yaml --out out/sweep --report', '')
      .example('$0 run calibration --set "a=[1, 2]" --replicates 6 --out short', '')
      .epilogue(parameterHelp()),
  handler: (argv) => (argv['dry-run'] ? dryRun(argv) : run(argv)),
};
