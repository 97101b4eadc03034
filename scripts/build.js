// Compiles src/ into dist/, unless dist/ was built from these very sources.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const sources = readdirSync('src', { recursive: true }).map((file) => join('src', file));
const hash = createHash('sha256');
for (const file of [
  'tsconfig.json',
  'package.json',
  'scripts/build-page.js',
  'scripts/compile-kernel.js',
  'scripts/write-schemas.js',
  ...sources.sort(),
]) {
  if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
}
const digest = hash.digest('hex');
const stamp = 'dist/.sources';

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== digest) {
  // On Windows, an editor or a virus scanner may hold a file for a moment.
  rmSync('dist', { recursive: true, force: true, maxRetries: 5 });
  // The page of `view` has a browser's types, and is only checked here.
  for (const project of ['.', 'src/view/client']) {
    const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exit(status ?? 1);
  }
  writeFileSync('dist/search/kernel.wasm', await (await import('./compile-kernel.js')).compileKernel());
  await (await import('./build-page.js')).buildPage();
  await import('./write-schemas.js');
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(stamp, digest);
}
