import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import './scripts/build.js';

export default defineConfig({
  // Tests name the source and run its build, as threads and users do.
  resolve: { alias: [{ find: /^(\.\.\/)+src\//, replacement: fileURLToPath(new URL('dist/', import.meta.url)) }] },
  test: {
    include: ['test/**/*.test.ts'],
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
    // The time limits only catch hangs: speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
