// Whoever can write to the queue must not be able to run code on a worker.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { killAll, start, startRedis } from '../../../scripts/support/processes.js';
import { resultsOf, rowsOf } from '../../../scripts/support/sweeps.js';
import { runExperiment } from '../../../src/commands/run.js';
import { scratch } from '../../support/cli.js';
import { describeNeeding, findProgram } from '../../support/needs.js';
import { DESCENT, pluginExperiment, RULE, SHELL } from '../../support/plugins.js';

const FILES = { 'mine.ts': DESCENT, 'rule.ts': RULE, 'bands.sh': `${SHELL}touch ran; stripes > "$plan"` };
const bands = { command: ['sh', 'bands.sh'], parameters: { steps: { default: 1, max: 9 } } };
const WHOLE = {
  algorithms: { mine: './mine.ts', bands },
  grid: [{ algorithm: ['mine', 'bands', 'sa'], evaluations: 300 }],
};

describeNeeding('redis-server', findProgram('redis-server'), 'a worker', () => {
  let redis;
  const startWorker = (args, cwd) =>
    start(['worker', '--redis', redis, '--workers', '2', ...args], { cwd }).said('Serving');
  const errorsOf = async ({ file, out }) => {
    await runExperiment(file, { out, redis });
    return rowsOf(out).map(({ error }) => error);
  };
  beforeAll(async () => {
    redis = (await startRedis(scratch())).url;
  });
  afterAll(killAll);

  test('without --allow runs only the built-in algorithms, even beside the files', async () => {
    const sent = pluginExperiment(FILES, WHOLE);
    const worker = await startWorker([], sent.folder);
    const refused = expect.stringMatching(/^A worker refused .* Start it with --allow EXPERIMENT.$/);
    expect(await errorsOf(sent)).toEqual([refused, refused, '']);
    expect(existsSync(join(sent.folder, 'ran'))).toBe(false);
    await worker.kill('SIGINT');
  });

  test('with --allow runs its own copy, with the rows of a local run, and nothing else under its name', async () => {
    const [sent, copy] = [pluginExperiment(FILES, WHOLE), pluginExperiment(FILES, WHOLE)];
    await startWorker(['--allow', copy.file]);
    expect(await errorsOf(sent)).toEqual(['', '', '']);
    expect([sent, copy].map(({ folder }) => existsSync(join(folder, 'ran')))).toEqual([false, true]);
    await runExperiment(copy.file, { out: copy.out, workers: 2 });
    expect(resultsOf(sent.out)).toEqual(resultsOf(copy.out));

    const sending = (declared) =>
      pluginExperiment(FILES, { algorithms: { bands: { ...bands, ...declared } }, grid: [{ algorithm: 'bands' }] });
    const [otherCode, otherValue] = await Promise.all(
      [sending({ command: ['sh', 'bands.sh', 'more'] }), sending({ parameters: { steps: '; rm x' } })].map(errorsOf),
    );
    expect(otherCode[0]).toContain('the code in its --allow file is not that of the run');
    expect(otherValue[0]).toMatch(/refused bands: .*steps.* must be a number up to 9/);
  });
});
