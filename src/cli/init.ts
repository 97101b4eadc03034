import { dirname, join } from 'node:path';
import type { CommandModule } from 'yargs';
import type { Initialised, InitOptions } from '../commands/init.js';
import { pathArgument, shellCommand } from '../files/shell.js';
import type { Filter, Guess } from '../instance/init/guess.js';
import { single } from './sweep-options.js';
import { print, warn } from './text.js';

function describeGuesses({ proposal }: Initialised): string[] {
  const guesses: [label: string, guess: Guess<string | number | Filter> | undefined, otherwise?: string][] = [
    ['Map filter', proposal.mapFilter],
    ['Section id', proposal.id],
    ["Table's id", proposal.tableId],
    ['Table filter', proposal.tableFilter],
    ['Population', proposal.population, 'none found'],
    ['Municipality', proposal.municipality, 'none found, so no municipal rules apply'],
    ['Districts', proposal.districts],
  ];
  return guesses.flatMap(([label, guess, otherwise]) => {
    const text = guess ? `${[guess.value].flat().join(' = ')} (${guess.why})` : otherwise;
    return text ? [`  ${label.padEnd(14)}${text}`] : [];
  });
}

function nextSteps({ experiment, obstacle }: Initialised): string[] {
  const path = (name: string): string => pathArgument(join(dirname(experiment), name));
  return [
    ...(obstacle ? ['It cannot run yet:', `  ${obstacle}`, '', 'Once that is mended:'] : ['Next:']),
    `  ${shellCommand('deslinde', 'run', path('experiment.yaml'), '--out', path('first-sweep'))}`,
    `  ${shellCommand('deslinde', 'report', path('first-sweep'))}`,
  ];
}

const text = (describe: string) => single(describe, String);

function parseDistricts(typed: string): number {
  if (!/^0*[1-9]\d{0,8}$/.test(typed)) throw new Error(`--districts must be a whole number from 1 up, not "${typed}".`);
  return Number(typed);
}

export const initCommand: CommandModule<object, InitOptions> = {
  command: 'init <map>',
  describe: 'Write a commented instance and experiment for your own map',
  builder: (yargs) =>
    yargs
      .positional('map', {
        describe: 'A shapefile (loose or zipped), GeoPackage, GeoJSON, TopoJSON, sf table from R or GerryChain graph',
        type: 'string',
        demandOption: true,
      })
      .options({
        population: text('A CSV, TSV or XLSX table of populations, if the map has none'),
        column: text('The column of populations, in that table or else on the map'),
        districts: single('How many districts to draw', parseDistricts),
        out: { ...text('The folder for instance.yaml and experiment.yaml'), default: '.' },
        id: text("The map's column of section ids"),
        state: text('The state to keep of a national map or table, as they name it'),
        layer: text('The layer to read, if the map has several'),
        sheet: text('The sheet to read, if the workbook has several'),
      })
      .example('$0 init sections.zip --population census.xlsx --districts 20', ''),
  handler: async (argv) => {
    const { initialise } = await import('../commands/init.js');
    const result = await initialise(argv);
    warn(result.warnings);
    const wrote = `Wrote ${result.instance} and ${result.experiment}. Check these guesses, and edit what is wrong:`;
    print([wrote, ...describeGuesses(result), '', ...nextSteps(result)]);
  },
};
