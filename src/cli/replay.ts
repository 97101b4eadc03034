import type { CommandModule } from 'yargs';
import type { ReplayOptions } from '../commands/replay.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import type { ReplayResult } from '../experiment/replay/folder-check.js';
import { counted } from '../model/words.js';
import { OPTIONS, single, wholeNumber } from './sweep-options.js';
import { print, printJson } from './text.js';
import { ALLOW } from './worker.js';

const TRIALS_SHOWN = 10;

function differenceLines({ different, node_version, recorded_node_version }: ReplayResult): string[] {
  const lines = different
    .slice(0, TRIALS_SHOWN)
    .flatMap(({ trial, differences }) => [trial, ...differences.map((difference) => `  ${difference}`)]);
  if (different.length > TRIALS_SHOWN) lines.push(`and ${different.length - TRIALS_SHOWN} more, which --json lists`);
  if (different.length > 0 && node_version !== recorded_node_version) {
    lines.push(
      `The folder was last run on Node ${recorded_node_version}, and this is Node ${node_version}. In rare cases a last ` +
        'digit sends a search another way, so replay on that version to be sure.',
    );
  }
  return lines;
}

function describe(result: ReplayResult): string[] {
  const { replayed, plans_scored, different, last_digits, not_repeatable } = result;
  const agreement = replayed + plans_scored > 0 ? 'No difference from the record.' : 'So nothing is confirmed.';
  const verdict = different.length > 0 ? `${counted(different.length, 'trial differs', 'trials differ')}:` : agreement;
  const rounding =
    `${counted(last_digits.length, 'trial has', 'trials have')} other last digits in a cost, as between versions of ` +
    'Node. That is no real difference.';
  return [
    `Replayed ${counted(replayed, 'trial')} and scored ${counted(plans_scored, 'stored plan')}. ${verdict}`,
    ...differenceLines(result),
    ...(last_digits.length > 0 ? [rounding] : []),
    ...not_repeatable.map(
      ({ cause, count, trial }) =>
        `Cannot repeat ${trial}${count > 1 ? ` and ${count - 1} more like it` : ''}: ${cause}.`,
    ),
  ];
}

export const replayCommand: CommandModule<object, ReplayOptions & { folder: string; json?: boolean }> = {
  command: 'replay <folder> [trials..]',
  describe: 'Check a results folder: run trials again, score its plans afresh, and compare with the record',
  builder: (yargs) =>
    yargs
      .positional('folder', { describe: 'The results folder', type: 'string', demandOption: true })
      .positional('trials', { describe: 'Values of the column `trial` of trials.csv', type: 'string', array: true })
      .options({
        sample: wholeNumber('--sample', 'Replay this many trials (default: 20, unless trials are named)'),
        out: single("Write the one named trial's plan into this folder, as `score --out` does", String),
        allow: ALLOW,
        workers: OPTIONS.workers,
        lang: LANG_OPTION,
        json: { describe: 'Print JSON', type: 'boolean' },
      })
      .example('$0 replay out/sweep', '')
      .example('$0 replay out/sweep sa-7cfd7041b442ea0c-3 --out plan', ''),
  async handler({ folder, json, ...options }) {
    const { withProgressAndSignals } = await import('./long-running.js');
    const result = await withProgressAndSignals(async (hooks) => {
      const { replay } = await import('../commands/replay.js');
      return replay(folder, { ...options, ...hooks });
    }, 'Stopped before the check was complete.');
    if (!result) return;
    if (json) printJson(result);
    else print([...describe(result), ...(result.files ?? []).map((file) => `Wrote ${file}`)]);
    process.exitCode = Math.min(1, result.different.length);
  },
};
