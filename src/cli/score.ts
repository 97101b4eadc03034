import type { CommandModule } from 'yargs';
import type { Lang } from '../drawing/words/lang.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { InputError } from '../model/errors.js';
import { districtTable, standingOf, verdictLines } from './score-output.js';
import { INSTANCE, STATES_FOLDER, single } from './sweep-options.js';
import { print, printJson, warn } from './text.js';

interface Arguments {
  instance: string;
  plan?: string;
  column?: string;
  sheet?: string;
  out?: string;
  data?: string;
  lang?: Lang;
  json?: boolean;
}

export const scoreCommand: CommandModule<object, Arguments> = {
  command: 'score <instance> [plan]',
  describe: 'Score a plan from scratch and check every constraint',
  builder: (yargs) =>
    yargs
      .positional('instance', INSTANCE)
      .positional('plan', {
        describe: "A table: the section's id, then its district. Or a reference, such as ine-first",
        type: 'string',
      })
      .options({
        column: single("The column of districts: in the plan's table or, without one, on the map", String),
        sheet: single("The plan's sheet, if its workbook has several", String),
        out: single("Also write the plan's table, polygons and map into this folder, as `solve` does", String),
        data: STATES_FOLDER,
        lang: LANG_OPTION,
        json: { describe: 'Print JSON', type: 'boolean' },
      })
      .example('$0 score instance.yaml plan.csv', '')
      .example('$0 score mx:jalisco ine-first --out scored', ''),
  handler: async ({ instance, plan, column, sheet, out, data, lang, json }) => {
    if (plan === undefined && column === undefined) {
      throw new InputError("Name the plan's file, or a column of the map with --column.");
    }
    const { score } = await import('../commands/score.js');
    const result = await score(instance, plan ?? { column: column as string }, {
      column,
      sheet,
      out,
      data,
      lang,
      onNotice: console.error,
    });
    warn(result.warnings);
    if (json) printJson(result);
    else
      print([
        ...districtTable(result),
        '',
        ...verdictLines(result),
        '',
        `The plan is ${standingOf(result)}.`,
        ...(result.files ?? []).map((file) => `  ${file}`),
      ]);
    process.exitCode = result.valid ? 0 : 1;
  },
};
