// An experiment can be a user's file, one of the ready experiments that ship with Deslinde, or a program's object.
// This file opens each of the three as the same tree of settings.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { didYouMean } from '../files/names.js';
import { sha256 } from '../files/read.js';
import { settingsOfValue } from '../files/settings/given.js';
import { readSettings, type Setting } from '../files/settings/settings.js';
import { InputError } from '../model/errors.js';
import type { ExperimentDefinition } from './definition.js';

export const READY_FOLDER = fileURLToPath(new URL('../../experiments', import.meta.url));
/** Stands for the file's name in the messages and the manifest of an experiment that was given as an object. */
const OBJECT_NAME = 'experiment';

/** The path of a file, the name of a ready experiment, or the experiment itself. */
export type ExperimentSource = string | ExperimentDefinition;

export interface OpenedExperiment {
  root: Setting;
  /** The name that messages and the manifest give it. */
  file: string;
  /** The absolute path of the folder where its relative paths start. */
  folder: string;
  sha256: string;
}

export function readyNames(): string[] {
  return readdirSync(READY_FOLDER)
    .flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? [])
    .sort();
}

export const readyPath = (name: string): string => join(READY_FOLDER, `${name}.yaml`);

/** A bare name means a ready experiment, unless a file has that name. A folder of that name may hold its results. */
function locate(typed: string): { path: string; file: string } {
  if (!/^[\w-]+$/.test(typed) || statSync(typed, { throwIfNoEntry: false })?.isFile())
    return { path: typed, file: typed };
  if (statSync(readyPath(typed), { throwIfNoEntry: false })) return { path: readyPath(typed), file: `${typed}.yaml` };
  const names = readyNames();
  const nearby = readdirSync('.').filter((name) => /\.(ya?ml|json)$/.test(name));
  throw new InputError(
    `${typed}: no such file, and no such ready experiment.${didYouMean(typed, [...nearby, ...names])} ` +
      `The ready ones are ${names.join(', ')}.`,
  );
}

export async function openExperiment(source: ExperimentSource): Promise<OpenedExperiment> {
  if (typeof source === 'string') {
    const { path, file } = locate(source);
    return { ...(await readSettings(path)), file, folder: resolve(dirname(path)) };
  }
  const root = settingsOfValue(source, OBJECT_NAME);
  if (root.kind !== 'map')
    throw new InputError('The experiment must be a path, the name of a ready one, or an object with a `grid`.');

  return { root, file: OBJECT_NAME, folder: resolve('.'), sha256: sha256(JSON.stringify(outlineOf(root))) };
}

function outlineOf({ content }: Setting): unknown {
  if (content instanceof Map) return Object.fromEntries([...content].map(([key, item]) => [key, outlineOf(item)]));
  return Array.isArray(content) ? content.map(outlineOf) : content;
}
