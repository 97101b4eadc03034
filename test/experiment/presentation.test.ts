import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { journalKeys, writeExperiment } from '../../scripts/support/sweeps.js';
import { runExperiment } from '../../src/commands/run.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { questionOf, textIn } from '../../src/experiment/presentation.js';
import { scratch } from '../support/cli.js';

const folder = scratch();
const load = (settings) => loadExperiment(writeExperiment(folder, settings), {});

test('a title, a description and a question are recorded, and no trial runs again for them', async () => {
  const out = join(folder, 'out');
  const grid = [{ algorithm: 'sa', alpha: [0.5, 0.8], evaluations: 100 }];
  await runExperiment(writeExperiment(folder, { grid }), { out, workers: 1 });
  const keys = journalKeys(out);
  const presentation = { title: { en: 'Cooling', es: 'Enfriamiento' }, description: 'How fast?', question: 'alpha' };
  await runExperiment(writeExperiment(folder, { ...presentation, grid }), { out, workers: 1 });
  expect(journalKeys(out)).toEqual(keys);
  expect(JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8')).experiment).toMatchObject(presentation);
});

test.each([
  [undefined, { algorithm: ['sa', 'abc'], a: [1, 2] }, 'a'],
  [undefined, { algorithm: ['sa', 'abc'], evaluations: [10, 20] }, 'algorithm'],
  [undefined, { algorithm: 'abc', a: [2, 2], M: [5, 10] }, 'M'],
  [undefined, { algorithm: 'abc', M: [5, 10], N: [5, 10] }, 'configuration'],
  [undefined, { algorithm: 'abc' }, 'configuration'],
  [undefined, [{ algorithm: 'abc' }, { algorithm: 'abc', N: 7 }], 'N'],
  ['N', { algorithm: 'abc', a: [1, 2], N: [5, 10] }, 'N'],
  ['algorithm', { algorithm: 'abc', N: [5, 10] }, 'N'],
])('stated as %s, the question of %j is %s', async (question, grid, expected) => {
  const { presentation, configurations } = await load({ question, grid });
  expect(questionOf(presentation.question, configurations)).toBe(expected);
});

test.each([
  [{ question: 'alpha' }, /line \d+: `question` is `alpha`, which the grid does not sweep.*: a, algorithm, conf/],
  [{ title: { fr: 'Titre' } }, /unknown key `fr`.*en, es/],
  [{ title: ['One', 'Two'] }, /`title` must be some text, or/],
  [{ description: {} }, /`description` must be some text, or/],
])('refuses %j', async (settings, message) => {
  await expect(load({ ...settings, grid: { algorithm: 'sa', a: [1, 2] } })).rejects.toThrow(message);
});

test('a text that lacks the language of the report is shown in the other', () => {
  const texts = ['Plain', { en: 'One', es: 'Uno' }, { en: 'One' }, undefined];
  expect(texts.map((text) => textIn(text, 'es'))).toEqual(['Plain', 'Uno', 'One', undefined]);
});
