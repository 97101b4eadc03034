// manifest.json says which trials the folder's tables list. It is fully resolved, so that a later release with other
// defaults or algorithms still reads the folder as it was written.

import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileNamePart, ifPresent } from '../../files/write.js';
import type { InputFile } from '../../instance/instance-data.js';
import { InputError } from '../../model/errors.js';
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

export const MANIFEST = 'manifest.json';
const FORMAT_VERSION = 1;
const LINES_AT_ONCE = 200;

export interface InstanceEntry extends InstanceFacts {
  source: string;
  inputs: InputFile[];
  /** Of all that a trial sees, a derived typology included. */
  problem_sha256: string;
  /** The folder's own copy, by its name in instances/. */
  copy: string;
}

export type Manifest = {
  format_version: number;
  product: 'deslinde';
  product_version: string;
  node_version: string;
  experiment: Presentation & {
    file: string;
    sha256: string;
    /** What the command line added to the file. The keys below already include it. Earlier releases lack it. */
    invocation?: Invocation;
    /** Names. */
    instances: string[];
    seed: number;
    replicates: number;
    save_plans: Experiment['savePlans'];
    /** As the file declares them. Only ever shown: nothing is loaded or run from a manifest. */
    algorithms?: Record<string, ReturnType<typeof declarationOf>>;
    grid: Experiment['grid'];
  };
  /** These two also remember what the experiment used earlier, since the journal still holds those trials. */
  instances: InstanceEntry[];
  algorithms: Record<string, { revision: number; parameters: string[] } & Partial<Pick<Plugin, 'code' | 'sources'>>>;
  configurations: GridPoint[];
};

function entryOf(instance: LoadedInstance): InstanceEntry {
  const { source, data, problem } = instance;
  const { detachedPieces: _, ...hashed } = problem;
  const copy = `${fileNamePart(problem.name)}-${hashOf(problem.name).slice(0, 12)}.bin.gz`;
  return { ...factsOf(instance), source, inputs: data.inputs, problem_sha256: hashOf(hashed), copy };
}

export function manifestOf(experiment: Experiment): Manifest {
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
    experiment: {
      file,
      sha256,
      invocation: experiment.invocation,
      ...experiment.presentation,
      instances: names,
      seed,
      replicates,
      save_plans: savePlans,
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

/** Indented, but for the configurations: there can be very many, so each has one line. */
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
function isSound({ format_version, experiment, instances, algorithms, configurations }: Manifest): boolean {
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

/** Undefined where the folder has none. */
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
  if (manifest && isSound(manifest)) return manifest;
  throw new InputError(
    `${path}: this is not the manifest of a Deslinde experiment, or it is damaged. Restore it, or use another folder.`,
  );
}

export function requireManifest(folder: string): Manifest {
  const manifest = readManifest(folder);
  if (manifest) return manifest;
  throw new InputError(`${folder}: there is no ${MANIFEST} here. Name the folder that \`deslinde run\` wrote to.`);
}
