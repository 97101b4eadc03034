// Finds and loads the instances that an experiment lists.

import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { LIMITS } from '../files/limits.js';
import { quoted } from '../files/names.js';
import { nearestFile } from '../files/read.js';
import type { Setting } from '../files/settings/setting.js';
import type { InstanceData } from '../instance/instance-data.js';
import { isBuiltIn, type LoadOptions, loadInstance } from '../instance/load.js';
import { fileOfName, isNamed, parseName } from '../instance/mexico/names.js';
import { expandName } from '../instance/mexico/states.js';
import { prepareInstance } from '../instance/prepare.js';
import { InputError } from '../model/errors.js';
import type { Objective } from '../model/objective.js';
import type { Problem, Rules } from '../model/problem.js';
import { warning } from '../model/warning.js';
import type { RecordedCode } from './plugins/plugin.js';

export interface ExperimentOptions extends LoadOptions {
  /** Replaces the experiment's list. Relative to `data` if that is given, else to the working directory. */
  instances?: readonly string[];
}

/** When a run resumes a folder, its new trials must match the earlier ones in these respects. */
export interface EarlierTrials {
  folder: string;
  /** Trials of format 1 counted detached pieces as `joined`, and so must the new ones. */
  isFormat1: boolean;
  code: RecordedCode;
  /**
   * Returns the rules with the territorial sets that the folder has stored, if its trials searched these same rules.
   */
  storedProblem(rules: Rules): Problem | undefined;
}

export interface LoadedInstance {
  /** The instance's path or name, as the experiment or the command line gives it. */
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

interface ListedInstance {
  name: string;
  path: string;
  /** The file and line, or the flag, that lists the instance. */
  place: string;
}

/** Checks every entry of the list, before any is downloaded or read. */
export async function listInstances(root: Setting, { data, instances }: ExperimentOptions): Promise<ListedInstance[]> {
  const listing = (typed: string, folder: string, place: string): ListedInstance => {
    const name = typed.replaceAll('\\', '/');
    return { name, path: isBuiltIn(name) || isAbsolute(name) ? name : join(data ?? folder, name), place };
  };
  const list = instances?.length ? undefined : root.require('instances', 'a list of instance files, or [demo]');
  if (list?.items().length === 0) throw list.error('`instances` is empty. List instance files, or `demo`.');
  const listings =
    list?.items().map((item) => listing(item.text(), dirname(root.file), item.place)) ??
    (instances ?? []).map((name) => listing(name, '.', '--instances'));
  refuseTooMany(listings);
  for (const { path, place } of listings) {
    if (isNamed(path)) parseName(path, place);
    if (isBuiltIn(path) || existsSync(path)) continue;
    throw new InputError(
      `${place}: there is no instance file ${path}.${await nearestFile(path)} Name the folder that holds it with ` +
        '--data, a real state as mx:jalisco, or the synthetic one with --instances demo.',
    );
  }
  return listings;
}

function refuseTooMany(listings: ListedInstance[]): void {
  if (listings.length <= LIMITS.instances) return;
  throw new InputError(`${listings[0].place}: more instances than the limit of ${LIMITS.instances}. Split them up.`);
}

/** Loads an instance and its territorial sets, both as the folder's earlier trials had them. */
async function loadProblem(path: string, options: ExperimentOptions, earlier?: EarlierTrials) {
  const detachedPieces = earlier?.isFormat1 ? 'joined' : options.detachedPieces;
  const instance = await loadInstance(path, { ...options, detachedPieces }, 'warn');
  if (earlier?.isFormat1 && (options.detachedPieces ?? instance.data.statedDetachedPieces) === 'separate') {
    throw new InputError(
      `${options.detachedPieces ? 'The experiment' : instance.data.file} asks for \`detached_pieces: separate\`, but an ` +
        `earlier release began ${earlier.folder}, and its trials count them as \`joined\`. Remove the key to go on ` +
        'with those trials, or choose another --out to start afresh.',
    );
  }
  const problem = earlier?.storedProblem(instance.rules);
  return problem ? { ...instance, problem } : prepareInstance(instance, options.signal);
}

export async function loadInstances(
  listed: ListedInstance[],
  options: ExperimentOptions,
  earlier?: EarlierTrials,
): Promise<LoadedInstance[]> {
  const { signal, onNotice } = options;
  // With --data, a name such as mx:jalisco stands for a file of the user's, so the results record that file's name.
  const recorded = (name: string): string => (options.data === undefined ? name : fileOfName(name));
  const listings: ListedInstance[] = [];
  for (const listing of listed) {
    if (!isNamed(listing.path)) listings.push(listing);
    else
      for (const path of await expandName(listing.path, options))
        listings.push({ ...listing, name: recorded(path), path });
  }
  refuseTooMany(listings);
  const loaded = new Map<string, LoadedInstance>();
  for (const { name, path, place } of listings) {
    const { data, problem, warnings } = await loadProblem(path, options, earlier);
    const namesake = loaded.get(problem.name);
    if (namesake) {
      throw new InputError(
        `${place}: ${namesake.source} and ${name} are both named ${quoted(problem.name)}, so their trials could not ` +
          'be told apart. List each instance once, and give each its own `name`.',
      );
    }
    loaded.set(problem.name, { source: name, data, problem });
    for (const text of warnings) onNotice?.(warning(text));
    signal?.throwIfAborted();
  }
  return [...loaded.values()];
}
