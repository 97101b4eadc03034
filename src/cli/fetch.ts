import type { CommandModule } from 'yargs';
import type { Fetched } from '../commands/fetch.js';
import type { Year } from '../instance/mexico/catalogue.js';
import { single } from './sweep-options.js';
import { alignColumns, print, whole } from './text.js';

interface Arguments {
  states?: string[];
  out?: string;
  from?: string;
  year?: Year;
  list?: boolean;
}

async function list({ states: names = [], year }: Arguments): Promise<void> {
  const { listStates } = await import('../commands/fetch.js');
  const { cache, states, credits } = listStates(names, year);
  const rows = states.map(({ name, size, cached }) => [name, size, cached ? 'cached' : '']);
  print([
    ...alignColumns([['state', 'download', ''], ...rows], [0, 2]),
    '',
    'Kinds: mx:STATE is the federal instance that INE solved; add /derived, /free, /local or /local-derived.',
    'For the districts in force, add /2023, /2023-local or /2023-free, and fetch them with --year 2023.',
    ...credits,
    `Cache: ${cache}`,
  ]);
}

function tableOf2017({ states }: Fetched): string[] {
  const rows = states.map(({ state, population, estimated_people, census_change }) => [
    `mx:${state}`,
    whole(population),
    ...[estimated_people, census_change].map(
      (people) => `${whole(people)} (${((100 * people) / population).toFixed(2)}%)`,
    ),
  ]);
  const header = ['state', 'people', 'estimated', 'census moved by the fit'];
  return rows.length > 0 ? [...alignColumns([header, ...rows], [0]), ''] : [];
}

function tableOf2023({ states2023 }: Fetched): string[] {
  const rows = states2023.map(({ state, population, sections, federal, local }) => [
    `mx:${state}/2023`,
    ...[population, sections, federal.districts, local.districts].map(whole),
    federal.fault || local.fault ? 'see the warning' : 'valid',
  ]);
  const header = ['state', 'people', 'sections', 'federal districts', 'local districts', 'adopted plans'];
  return rows.length > 0 ? [...alignColumns([header, ...rows], [0, 5]), ''] : [];
}

async function fetch({ states: names = [], out, from, year }: Arguments): Promise<void> {
  const { fetchStates } = await import('../commands/fetch.js');
  const fetched = await fetchStates(names, { out, from, year, onNotice: console.error });
  print([
    ...tableOf2017(fetched),
    ...tableOf2023(fetched),
    `Cache: ${fetched.cache}`,
    ...(out === undefined ? [] : [`States: ${out}`]),
  ]);
}

function parseYear(typed: string): Year {
  if (typed !== '2017' && typed !== '2023') throw new Error(`--year must be 2017 or 2023, not "${typed}".`);
  return Number(typed) as Year;
}

export const fetchCommand: CommandModule<object, Arguments> = {
  command: 'fetch [states..]',
  describe: "Download Mexico's real states and build their instances",
  builder: (yargs) =>
    yargs
      .positional('states', { describe: 'Such as jalisco (default: all 32)', type: 'string', array: true })
      .options({
        year: single('The districts of 2017 (the default), or those in force since 2023', parseYear),
        out: single('Also write each state into this folder, as ordinary files', String),
        from: single("A mirror of the sources, or another machine's cache: a folder or a URL", String),
        list: { describe: 'List the states and their sources, and download nothing', type: 'boolean' },
      })
      .example('$0 fetch jalisco oaxaca --out data', ''),
  handler: (argv) => (argv.list ? list(argv) : fetch(argv)),
};
