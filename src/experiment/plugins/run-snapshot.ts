// Runs a snapshot. Its scripts are CommonJS, with `await jitiImport(…)` where the source had an import.
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { defineAlgorithm } from '../../search/plugins/define.js';
import { type ModuleSnapshot, PluginFailure } from './plugin.js';

type Exports = Record<string, unknown>;

/** Fills an empty snapshot from the disk, as the module asks for its imports. */
export interface SnapshotRecorder {
  read(path: string): ModuleSnapshot['files'][string];
  resolve(specifier: string, from: string): string;
}

/** What an import sees of a CommonJS file. */
const asModule = (exports: Exports): Exports => (exports?.__esModule ? exports : { ...exports, default: exports });

/** The exports of the snapshot's entry. `deslinde` is there even where it is not installed. */
export async function evaluate({ entry, files }: ModuleSnapshot, recorder?: SnapshotRecorder): Promise<Exports> {
  const modules = new Map<string, { exports: Exports }>([['deslinde', { exports: { defineAlgorithm } }]]);

  function targetOf(specifier: string, from: string): string {
    if (specifier === 'deslinde' || isBuiltin(specifier)) return specifier;
    const { imports } = files[from];
    if (recorder) imports[specifier] = recorder.resolve(specifier, from);
    if (Object.hasOwn(imports, specifier)) return imports[specifier];
    throw new PluginFailure(`asked for ${specifier} only after it had loaded. Import it at the top of the file.`);
  }
  const isPackage = (target: string): boolean => target.startsWith('file:') || isBuiltin(target);

  /** A file with no `await` has run to its end when this returns. */
  function start(path: string): { module: { exports: Exports }; ran?: Promise<void> } {
    const known = modules.get(path);
    if (known) return { module: known };
    if (recorder) files[path] = recorder.read(path);
    const module = { exports: {} };
    modules.set(path, module);
    const require = (specifier: string): unknown => {
      const target = targetOf(specifier, path);
      if (!isPackage(target)) return start(target).module.exports;
      return createRequire(path)(isBuiltin(target) ? target : fileURLToPath(target));
    };
    const jitiImport = (specifier: string): Promise<Exports> => load(targetOf(specifier, path));
    const head = '(async (module, exports, require, jitiImport, __filename, __dirname) => {';
    const run = runInThisContext(`${head}${files[path].script}\n})`, path);
    return { module, ran: run(module, module.exports, require, jitiImport, path, dirname(path)) };
  }

  async function load(target: string): Promise<Exports> {
    if (isPackage(target)) return import(target);
    const { module, ran } = start(target);
    await ran;
    return asModule(module.exports);
  }
  return load(entry);
}
