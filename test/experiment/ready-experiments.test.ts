import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { writeExperiment } from '../../scripts/support/sweeps.js';
import { listReadyExperiments, readyExperimentText } from '../../src/commands/experiments.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { isBuiltIn } from '../../src/instance/load.js';
import { isNamed, parseName } from '../../src/instance/mexico/names.js';
import { deslinde, scratch } from '../support/cli.js';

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

test('each has a title of its own and a description, in both languages, and a question', async () => {
  const files = READY.map((name) => parse(readFileSync(new URL(name, folder), 'utf8')));
  const text = { en: expect.any(String), es: expect.any(String) };
  for (const file of files) expect(file).toMatchObject({ title: text, description: text, question: text.en });
  const listed = await listReadyExperiments('es');
  expect(listed).toContainEqual({ name: 'calibration', title: 'El exponente a' });
  expect(new Set(listed.map(({ title }) => title)).size).toBe(READY.length);
});

test.each(['calibration', 'own-algorithm'])(
  'a printed copy of %s loads from another folder',
  { tags: 'slow' },
  async (name) => {
    const copy = join(scratch({ 'mine.yaml': deslinde(['experiments', name]).stdout }), 'mine.yaml');
    const options = { instances: [join(writeExperiment(scratch(), {}), '../town.yaml')] };
    expect((await loadExperiment(copy, options)).configurations).toEqual(
      (await loadExperiment(name, options)).configurations,
    );
  },
);

test.each(['calibracion', '../package'])('%s is no ready experiment', async (name) => {
  await expect(readyExperimentText(name)).rejects.toThrow(
    /There is no ready experiment.*The ready ones are algorithms, /,
  );
});
