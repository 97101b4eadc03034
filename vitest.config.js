import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import './scripts/build.js';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const sources = process.env.DESLINDE_SOURCES;

export default defineConfig({
  // Tests name the source and run its build, as threads and users do.
  resolve: { alias: [{ find: /^(\.\.\/)+src\//, replacement: at('dist/') }] },
  test: {
    include: ['test/**/*.test.ts'],
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
    // Files share a process, so that modules are loaded and compiled once.
    isolate: false,
    // Vitest does not see through the build which test uses which source, so in watch mode any edit repeats all.
    forceRerunTriggers: [`${at('src').replaceAll('\\', '/')}/**`],
    globalSetup: 'test/support/rebuild.js',
    setupFiles: 'test/support/setup.ts',
    tags: [{ name: 'slow', description: 'Takes over a second, or needs more than the clone. Run by test:full.' }],
    reporters: [at('test/support/reporter.js')],
    env: {
      // The default is a folder, even a missing one, so that no test downloads unless the contributor names a host.
      DESLINDE_SOURCES:
        sources && !/^(https?|file):/i.test(sources) ? resolve(sources) : sources || at('../shared/sources'),
      DESLINDE_CACHE: at('node_modules/.cache/deslinde'),
    },
    // The time limits only catch hangs: speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
