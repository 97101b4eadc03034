import type { CommandModule } from 'yargs';
import { single } from './sweep-options.js';
import { alignColumns, print, whole } from './text.js';

interface Arguments {
  states?: string[];
  out?: string;
  from?: string;
  list?: boolean;
}

async function list(names: string[]): Promise<void> {
  const { listStates } = await import('../commands/fetch.js');
  const { cache, states, credits } = listStates(names);
  const rows = states.map(({ state, size, cached }) => [`mx:${state}`, size, cached ? 'cached' : '']);
  print([
    ...alignColumns([['state', 'download', ''], ...rows], [0, 2]),
    '',
    'Kinds: mx:STATE is the federal instance that INE solved; add /derived, /free, /local or /local-derived.',
    ...credits,
    `Cache: ${cache}`,
  ]);
}

async function fetch({ states: names = [], out, from }: Arguments): Promise<void> {
  const { fetchStates } = await import('../commands/fetch.js');
  const { cache, states } = await fetchStates(names, { out, from, onNotice: console.error });
  const rows = states.map(({ state, population, estimated_people, census_change }) => [
    `mx:${state}`,
    whole(population),
    ...[estimated_people, census_change].map(
      (people) => `${whole(people)} (${((100 * people) / population).toFixed(2)}%)`,
    ),
  ]);
  print([
    ...alignColumns([['state', 'people', 'estimated', 'census moved by the fit'], ...rows], [0]),
    '',
    `Cache: ${cache}`,
    ...(out === undefined ? [] : [`States: ${out}`]),
  ]);
}

export const fetchCommand: CommandModule<object, Arguments> = {
  command: 'fetch [states..]',
  describe: "Download Mexico's real states and build their instances",
  builder: (yargs) =>
    yargs
      .positional('states', { describe: 'Such as jalisco (default: all 32)', type: 'string', array: true })
      .options({
        out: single('Also write each state into this folder, as ordinary files', String),
        from: single("A mirror of the sources, or another machine's cache: a folder or a URL", String),
        list: { describe: 'List the states and their sources, and download nothing', type: 'boolean' },
      })
      .example('$0 fetch jalisco oaxaca --out data', ''),
  handler: (argv) => (argv.list ? list(argv.states ?? []) : fetch(argv)),
};
