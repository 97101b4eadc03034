import type { CommandModule, Options } from 'yargs';
import { LANG_OPTION } from '../drawing/words/lang.js';
import type { ReportOptions } from '../report/options.js';
import { single } from './sweep-options.js';

/** An option that takes names, separated by spaces or commas. */
function names(describe: string) {
  const coerce = (values: string[]): string[] => values.flatMap((value) => value.split(/[,\s]+/)).filter(Boolean);
  return { describe, type: 'string', array: true, requiresArg: true, coerce } satisfies Options;
}

export const FIGURES = names('Also draw the charts and maps for print, in these formats: pdf, png');

export const reportCommand: CommandModule<object, ReportOptions & { folder: string }> = {
  command: 'report <folder>',
  describe: 'Write tables, tests, charts and report.html from a results folder, finished or not',
  builder: (yargs) =>
    yargs
      .positional('folder', { describe: 'The results folder', type: 'string', demandOption: true })
      .options({
        rows: names(
          'The rows of tables/grid: instance, algorithm or parameters. Others are added until each cell is one configuration',
        ),
        columns: names('Its columns, likewise'),
        statistic: single(
          'Its cells: median (the default), mean, sd, min, q1, q3 or max of the cost; trials_out_of_range; or another measure, as in seconds or c2_mean',
          String,
        ),
        instances: {
          describe: 'Report only on the instances of these names',
          type: 'string',
          array: true,
          requiresArg: true,
        },
        algorithms: names('Report only on these algorithms'),
        lang: LANG_OPTION,
        figures: FIGURES,
        layout: single('A YAML list of your own tables and figures, with their captions', String),
        target: single(
          'Of the target charts and ERT: a cost, or a margin over the lowest, such as 5% (default: the median cost)',
          String,
        ),
      })
      .example('$0 report out/sweep', '')
      .example('$0 report out/sweep --lang es --figures pdf png --layout paper.yaml', '')
      .example('$0 report out/sweep --rows alpha --columns L --statistic seconds', ''),
  async handler({ folder, ...options }) {
    const [{ makeReport }, { printAnswer }] = await Promise.all([
      import('../commands/report.js'),
      import('./answer.js'),
    ]);
    const { page, answer } = await makeReport(folder, { ...options, onNotice: console.error });
    printAnswer(folder, answer, { lang: options.lang, page });
  },
};
