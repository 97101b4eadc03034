// An experiment asks for many trials: a grid of parameters, on some instances, on several seeds. A sweep may run all
// night, so every mistake must be found before its first trial. This file reads an experiment, applies the command
// line's changes to it, checks it, and loads its instances. The cheap checks come first, and the maps last.

import { SCHEMA_KEY } from '../files/settings/json-schema.js';
import { DEFAULT_OBJECTIVE } from '../model/objective.js';
import { DETACHED_PIECES, type DetachedPieces } from '../model/state.js';
import { checkOptionValues, SEED_RULE, type ValueRule, wholeNumberRule } from '../model/value-rule.js';
import type { Catalogue } from '../search/algorithm.js';
import { ALGORITHMS, resolveParameters, withoutNeutral } from '../search/algorithms.js';
import type { Parameters } from '../search/parameters.js';
import type { ExperimentDefinition } from './definition.js';
import { type Design, type GridPoint, gridPointOf } from './design.js';
import { expandGrid, type GridEntry, listGrid, readGrid, refuseLargeGrid } from './grid.js';
import {
  type EarlierTrials,
  type ExperimentOptions,
  type LoadedInstance,
  listInstances,
  loadInstances,
} from './instances.js';
import { type Invocation, invocationOf } from './invocation.js';
import { type OverrideOptions, readOverrides } from './overrides.js';
import { asRecorded, readAlgorithms } from './plugins/declarations.js';
import type { Plugins } from './plugins/plugin.js';
import { type Presentation, readPresentation, sweptParameters, withCheckedQuestion } from './presentation.js';
import { type SearchSchedule, scheduleSearch } from './sampling/schedule.js';
import { type Space, spacesOf } from './sampling/space.js';
import { type ExperimentSource, type OpenedExperiment, openExperiment } from './source.js';

export const EXPERIMENT_KEYS = [
  'title',
  'description',
  'question',
  'instances',
  'seed',
  'replicates',
  'save_plans',
  'detached_pieces',
  'algorithms',
  'grid',
  SCHEMA_KEY,
] as const satisfies (keyof ExperimentDefinition | typeof SCHEMA_KEY)[];

export const SAVE_PLANS = ['best', 'all'] as const;
export const REPLICATES_RULE = wholeNumberRule(1);

export interface Experiment extends Design, Omit<OpenedExperiment, 'root'> {
  invocation: Invocation;
  presentation: Presentation;
  savePlans: (typeof SAVE_PLANS)[number];
  /** The experiment's own `detached_pieces`, which replaces that of each instance. Format 1 implies `joined`. */
  detachedPieces?: DetachedPieces;
  /** The grid as it is run: after `--set`, and with each series written out. */
  grid: ReturnType<typeof listGrid>;
  instances: LoadedInstance[];
  /** The built-in algorithms and the experiment's plug-ins. */
  algorithms: Catalogue;
  plugins: Plugins;
  /** Present if the grid has a range. `configurations` then holds only the starting point of each entry. */
  sampling?: Sampling;
}

export interface Sampling {
  spaces: Space[];
  schedule: SearchSchedule;
  /** Gives the configuration with these parameters on each instance. */
  configure(space: Space, given: Parameters): GridPoint[];
}

/** The options that only `tune` passes. A grid may have ranges only when they are given. */
export interface Tuning {
  budget?: number;
}

/** Reads only the algorithms that an experiment declares. Its instances need not be on this machine. */
export async function loadPlugins(source: ExperimentSource, signal?: AbortSignal): Promise<Plugins> {
  const { root } = await openExperiment(source);
  root.require('algorithms', 'the modules and commands that this worker may run');
  return readAlgorithms(root, signal);
}

/** Reads and checks an experiment with its instances. Throws an InputError before any trial could start. */
export async function loadExperiment(
  source: ExperimentSource,
  options: ExperimentOptions & OverrideOptions & { earlier?: EarlierTrials },
  tuning?: Tuning,
): Promise<Experiment> {
  checkOptionValues([
    ['--replicates', options.replicates, REPLICATES_RULE],
    ['--seed', options.seed, SEED_RULE],
  ]);
  const overrides = readOverrides(options.set);
  const { root, ...origin } = await openExperiment(source);
  root.entries(EXPERIMENT_KEYS);
  const numberAt = (key: string, { expected, accepts }: ValueRule) => root.get(key)?.number(expected, accepts);
  const seed = options.seed ?? numberAt('seed', SEED_RULE) ?? 1;
  const replicates = options.replicates ?? numberAt('replicates', REPLICATES_RULE) ?? 1;
  const savePlans = root.get('save_plans')?.choice(SAVE_PLANS) ?? 'best';
  const detachedPieces = root.get('detached_pieces')?.choice(DETACHED_PIECES);
  const presentation = readPresentation(root);
  const listed = await listInstances(root, options);
  const gridSetting = root.require('grid', 'a list of algorithms with their parameters');
  const plugins = await asRecorded(await readAlgorithms(root, options.signal), options.earlier?.code);
  const algorithms: Catalogue = Object.assign(Object.create(null), ALGORITHMS, Object.fromEntries(plugins));
  const grid = readGrid(gridSetting, algorithms, overrides);
  refuseLargeGrid(gridSetting, grid, listed.length, replicates);
  // The grid is tried once on the default objective, so that a mistake in it shows before the maps are read.
  const spaces = spacesOf(grid, tuning !== undefined);
  if (spaces) scheduleSearch(spaces, listed.length, tuning?.budget);
  else expandGrid(grid, DEFAULT_OBJECTIVE);

  const instances = await loadInstances(
    listed,
    { ...options, ...(detachedPieces && { detachedPieces }) },
    options.earlier,
  );
  // `mx:all` was one item of the list, and only now are its instances counted.
  refuseLargeGrid(gridSetting, grid, instances.length, replicates);
  const pointsOf = ({ entry: { algorithm } }: Space, given: Parameters): GridPoint[] =>
    instances.map(({ problem }) =>
      gridPointOf(seed, problem.name, algorithm, resolveParameters(algorithm, given, problem.objective)),
    );
  const points =
    spaces?.flatMap((space) => pointsOf(space, space.givenAt(space.start))) ??
    instances.flatMap(({ problem }) =>
      expandGrid(grid, problem.objective).map(({ algorithm, parameters }) =>
        gridPointOf(seed, problem.name, algorithms[algorithm], parameters),
      ),
    );
  const dropUnused = unusedParameterRemover(grid, points, algorithms);
  const configurations = [...new Map(points.map((point) => [point.key, point])).values()].map(dropUnused);
  const sampling: Sampling | undefined = spaces && {
    spaces,
    schedule: scheduleSearch(spaces, instances.length, tuning?.budget),
    configure: (space, given) => pointsOf(space, given).map(dropUnused),
  };

  const sampled = spaces?.flatMap(({ dimensions }) => dimensions.map(({ name }) => name)) ?? [];
  const swept = [...new Set([...sweptParameters(configurations), ...sampled])];
  return {
    ...origin,
    invocation: invocationOf(source, options),
    algorithms,
    plugins,
    presentation: withCheckedQuestion(presentation, root, swept, overrides),
    seed,
    replicates,
    savePlans,
    detachedPieces: options.earlier?.isFormat1 ? 'joined' : detachedPieces,
    grid: listGrid(grid),
    instances,
    configurations,
    sampling,
  };
}

/**
 * A parameter that the grid does not name, and that does nothing in any configuration, gets no column in the tables.
 */
function unusedParameterRemover(
  grid: GridEntry[],
  points: GridPoint[],
  algorithms: Catalogue,
): (point: GridPoint) => GridPoint {
  const inUse = new Set([
    ...grid.flatMap(({ axes }) => axes.map(({ name }) => name)),
    ...points.flatMap(({ algorithm, parameters }) => Object.keys(withoutNeutral(algorithms[algorithm], parameters))),
  ]);
  return (point) => ({ ...point, parameters: withoutNeutral(algorithms[point.algorithm], point.parameters, inUse) });
}
