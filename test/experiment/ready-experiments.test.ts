import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { loadExperiment } from '../../src/experiment/experiment-file.js';

const folder = new URL('../../experiments/', import.meta.url);

test.each(readdirSync(folder))('experiments/%s can run on the synthetic state', async (name) => {
  const { configurations } = await loadExperiment(fileURLToPath(new URL(name, folder)), { instances: ['demo'] });
  expect(configurations.length).toBeGreaterThan(2);
});
