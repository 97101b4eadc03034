// test/fixtures/format-1 was written shortly before release 0.1.0, in two shards, on a synthetic state of 60 sections. Every later
// release must open it whole, so it is never to be regenerated: a new format gets a folder of its own.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { resultsOf, rowsOf } from '../../scripts/support/sweeps.js';
import { writeReport } from '../../src/commands/report.js';
import { runExperiment } from '../../src/commands/run.js';
import { journalFiles } from '../../src/experiment/folder/journal.js';
import { readResults } from '../../src/experiment/results.js';
import { scorePlan } from '../../src/model/checker.js';
import { scratch } from '../support/cli.js';
import { RELEASES, releasedFolder } from '../support/released.js';

const FIXTURE = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));

test('a folder of format 1 gives its trials, traces, plans and instance', () => {
  const { configurations, readInstance, readPlan } = readResults(FIXTURE);
  const trials = configurations.flatMap((configuration) => configuration.trials);
  const rows = rowsOf(FIXTURE);
  expect(trials.map(({ key, status }) => [key, status])).toEqual(rows.map(({ trial, status }) => [trial, status]));
  expect(trials).toHaveLength(12);
  expect(trials[3]).toMatchObject({ parameters: { T0: 'auto', sides: Infinity }, T0_estimates: expect.any(Array) });
  expect(trials[3].trace).toHaveLength(24);
  expect(trials[11].error).toBe('passed the time limit of 2 s');

  const saved = trials.filter((_, index) => rows[index].plan);
  expect(saved).toHaveLength(3);
  for (const trial of saved) {
    const { objective } = scorePlan(readInstance('synthetic').rules, readPlan(trial));
    expect(objective).toBeCloseTo(trial.reference_objective, 9);
  }
});

test('its tables and plans are made again from the journal, and its report has a map', async () => {
  const folder = scratch();
  cpSync(FIXTURE, folder, { recursive: true });
  for (const name of ['trials.csv', 'summary.csv', 'plans']) rmSync(join(folder, name), { recursive: true });
  await writeReport(folder);
  for (const table of ['trials.csv', 'summary.csv'])
    expect(rowsOf(folder, table)).toMatchObject(rowsOf(FIXTURE, table));
  expect(resultsOf(folder).plans).toEqual(resultsOf(FIXTURE).plans);
  expect(readFileSync(join(folder, 'charts', 'synthetic-map.svg'), 'utf8')).toContain('<path');
});

test.each(RELEASES)('a folder of the %s resumes with no trial run again and no row changed', async (release) => {
  const { experiment, out, original } = releasedFolder(release);
  expect(await runExperiment(experiment, { out, workers: 1 })).toMatchObject({ trials: 9, done: 9, failures: [] });
  // A run that records a trial starts a journal file of its own.
  expect(journalFiles(out)).toHaveLength(1);
  for (const table of ['trials.csv', 'summary.csv']) expect(rowsOf(out, table)).toMatchObject(rowsOf(original, table));
  expect(resultsOf(out).plans).toEqual(resultsOf(original).plans);
  const hashOf = (folder) => readResults(folder).manifest.instances[0].problem_sha256;
  expect(hashOf(out)).toBe(hashOf(original));
});
