import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { didYouMean } from '../files/names.js';
import { readSettings } from '../files/settings/settings.js';
import { InputError } from '../model/errors.js';
import { DEFAULT_OBJECTIVE } from '../model/objective.js';
import type { Catalogue } from '../search/algorithm.js';
import { ALGORITHMS, resolveParameters, withoutNeutral } from '../search/algorithms.js';
import type { Parameters } from '../search/parameters.js';
import { type Design, type GridPoint, gridPointOf } from './design.js';
import { expandGrid, listGrid, readGrid } from './grid.js';
import type { ExperimentOptions, LoadedInstance } from './instances.js';
import { listInstances, loadInstances } from './instances.js';
import { readAlgorithms } from './plugins/declarations.js';
import type { Plugins } from './plugins/plugin.js';
import { checkQuestion, type Presentation, readPresentation, sweptParameters } from './presentation.js';
import { type Schedule, scheduleSearch } from './sampling/schedule.js';
import { type Space, spacesOf } from './sampling/space.js';

const READY = fileURLToPath(new URL('../../experiments', import.meta.url));

export interface Experiment extends Design {
  file: string;
  sha256: string;
  presentation: Presentation;
  savePlans: 'best' | 'all';
  grid: ReturnType<typeof listGrid>;
  instances: LoadedInstance[];
  /** Ours and those that it declares. */
  algorithms: Catalogue;
  plugins: Plugins;
  /** Absolute. Its paths start here. */
  folder: string;
  /** Where the grid has a range. `configurations` then has only the start of each entry. */
  sampling?: Sampling;
}

export interface Sampling {
  spaces: Space[];
  schedule: Schedule;
  /** The configuration on each instance. */
  configure(space: Space, given: Parameters): GridPoint[];
}

/** Given by `tune`, which alone takes ranges. */
export interface Tuning {
  budget?: number;
}

/** A bare name that is no file means a ready experiment. It may well be a folder: the results'. */
function locate(typed: string): { path: string; file: string } {
  if (!/^[\w-]+$/.test(typed) || statSync(typed, { throwIfNoEntry: false })?.isFile())
    return { path: typed, file: typed };
  const file = `${typed}.yaml`;
  if (existsSync(join(READY, file))) return { path: join(READY, file), file };
  const names = readdirSync(READY).flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? []);
  throw new InputError(
    `${typed}: no such file, and no such ready experiment.${didYouMean(typed, [...readdirSync('.').filter((name) => /\.(ya?ml|json)$/.test(name)), ...names])} The ready ones are ${names.join(', ')}.`,
  );
}

/** Only the algorithms that an experiment declares. Its instances need not be on this machine. */
export async function loadPlugins(typed: string, signal?: AbortSignal): Promise<Plugins> {
  const { root } = await readSettings(locate(typed).path);
  root.require('algorithms', 'the modules and commands that this worker may run');
  return readAlgorithms(root, signal);
}

/** Reads and checks an experiment with its instances. Throws an InputError before any trial could start. */
export async function loadExperiment(typed: string, options: ExperimentOptions, tuning?: Tuning): Promise<Experiment> {
  const { path, file } = locate(typed);
  const { root, sha256 } = await readSettings(path);
  root.entries([
    'title',
    'description',
    'question',
    'instances',
    'seed',
    'replicates',
    'save_plans',
    'algorithms',
    'grid',
  ]);
  const seed = root.get('seed')?.number('a whole number of at most 15 digits', Number.isSafeInteger) ?? 1;
  const replicates =
    root.get('replicates')?.number('a whole number from 1 up', (value) => Number.isInteger(value) && value >= 1) ?? 1;
  const savePlans = root.get('save_plans')?.choice(['best', 'all'] as const) ?? 'best';
  const presentation = readPresentation(root);
  const listed = await listInstances(root, options);
  const entries = root.require('grid', 'a list of algorithms with their parameters');
  const plugins = await readAlgorithms(root, options.signal);
  const algorithms: Catalogue = Object.assign(Object.create(null), ALGORITHMS, Object.fromEntries(plugins));
  const grid = readGrid(entries, algorithms, listed.length, replicates);
  // A slip in the grid is reported at once, not after the maps have been read.
  const spaces = spacesOf(grid, tuning !== undefined);
  if (spaces) scheduleSearch(spaces, listed.length, tuning?.budget);
  else expandGrid(grid, DEFAULT_OBJECTIVE);

  const instances = await loadInstances(listed, options);
  // Only now is it known how many instances `mx:all` is.
  if (instances.length > listed.length) readGrid(entries, algorithms, instances.length, replicates);
  const distinct = new Map<string, GridPoint>();
  for (const { problem } of spaces ? [] : instances) {
    for (const { algorithm, parameters } of expandGrid(grid, problem.objective)) {
      const point = gridPointOf(seed, problem.name, algorithms[algorithm], parameters);
      distinct.set(point.key, point);
    }
  }
  const pointsOf = ({ entry: { algorithm } }: Space, given: Parameters): GridPoint[] =>
    instances.map(({ problem }) =>
      gridPointOf(seed, problem.name, algorithm, resolveParameters(algorithm, given, problem.objective)),
    );
  for (const point of spaces?.flatMap((space) => pointsOf(space, space.givenAt(space.start))) ?? [])
    distinct.set(point.key, point);
  const configurations = [...distinct.values()];
  // A parameter that the grid does not name, and that does nothing anywhere, gets no column.
  const inUse = new Set([
    ...grid.flatMap(({ axes }) => axes.map(({ name }) => name)),
    ...configurations.flatMap(({ algorithm, parameters }) =>
      Object.keys(withoutNeutral(algorithms[algorithm], parameters)),
    ),
  ]);
  const trim = (point: GridPoint): GridPoint =>
    Object.assign(point, { parameters: withoutNeutral(algorithms[point.algorithm], point.parameters, inUse) });
  configurations.forEach(trim);
  const sampling: Sampling | undefined = spaces && {
    spaces,
    schedule: scheduleSearch(spaces, instances.length, tuning?.budget),
    configure: (space, given) => pointsOf(space, given).map(trim),
  };
  if (presentation.question !== undefined) {
    const sampled = spaces?.flatMap(({ dimensions }) => dimensions.map(({ name }) => name)) ?? [];
    const swept = new Set([...sweptParameters(configurations), ...sampled]);
    checkQuestion(root.get('question') ?? root, presentation.question, [...swept]);
  }
  const folder = resolve(dirname(path));
  return {
    file,
    folder,
    algorithms,
    plugins,
    sha256,
    presentation,
    seed,
    replicates,
    savePlans,
    grid: listGrid(grid),
    instances,
    configurations,
    sampling,
  };
}
