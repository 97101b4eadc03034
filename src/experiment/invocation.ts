// A run that is continued without its `--set` or `--instances` would be another experiment. So the results folder
// records what the command line added to the file, and whoever tells the user how to go on can name the whole command.
import { stringify } from 'yaml';
import { pathArgument, shellCommand } from '../files/shell.js';
import type { ExperimentOptions } from './instances.js';
import type { OverrideOptions } from './overrides.js';
import type { ExperimentSource } from './source.js';

/** The arguments that decide a run's trials, under the names of their flags. They are only ever shown. */
export interface Invocation {
  /** The path or the ready name, as it was typed. An experiment that was given as an object has none. */
  experiment?: string;
  /** Each as KEY=VALUE. */
  set?: string[];
  replicates?: number;
  seed?: number;
  instances?: string[];
  data?: string;
}

function assignmentsOf(set: OverrideOptions['set'] = []): string[] {
  if (typeof set === 'string' || Array.isArray(set)) return [set].flat();
  const layout = { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 } as const;
  return Object.entries(set ?? {})
    .filter(([, values]) => values !== undefined)
    .map(([key, values]) => `${key}=${stringify(values, layout).trim()}`);
}

export function invocationOf(source: ExperimentSource, options: ExperimentOptions & OverrideOptions): Invocation {
  const { replicates, seed, instances = [], data } = options;
  const set = assignmentsOf(options.set);
  return {
    ...(typeof source === 'string' && { experiment: source }),
    ...(set.length > 0 && { set }),
    ...(replicates !== undefined && { replicates }),
    ...(seed !== undefined && { seed }),
    ...(instances.length > 0 && { instances: [...instances] }),
    ...(data !== undefined && { data }),
  };
}

/**
 * The command that goes on with an experiment in the folder `out`, when it is given in the first run's working
 * directory. A folder of an earlier release records only its file. For an object, EXPERIMENT stands in for a file.
 */
export function continuingCommand(
  { file, invocation }: { file: string; invocation?: Invocation },
  command: 'run' | 'tune',
  out: string,
  ...moreWords: string[]
): string {
  const { experiment = 'EXPERIMENT', set = [], replicates, seed, instances, data } = invocation ?? { experiment: file };
  return shellCommand(
    ...['deslinde', command, pathArgument(experiment)],
    ...[set].flat().flatMap((assignment) => ['--set', String(assignment)]),
    ...(replicates === undefined ? [] : ['--replicates', String(replicates)]),
    ...(seed === undefined ? [] : ['--seed', String(seed)]),
    ...(instances === undefined ? [] : ['--instances', ...[instances].flat().map(pathArgument)]),
    ...(data === undefined ? [] : ['--data', pathArgument(data)]),
    ...moreWords,
    ...['--out', pathArgument(out)],
  );
}
