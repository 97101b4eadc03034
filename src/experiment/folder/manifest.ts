// manifest.json says which trials the folder's tables list. It is fully resolved, so that a later release with other
// defaults or algorithms still reads the folder as it was written.

import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { ifPresent } from '../../files/disk.js';
import { fileNamePart } from '../../files/paths.js';
import type { InputFile } from '../../instance/instance-data.js';
import { InputError } from '../../model/errors.js';
import type { DetachedPieces } from '../../model/state.js';
import { VERSION } from '../../version.js';
import type { GridPoint } from '../design.js';
import { fromJson, hashOf, toJson } from '../encoding.js';
import type { Experiment } from '../experiment-file.js';
import type { InstanceFacts, LoadedInstance } from '../instances.js';
import { factsOf } from '../instances.js';
import type { Invocation } from '../invocation.js';
import { declarationOf } from '../plugins/declarations.js';
import type { Plugin } from '../plugins/plugin.js';
import type { Presentation } from '../presentation.js';
import { problemHash } from './problem-hash.js';

export const MANIFEST = 'manifest.json';
/** Format 2 records how detached pieces are counted, and keeps the territorial sets. A folder never changes format. */
const FORMAT_VERSION = 2;
const LINES_AT_ONCE = 200;

export interface InstanceEntry extends InstanceFacts {
  source: string;
  inputs: InputFile[];
  /** Format 1 lacks it. Use `detachedPiecesOf`. */
  detached_pieces?: DetachedPieces;
  /** The hash of everything else that a trial depends on, including a derived typology. */
  problem_sha256: string;
  /** The name of the folder's own copy, in instances/. */
  copy: string;
}

/** How a run was started, beyond what defines its trials. It is only ever shown, in the command that continues it. */
export interface LastRun {
  command: 'run' | 'tune';
  budget?: number;
  /** The N of `--shard K/N`. */
  shards?: number;
  /** The URL, without its password. */
  redis?: string;
  trial_time_limit?: number;
  trial_memory_limit?: number;
}

export type Manifest = {
  format_version: number;
  product: 'deslinde';
  product_version: string;
  node_version: string;
  /** Releases before 0.3.0 did not record it. */
  last_run?: LastRun;
  experiment: Presentation & {
    file: string;
    sha256: string;
    /** What the command line added to the file. The keys below already include it. Earlier releases lack it. */
    invocation?: Invocation;
    /** The names of the instances. */
    instances: string[];
    seed: number;
    replicates: number;
    save_plans: Experiment['savePlans'];
    /** The experiment's own key. Use `experimentDetachedPieces`. */
    detached_pieces?: DetachedPieces;
    /** The plug-ins as the experiment declares them. They are only shown: nothing is loaded or run from a manifest. */
    algorithms?: Record<string, ReturnType<typeof declarationOf>>;
    grid: Experiment['grid'];
  };
  /** `instances` and `algorithms` also list what earlier runs used, since the journal still holds those trials. */
  instances: InstanceEntry[];
  algorithms: Record<string, { revision: number; parameters: string[] } & Partial<Pick<Plugin, 'code' | 'sources'>>>;
  configurations: GridPoint[];
};

/** A folder that was begun on Windows may be resumed and reported anywhere. */
const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** How an instance's trials counted detached pieces. Format 1 knew only one way. */
export const detachedPiecesOf = (entry: InstanceEntry): DetachedPieces => entry.detached_pieces ?? 'joined';

/** The `detached_pieces` that an experiment file must state to repeat the folder's trials, if any. */
export function experimentDetachedPieces({ format_version, experiment }: Manifest): DetachedPieces | undefined {
  return format_version === 1 ? 'joined' : experiment.detached_pieces;
}

function entryOf(instance: LoadedInstance): InstanceEntry {
  const { source, data, problem } = instance;
  return {
    ...factsOf(instance),
    source,
    inputs: data.inputs,
    detached_pieces: problem.detachedPieces,
    problem_sha256: problemHash(problem),
    copy: `${fileNamePart(problem.name)}-${hashOf(problem.name).slice(0, 12)}.bin.gz`,
  };
}

/** Drops what format 2 added. The instances must be counted as `joined`. */
export function inFormat1(manifest: Manifest): Manifest {
  const withoutDetachedPieces = <T extends object>(part: T): T => ({ ...part, detached_pieces: undefined });
  const { experiment, instances } = manifest;
  return {
    ...manifest,
    format_version: 1,
    experiment: withoutDetachedPieces(experiment),
    instances: instances.map(withoutDetachedPieces),
  };
}

export function manifestOf(experiment: Experiment, lastRun?: LastRun): Manifest {
  const { file, sha256, seed, replicates, savePlans, grid, configurations, algorithms, plugins, folder } = experiment;
  const instances = experiment.instances.map(entryOf);
  const names = instances.map(({ name }) => name);
  const used = new Map(configurations.map(({ algorithm, parameters }) => [algorithms[algorithm], parameters]));
  const pathTo = (path: string): string => relative(folder, path).replaceAll(sep, '/');
  const declarations = Object.fromEntries([...plugins].map(([name, each]) => [name, declarationOf(each, pathTo)]));
  return {
    format_version: FORMAT_VERSION,
    product: 'deslinde',
    product_version: VERSION,
    node_version: process.version,
    last_run: lastRun,
    experiment: {
      file: withSlashes(file),
      sha256,
      invocation: experiment.invocation,
      ...experiment.presentation,
      instances: names,
      seed,
      replicates,
      save_plans: savePlans,
      detached_pieces: experiment.detachedPieces,
      ...(plugins.size > 0 && { algorithms: declarations }),
      grid,
    },
    instances,
    algorithms: Object.fromEntries(
      [...used].map(([{ name, revision, parameters: schema, code }, sample]) => {
        const parameters = Object.keys(schema).filter((key) => key in sample || schema[key].neutral === undefined);
        return [name, { revision, parameters, ...(code && { code, sources: plugins.get(name)?.sources }) }];
      }),
    ),
    configurations,
  };
}

/** Writes the manifest as indented JSON. There can be very many configurations, so each has a single line. */
export function* manifestParts({ configurations, ...rest }: Manifest): Generator<string> {
  yield `${toJson(rest, 2).slice(0, -2)},\n  "configurations": [`;
  for (let start = 0; start < configurations.length; start += LINES_AT_ONCE) {
    const lines = configurations.slice(start, start + LINES_AT_ONCE).map((point) => `\n    ${toJson(point)}`);
    yield `${start > 0 ? ',' : ''}${lines.join()}`;
  }
  yield '\n  ]\n}\n';
}

function parseManifest(text: string): Manifest | undefined {
  try {
    const manifest = fromJson<Manifest>(text.trimStart());
    return manifest.product === 'deslinde' ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** The names in a manifest become file names, and the folder may have come from someone else. */
function isWellFormed({ format_version, experiment, instances, algorithms, configurations }: Manifest): boolean {
  const isPlain = (name: unknown): boolean => typeof name === 'string' && /^\w[\w.-]*$/.test(name);
  return (
    format_version >= 1 &&
    Array.isArray(experiment?.instances) &&
    Array.isArray(instances) &&
    instances.every((instance) => isPlain(instance?.copy)) &&
    Array.isArray(configurations) &&
    configurations.every((point) => isPlain(point?.key) && algorithms?.[point.algorithm])
  );
}

/** Returns undefined if the folder has no manifest. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  const text = ifPresent(() => readFileSync(path, 'utf8'));
  if (text === undefined) return undefined;
  const manifest = parseManifest(text);
  if (manifest && manifest.format_version > FORMAT_VERSION) {
    throw new InputError(
      `${path}: Deslinde ${manifest.product_version} wrote this folder in format ${manifest.format_version}, and ` +
        `Deslinde ${VERSION} reads formats up to ${FORMAT_VERSION}. Upgrade Deslinde.`,
    );
  }
  if (manifest && isWellFormed(manifest)) {
    manifest.experiment.file = withSlashes(String(manifest.experiment.file));
    return manifest;
  }
  throw new InputError(
    `${path}: this is not the manifest of a Deslinde experiment, or it is damaged. Restore it, or use another folder.`,
  );
}

export function requireManifest(folder: string): Manifest {
  const manifest = readManifest(folder);
  if (manifest) return manifest;
  throw new InputError(`${folder}: there is no ${MANIFEST} here. Name the folder that \`deslinde run\` wrote to.`);
}
