import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { isBuiltIn } from '../../src/instance/load.js';
import { isNamed, parseName } from '../../src/instance/mexico/names.js';

const folder = new URL('../../experiments/', import.meta.url);

const READY = readdirSync(folder).filter((name) => name.endsWith('.yaml'));

test.each(READY)('experiments/%s names real states, and can run on the synthetic one', async (name) => {
  const tuning = name.startsWith('tuning') ? {} : undefined;
  const { configurations, sampling } = await loadExperiment(
    fileURLToPath(new URL(name, folder)),
    { instances: ['demo'] },
    tuning,
  );
  const { instances } = parse(readFileSync(new URL(name, folder), 'utf8'));
  for (const instance of instances) expect(isNamed(instance) ? parseName(instance) : isBuiltIn(instance)).toBeTruthy();
  expect((sampling?.spaces[0].dimensions ?? configurations).length).toBeGreaterThan(2);
});
