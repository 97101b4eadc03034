import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { LIMITS } from '../files/limits.js';
import { quoted } from '../files/names.js';
import { nearestFile } from '../files/read.js';
import { readSettings, type Setting } from '../files/settings/settings.js';
import type { InstanceData } from '../instance/instance-data.js';
import { loadInstance } from '../instance/load.js';
import { prepareInstance } from '../instance/prepare.js';
import { InputError } from '../model/errors.js';
import type { Objective } from '../model/objective.js';
import { DEFAULT_OBJECTIVE } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { type Design, type GridPoint, gridPointOf } from './design.js';
import { expandGrid, listGrid, readGrid } from './grid.js';

export interface ExperimentOptions {
  /** The folder that instance paths are relative to. */
  data?: string;
  /** Replaces the experiment's list. Relative to `data` if that is given, else to the working directory. */
  instances?: readonly string[];
  signal?: AbortSignal;
  /** A line for the user, such as a warning about an input. */
  onNotice?(message: string): void;
}

export interface LoadedInstance {
  /** As the experiment or the command line names it. */
  source: string;
  data: InstanceData;
  problem: Problem;
}

/** What a results folder says of an instance without opening its copy. */
export interface InstanceFacts {
  name: string;
  synthetic: boolean;
  sections: number;
  districts: number;
  objective: Objective;
}

export function factsOf({ data, problem: { name, districts, objective, territory } }: LoadedInstance): InstanceFacts {
  return { name, synthetic: data.synthetic, sections: territory.ids.length, districts, objective };
}

export interface Experiment extends Design {
  file: string;
  sha256: string;
  savePlans: 'best' | 'all';
  grid: ReturnType<typeof listGrid>;
  instances: LoadedInstance[];
}

interface Source {
  name: string;
  path: string;
  /** For messages. */
  place: string;
}

function sourcesOf(root: Setting, { data, instances }: ExperimentOptions): Source[] {
  const source = (typed: string, folder: string, place: string): Source => {
    const name = typed.replaceAll('\\', '/');
    return { name, path: name === 'demo' || isAbsolute(name) ? name : join(data ?? folder, name), place };
  };
  if (instances?.length) return instances.map((name) => source(name, '.', '--instances'));
  const list = root.require('instances', 'a list of instance files, or [demo]');
  if (list.items().length === 0) throw list.error('`instances` is empty. List instance files, or `demo`.');
  return list.items().map((item) => source(item.text(), dirname(root.file), item.place));
}

async function loadAll(sources: Source[], { signal, onNotice }: ExperimentOptions): Promise<LoadedInstance[]> {
  if (sources.length > LIMITS.instances) {
    throw new InputError(`${sources[0].place}: more instances than the limit of ${LIMITS.instances}. Split them up.`);
  }
  const missing = sources.find(({ path }) => path !== 'demo' && !existsSync(path));
  if (missing) {
    throw new InputError(
      `${missing.place}: there is no instance file ${missing.path}.${await nearestFile(missing.path)} Real states do ` +
        'not come with Deslinde: name the folder that holds them with --data, or try the experiment on the synthetic ' +
        'state with --instances demo.',
    );
  }
  const loaded = new Map<string, LoadedInstance>();
  for (const { name, path, place } of sources) {
    const { data, problem, warnings } = await prepareInstance(await loadInstance(path), signal);
    const namesake = loaded.get(problem.name);
    if (namesake) {
      throw new InputError(
        `${place}: ${namesake.source} and ${name} are both named ${quoted(problem.name)}, so their trials could not ` +
          'be told apart. List each instance once, and give each its own `name`.',
      );
    }
    loaded.set(problem.name, { source: name, data, problem });
    for (const warning of warnings) onNotice?.(`Warning: ${warning}`);
    signal?.throwIfAborted();
  }
  return [...loaded.values()];
}

/** Reads and checks an experiment with its instances. Throws an InputError before any trial could start. */
export async function loadExperiment(file: string, options: ExperimentOptions): Promise<Experiment> {
  const { root, sha256 } = await readSettings(file);
  root.entries(['instances', 'seed', 'replicates', 'save_plans', 'grid']);
  const seed = root.get('seed')?.number('a whole number of at most 15 digits', Number.isSafeInteger) ?? 1;
  const replicates =
    root.get('replicates')?.number('a whole number from 1 up', (value) => Number.isInteger(value) && value >= 1) ?? 1;
  const savePlans = root.get('save_plans')?.choice(['best', 'all'] as const) ?? 'best';
  const sources = sourcesOf(root, options);
  const grid = readGrid(root.require('grid', 'a list of algorithms with their parameters'), sources.length, replicates);
  // A slip in the grid is reported at once, not after the maps have been read.
  expandGrid(grid, DEFAULT_OBJECTIVE);

  const instances = await loadAll(sources, options);
  const distinct = new Map<string, GridPoint>();
  for (const { problem } of instances) {
    for (const { algorithm, parameters } of expandGrid(grid, problem.objective)) {
      const point = gridPointOf(seed, problem.name, algorithm, parameters);
      distinct.set(point.key, point);
    }
  }
  const configurations = [...distinct.values()];
  return { file, sha256, seed, replicates, savePlans, grid: listGrid(grid), instances, configurations };
}
