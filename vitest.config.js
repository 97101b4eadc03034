import { defineConfig } from 'vitest/config';

// The time limits only catch hangs: speed is measured by `npm run bench`.
export default defineConfig({
  test: { include: ['test/**/*.test.ts'], maxWorkers: 2, testTimeout: 180_000, hookTimeout: 180_000 },
});
