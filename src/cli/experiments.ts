import type { CommandModule } from 'yargs';
import { LANG_OPTION, type Lang } from '../drawing/words/lang.js';
import { alignColumns, print } from './text.js';

export const experimentsCommand: CommandModule<object, { name?: string; lang?: Lang }> = {
  command: 'experiments [name]',
  describe: 'List the ready experiments, or print one to edit',
  builder: (yargs) =>
    yargs
      .positional('name', { describe: 'The ready experiment to print, as YAML', type: 'string' })
      .option('lang', { ...LANG_OPTION, describe: 'The language of the titles' })
      .example('$0 experiments', '')
      .example('$0 experiments calibration > mine.yaml', ''),
  async handler({ name, lang }) {
    const { listReadyExperiments, readyExperimentText } = await import('../commands/experiments.js');
    if (name !== undefined) {
      process.stdout.write(await readyExperimentText(name));
      return;
    }
    const rows = (await listReadyExperiments(lang)).map(({ name, title }) => [name, title]);
    print([
      ...alignColumns(rows, [0, 1]),
      '',
      'Run one:   deslinde run calibration --out out/sweep --report',
      'Edit one:  deslinde experiments calibration > mine.yaml',
    ]);
  },
};
