// Reads and checks the key `algorithms` of an experiment file, and hashes the code that it names.
import { dirname, relative, resolve, sep } from 'node:path';
import { fold, quoted } from '../../files/names.js';
import { findPath } from '../../files/paths.js';
import { nearestFile } from '../../files/read.js';
import { isAnchorHolder, type Setting } from '../../files/settings/settings.js';
import { ALGORITHMS } from '../../search/algorithms.js';
import { ParameterError, type ParameterSchema } from '../../search/parameters.js';
import { hashOf } from '../encoding.js';
import { findChangedSource, SCRIPT, sourcesOf, statOf } from './command-sources.js';
import type { ModuleDescription } from './module-thread.js';
import { LONG_FORM, schemaOf } from './parameters.js';
import {
  type HashedFile,
  type Plugin,
  type PluginCommand,
  PluginFailure,
  type Plugins,
  type RecordedCode,
} from './plugin.js';
import { supervise } from './supervise.js';

/** Rises whenever the same code and seed would give another plan, as with another starting plan. */
const REVISION = 1;
export const COMMAND_KEYS = ['command', 'parameters', 'files', 'folder'] as const;
const LOADING_SECONDS = 60;
const MODULE = /\.[cm]?[jt]s$/i;

async function requirePresent(setting: Setting, path: string): Promise<void> {
  if (await statOf(path)) return;
  throw setting.error(`there is no file ${path}.${await nearestFile(path)}`);
}

function checkedSchema(declared: Record<string, unknown>, refuse: (error: ParameterError) => Error): ParameterSchema {
  try {
    return schemaOf(declared);
  } catch (error) {
    throw error instanceof ParameterError ? refuse(error) : error;
  }
}

async function readModule(name: string, setting: Setting, signal?: AbortSignal): Promise<Plugin> {
  if (setting.kind !== 'scalar' || !MODULE.test(setting.text())) {
    throw setting.mustBe('a module, such as ./tabu.ts, or a command, such as { command: [python3, recom.py] }');
  }
  const path = findPath(setting.text(), dirname(setting.file));
  await requirePresent(setting, path);
  const job = { module: { describe: resolve(path) } };
  const { snapshot, declared } = await supervise<ModuleDescription>(job, { seconds: LOADING_SECONDS }, signal).catch(
    (error) => {
      throw error instanceof PluginFailure ? setting.error(`${path} ${error.message}`) : error;
    },
  );
  const sources = Object.entries(snapshot.files).map(([file, { sha256 }]) => ({
    path: relative(dirname(snapshot.entry), file).replaceAll(sep, '/'),
    sha256,
  }));
  const parameters = checkedSchema(declared, ({ message }) => setting.error(`in ${path}, ${message}`));
  const code = hashOf([REVISION, sources]);
  return { name, revision: REVISION, parameters, code, textHash: code, sources, snapshot };
}

/** A default in quotes is text, whatever it looks like. */
function readDefault(setting: Setting): unknown {
  if (setting.kind !== 'map') return setting.isQuoted ? setting.content : setting.scalar();
  if (setting.get('integer')?.scalar() === true) setting.refuseThousandsPoint();
  return Object.fromEntries(setting.entries(LONG_FORM).map(([key, value]) => [key, value.scalar()]));
}

const commandHash = ({ command }: PluginCommand, sources: HashedFile[]): string => hashOf([REVISION, command, sources]);

async function readCommand(name: string, setting: Setting): Promise<Plugin> {
  setting.entries(COMMAND_KEYS);
  const list = setting.require('command', 'the program and its arguments, such as [python3, recom.py]');
  const words = list.items();
  if (words.length === 0 || (list.kind !== 'list' && /\s/.test(list.text()))) {
    throw list.mustBe('a list such as [python3, recom.py], since no shell splits it');
  }
  const folder = resolve(findPath(setting.get('folder')?.text() ?? '.', dirname(setting.file)));
  if (!(await statOf(folder))?.isDirectory()) {
    throw setting.error(`there is no folder ${folder}.${await nearestFile(folder)}`);
  }
  const files = setting.get('files')?.items() ?? [];
  for (const item of [...words.filter((word) => SCRIPT.test(word.text())), ...files]) {
    await requirePresent(item, findPath(item.text(), folder));
  }
  const declared = Object.fromEntries(
    (setting.get('parameters')?.entries() ?? []).map(([key, value]) => [key, readDefault(value)]),
  ) as PluginCommand['parameters'];
  const parameters = checkedSchema(declared, (error) =>
    (setting.get('parameters', error.parameter) ?? setting).error(error.message),
  );
  const texts = (items: Setting[]): string[] => items.map((item) => item.text());
  const program = { command: texts(words), folder, files: texts(files), parameters: declared };
  const sources = await sourcesOf(program).catch(({ path, code }) => {
    throw setting.error(`${path} cannot be read (${code}).`);
  });
  const code = commandHash(program, sources);
  return { name, revision: REVISION, parameters, code, textHash: code, uncounted: true, sources, program };
}

/**
 * Gives a command the hash that a results folder has for it, if its text is still the same. Earlier releases hashed
 * the bytes of its files, so the folder's trials have other keys if a file then had Windows's line ends.
 */
async function withRecordedCode(plugin: Plugin, { code, sources }: RecordedCode[string] = {}): Promise<Plugin> {
  if (!('program' in plugin) || code === plugin.code || !Array.isArray(sources)) return plugin;
  const isSame =
    code === commandHash(plugin.program, sources) &&
    sources.length === plugin.sources.length &&
    (await findChangedSource(plugin.program, sources)) === undefined;
  return isSame ? { ...plugin, code, sources } : plugin;
}

/** Gives the algorithms the hashes under which a results folder knows their code. */
export async function asRecorded(plugins: Plugins, recorded: RecordedCode = {}): Promise<Plugins> {
  const found = new Map<string, Plugin>();
  for (const [name, plugin] of plugins) found.set(name, await withRecordedCode(plugin, recorded[name]));
  return found;
}

const declaresAlgorithm = (setting: Setting): boolean =>
  typeof setting.content === 'string' ? MODULE.test(setting.content) : setting.get('command') !== undefined;

/** Loads each module, in a process of its own, to learn its parameters and its files. */
export async function readAlgorithms(root: Setting, signal?: AbortSignal): Promise<Plugins> {
  const plugins = new Map<string, Plugin>();
  for (const [name, setting] of root.get('algorithms')?.entries() ?? []) {
    // An algorithm may be called x-means, so an `x-` key only holds anchors here if it declares none.
    if (isAnchorHolder(name) && !declaresAlgorithm(setting)) continue;
    if (!/^[A-Za-z][\w-]{0,39}$/.test(name) || name in Object.prototype) {
      throw setting.error(
        `${quoted(name)} cannot name an algorithm. Use up to 40 letters, digits, - and _, with a letter first.`,
      );
    }
    const namesake = [...Object.keys(ALGORITHMS), ...plugins.keys()].find((other) => fold(other) === fold(name));
    if (namesake) throw setting.error(`there is already an algorithm \`${namesake}\`. Give this one another name.`);
    plugins.set(
      name,
      setting.kind === 'map' ? await readCommand(name, setting) : await readModule(name, setting, signal),
    );
  }
  return plugins;
}

/** Declares an algorithm as an experiment file would. `pathTo` makes an absolute path relative to that file. */
export function declarationOf(algorithm: Plugin, pathTo: (path: string) => string): string | Partial<PluginCommand> {
  if ('snapshot' in algorithm) return pathTo(algorithm.snapshot.entry);
  const { command, folder, files, parameters } = algorithm.program;
  const path = pathTo(folder);
  return { command, ...(path && { folder: path }), ...(files.length > 0 && { files }), parameters };
}
