// Compiles src/search/kernel/ to WebAssembly with AssemblyScript. The result is cached, since that takes some seconds.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const KERNEL = 'src/search/kernel';
const CACHE = join(ROOT, 'node_modules/.cache/deslinde-kernel');

/** A page is 64 KiB. Most searches fit the first 64 MiB, which take no memory until they are used. */
const MEMORY = ['--initialMemory', '1024', '--maximumMemory', '32768'];
const FAST = ['-O3', '--noAssert', '--uncheckedBehavior', 'always'];
const CHECKED = ['--uncheckedBehavior', 'never'];

/** Rewrites what AssemblyScript spells differently from TypeScript: imports, and the tags for inlining. */
function toAssemblyScript(source) {
  return source
    .replace(/^(import|export) (type )?(\{[^}]*\}|\*) from '[^']*';/gm, (statement) =>
      statement.replace(/\btype /g, '').replace(/\.js';$/, "';"),
    )
    .replace(/@(inline|noinline)\s+\*\//g, '*/ @$1');
}

/** Binaryen inlines any function that has one caller, so it is told which functions were tagged `@noinline`. */
function keepTaggedFunctionsApart() {
  return class {
    afterCompile(module) {
      for (const [name, instance] of this.program.instancesByName) {
        if (!instance.declaration?.decorators?.some((decorator) => decorator.name.text === 'noinline')) continue;
        this.binaryen.setPassArgument('no-inline', name);
        module.runPasses(['no-inline']);
      }
    }
  };
}

/**
 * Returns the bytes of the module. With `checked`, every index is checked, which the tests use. `entry` is the file
 * whose functions the module exports, and `names` keeps the functions' names for a profiler.
 */
export async function compileKernel({ checked = false, entry = `${KERNEL}/api.ts`, names = false } = {}) {
  const options = [entry, '--runtime', 'stub', ...MEMORY, ...(checked ? CHECKED : FAST), ...(names ? ['--debug'] : [])];
  const sources = readdirSync(join(ROOT, KERNEL), { recursive: true }).map((file) => join(KERNEL, file));
  const hash = createHash('sha256').update(options.join(' '));
  for (const file of [
    ...sources.sort(),
    entry,
    'scripts/compile-kernel.js',
    'node_modules/assemblyscript/package.json',
  ]) {
    if (statSync(join(ROOT, file)).isFile()) hash.update(readFileSync(join(ROOT, file)));
  }
  const cached = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);

  const { main } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await main([...options, '--baseDir', ROOT, '--outFile', 'kernel.wasm'], {
    transforms: [keepTaggedFunctionsApart()],
    readFile(name, folder) {
      const path = resolve(folder, name.replace(/\bplatform\.ts$/, 'platform.wasm.ts'));
      return existsSync(path) ? toAssemblyScript(readFileSync(path, 'utf8')) : null;
    },
    writeFile(_, content) {
      bytes = content;
    },
  });
  if (error) throw new Error(`AssemblyScript could not compile the kernel.\n${stderr}`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${cached}.${process.pid}`, bytes);
  renameSync(`${cached}.${process.pid}`, cached);
  return bytes;
}
