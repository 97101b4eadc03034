// Runs a module from its snapshot. jiti has turned each file into CommonJS, with `await jitiImport(…)` for an import
// and `jitiESMResolve` for `import.meta.resolve`.
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { defineAlgorithm } from '../../search/plugins/define.js';
import { type ModuleSnapshot, PluginFailure } from './plugin.js';

type Exports = Record<string, unknown>;

/** Fills an empty snapshot from the disk, as the module asks for its imports. */
export interface SnapshotRecorder {
  read(path: string): ModuleSnapshot['files'][string];
  resolve(specifier: string, from: string): string;
}

/** Stands for `import.meta` in a snapshot's scripts, which are no ES modules. */
export const IMPORT_META = '__importMeta';
const LIBRARY = new URL('../../index.js', import.meta.url).href;

/** Works like `import.meta.resolve` in the file at `from`. As in Node, a path need not exist. */
function resolveUrl(specifier: string, from: string): string {
  const parentURL = pathToFileURL(from);
  if (specifier === 'deslinde') return LIBRARY;
  if (isBuiltin(specifier)) return specifier.replace(/^(node:)?/, 'node:');
  if (/^\.{0,2}\/|^\.{1,2}$/.test(specifier) || URL.canParse(specifier)) return new URL(specifier, parentURL).href;
  // Only a package's name needs jiti, which takes longer to load than many trials take to run.
  const { createJiti }: typeof import('jiti') = createRequire(import.meta.url)('jiti');
  return createJiti(from, { fsCache: false }).esmResolve(specifier, { parentURL });
}

/** What an import sees of a CommonJS file. */
const asModule = (exports: Exports): Exports => (exports?.__esModule ? exports : { ...exports, default: exports });

/** The exports of the snapshot's entry. `deslinde` is there even where it is not installed. */
export async function evaluate({ entry, files }: ModuleSnapshot, recorder?: SnapshotRecorder): Promise<Exports> {
  const modules = new Map<string, { exports: Exports }>([['deslinde', { exports: { defineAlgorithm } }]]);

  function targetOf(specifier: string, from: string): string {
    if (specifier === LIBRARY) return 'deslinde';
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
    const resolve = (specifier: string): string => resolveUrl(`${specifier}`, path);
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, { resolve: createRequire(path).resolve }),
      __filename: path,
      __dirname: dirname(path),
      jitiImport,
      jitiESMResolve: resolve,
      [IMPORT_META]: { url: pathToFileURL(path).href, filename: path, dirname: dirname(path), main: false, resolve },
    };
    const run = runInThisContext(`(async (${Object.keys(scope)}) => {${files[path].script}\n})`, path);
    return { module, ran: run(...Object.values(scope)) };
  }

  async function load(target: string): Promise<Exports> {
    if (isPackage(target)) return import(target);
    const { module, ran } = start(target);
    await ran;
    return asModule(module.exports);
  }
  return load(entry);
}
