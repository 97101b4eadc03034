// What a folder goes on with: its format, its count of detached pieces, its sets, and inputs that were saved again.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { journalKeys, resultsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { replay } from '../../src/commands/replay.js';
import { writeReport } from '../../src/commands/report.js';
import { runExperiment } from '../../src/commands/run.js';
import { tuneExperiment } from '../../src/commands/tune/tune.js';
import { estimateRun } from '../../src/experiment/estimate.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { readResults } from '../../src/experiment/results.js';
import { scratch } from '../support/cli.js';
import { convertToCrlf, editFile } from '../support/folders.js';
import { record } from '../support/recorded.js';
import { releasedFolder } from '../support/released.js';

const manifestIn = (out) => JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8'));
const run = (file, out, options) => runExperiment(file, { out, workers: 1, ...options });
const SLOW = { tags: 'slow' };

describe('a folder of format 1', () => {
  test('stays so under the old count, says so, and takes new trials from shards', SLOW, async () => {
    const { experiment, out, original } = releasedFolder();
    expect(await estimateRun(experiment, { out })).toMatchObject({ done: 9 });
    const notices = [];
    const onNotice = (text) => notices.push(text);
    await run(experiment, out, { replicates: 4, shard: { index: 2, count: 2 }, onNotice });
    expect(notices).toEqual([expect.stringContaining('detached_pieces: joined')]);
    await run(experiment, out, { replicates: 4 });
    expect(journalKeys(out)).toHaveLength(12);
    expect(manifestIn(out).format_version).toBe(1);
    expect(manifestIn(out).instances).toEqual(manifestIn(original).instances);
    expect(readResults(out).readInstance('exclaves')).toEqual(readResults(original).readInstance('exclaves'));

    appendFileSync(experiment, 'detached_pieces: joined\n');
    const fresh = join(scratch(), 'out');
    await run(experiment, fresh, { replicates: 4 });
    expect(resultsOf(out)).toEqual(resultsOf(fresh));
    expect([out, fresh].map((folder) => readResults(folder).detachedPieces)).toEqual(['joined', 'joined']);
  });

  test.each(['sweep.yaml', 'exclaves.yaml'])('refuses the other count, if %s asks for it', async (name) => {
    const { inputs, experiment, out, original } = releasedFolder();
    appendFileSync(join(inputs, name), 'detached_pieces: separate\n');
    await expect(run(experiment, out)).rejects.toThrow(/`detached_pieces: separate`.*another --out/s);
    expect(manifestIn(out)).toEqual(manifestIn(original));
  });

  test("writes the old count into a tuning's winner and into the report", SLOW, async () => {
    const { experiment, out } = releasedFolder();
    const { winnerFile } = await tuneExperiment(experiment, { out, workers: 1, replicates: 8, budget: 24 });
    const { page } = await writeReport(out);
    for (const file of [winnerFile, page]) expect(readFileSync(file, 'utf8')).toContain('detached_pieces: joined');
    expect(manifestIn(out).format_version).toBe(1);
  });
});

describe('a folder of format 2', () => {
  test('has the keys of format 1 under the new count, and refuses the old one', SLOW, async () => {
    const { experiment, out, original } = releasedFolder();
    rmSync(out, { recursive: true });
    await run(experiment, out);
    expect(manifestIn(out)).toMatchObject({ format_version: 2, instances: [{ detached_pieces: 'separate' }] });
    const column = (folder, name) => rowsOf(folder).map((row) => row[name]);
    expect(column(out, 'trial')).toEqual(column(original, 'trial'));
    expect(column(out, 'fractions')).not.toEqual(column(original, 'fractions'));
    appendFileSync(experiment, 'detached_pieces: joined\n');
    await expect(run(experiment, out)).rejects.toThrow('`detached_pieces` was separate and is now joined');
  });

  test('resumes and replays on its own sets, though the derivation now gives others', SLOW, async () => {
    const { experiment: file } = releasedFolder();
    const experiment = await loadExperiment(file, {});
    const { sets } = experiment.instances[0].problem;
    expect(sets.reverse().length).toBeGreaterThan(1);
    const [part, whole] = [await record(experiment, { most: 4 }), await record(experiment)];
    expect(await replay(part, { workers: 1 })).toMatchObject({ replayed: 4, different: [] });
    for (const out of [part, whole]) await run(file, out);
    expect(journalKeys(part)).toHaveLength(9);
    expect(resultsOf(part)).toEqual(resultsOf(whole));
  });
});

describe.each(['first-release', 'format-2'])('the folder %s goes on with no trial run again', (release) => {
  const expectReused = async ({ experiment, out, original }) => {
    expect(await run(experiment, out)).toMatchObject({ done: 9 });
    expect(journalKeys(out)).toHaveLength(9);
    expect(rowsOf(out)).toMatchObject(rowsOf(original));
  };

  test('after its inputs were saved again with the same content', SLOW, async () => {
    const folder = releasedFolder(release);
    const rewrite = (name, change) => {
      const path = join(folder.inputs, name);
      writeFileSync(path, change(readFileSync(path, 'utf8').trim().split('\n')).join('\r\n'));
    };
    rewrite('population.csv', ([header, ...rows]) =>
      [`\ufeff${header}`, ...rows.reverse()].map((line) => line.replace(',', ';')),
    );
    rewrite('map.geojson', (lines) => JSON.stringify(JSON.parse(lines.join('')), null, 2).split('\n'));
    rewrite('exclaves.yaml', (lines) => lines.reverse());
    rewrite('sweep.yaml', (lines) => ['\ufeff# A comment.', ...lines]);
    await expectReused(folder);
  });

  test('after git gave every file, also of its report, CRLF line ends', SLOW, async () => {
    const folder = releasedFolder(release);
    await writeReport(folder.out);
    convertToCrlf(folder.inputs);
    await writeReport(folder.out);
    await expectReused(folder);
  });

  test('after its copy of the instance was lost', SLOW, async () => {
    const folder = releasedFolder(release);
    rmSync(join(folder.out, 'instances'), { recursive: true });
    await expectReused(folder);
    expect(readResults(folder.out).readInstance('exclaves').rules.districts).toBe(5);
  });
});

test('a folder that was begun on Windows can be narrowed elsewhere', async () => {
  const cwd = scratch();
  const out = join(cwd, 'out');
  const sweep = (a) => writeExperiment(cwd, { grid: [{ algorithm: 'sa', a, evaluations: 50 }] }, 'x.yaml');
  await run(sweep([1, 2]), out);
  editFile(join(out, 'manifest.json'), /"file": ".*"/, String.raw`"file": "dir\\X.yaml"`);
  // The report's title is the last part of this.
  expect(readResults(out).manifest.experiment.file).toBe('dir/X.yaml');
  expect(await run(sweep([1]), out)).toMatchObject({ trials: 1, done: 1 });
  expect(journalKeys(out)).toHaveLength(2);
});
