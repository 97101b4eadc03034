import type { CommandModule } from 'yargs';
import type { CompareOptions } from '../commands/compare.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { labelOf, textOf } from '../report/tables/table.js';
import { FIGURES } from './report.js';
import { INSTANCE, STATES_FOLDER, single } from './sweep-options.js';
import { alignColumns, print, printJson, warn } from './text.js';

type Arguments = Omit<CompareOptions, 'signal' | 'onNotice'> & { instance: string; plans: string[]; json?: boolean };

export const compareCommand: CommandModule<object, Arguments> = {
  command: 'compare <instance> <plans..>',
  describe: 'Rank plans as the model does, and show how each differs from the first',
  builder: (yargs) =>
    yargs
      .positional('instance', INSTANCE)
      .positional('plans', {
        describe: "Two or more: tables of sections and districts, or labels of the instance's references",
        type: 'string',
        array: true,
        demandOption: true,
      })
      .options({
        out: single('Write a page, tables and maps into this folder', String),
        data: STATES_FOLDER,
        column: single("The tables' column of districts, where several could be", String),
        lang: LANG_OPTION,
        figures: FIGURES,
        json: { describe: 'Print JSON', type: 'boolean' },
      })
      .example('$0 compare mx:jalisco ine-first ine-last best/plan.csv --out compared', ''),
  async handler({ instance, plans, json, ...options }) {
    const { comparePlans } = await import('../commands/compare.js');
    const { wordsOf } = await import('../report/words/words.js');
    const { comparison, ranking, violations, sentence } = await comparePlans(instance, plans, {
      ...options,
      onNotice: console.error,
    });
    warn(comparison.warnings);
    if (json) return printJson(comparison);
    // The table is transposed to a column for each plan, since it has many measures and few plans.
    const lines = ranking.columns.map((column, at) => [labelOf(column), ...ranking.rows.map((row) => textOf(row[at]))]);
    const broken = violations.rows.map((row) => row.map(textOf).join(': '));
    const page = comparison.page ? [`${wordsOf(options.lang ?? 'en').compare.page} ${comparison.page}`] : [];
    print([...alignColumns(lines, [0]), '', ...broken, ...(broken.length > 0 ? [''] : []), sentence, ...page]);
  },
};
