// The fixture's results were written by release ad2c341, when mine.cjs had CRLF, helper.cjs had LF and mixed.txt both.
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, test } from 'vitest';
import { killAll, start, startRedis } from '../../../scripts/support/processes.js';
import { journalKeys, rowsOf } from '../../../scripts/support/sweeps.js';
import { runExperiment } from '../../../src/commands/run.js';
import { estimateRun } from '../../../src/experiment/estimate.js';
import { sourcesOf } from '../../../src/experiment/plugins/command-sources.js';
import { scratch } from '../../support/cli.js';
import { describeNeeding, findProgram } from '../../support/needs.js';

afterEach(killAll);

const toLf = (text) => text.replaceAll('\r\n', '\n');
const toCrlf = (text) => text.replace(/\r?\n/g, '\r\n');

function released(respell = (text) => text) {
  const folder = scratch();
  cpSync(fileURLToPath(new URL('../../fixtures/format-1-command', import.meta.url)), folder, { recursive: true });
  for (const path of ['mine.cjs', 'helper.cjs'].map((name) => join(folder, name))) {
    writeFileSync(path, respell(readFileSync(path, 'utf8')));
  }
  return { folder, file: join(folder, 'sweep.yaml'), out: join(folder, 'results-folder') };
}

test.each([
  ['as it was', undefined],
  ['with LF', toLf],
  ['with CRLF', toCrlf],
  ['with a byte-order mark', (text) => `\uFEFF${text}`],
])("a release's trials of a script with CRLF are reused, with the script %s", async (_, respell) => {
  const { file, out } = released(respell);
  const [keys, rows] = [journalKeys(out), rowsOf(out)];
  expect(await estimateRun(file, { out })).toMatchObject({ trials: 2, done: 2 });
  for (const _again of [1, 2]) await runExperiment(file, { out, workers: 1 });
  expect([journalKeys(out), rowsOf(out)]).toEqual([keys, rows]);
});

test('but not after an edit, nor with another command or one more file', async () => {
  const edited = released((text) => `${text}// Edited.\r\n`);
  const rewrite = (from, to) => {
    const copy = released();
    writeFileSync(copy.file, readFileSync(copy.file, 'utf8').replace(from, to));
    return copy;
  };
  for (const { file, out } of [
    edited,
    rewrite('[node,', '[node, --no-warnings,'),
    rewrite('txt]', 'txt, strip.yaml]'),
  ]) {
    expect(await estimateRun(file, { out })).toMatchObject({ trials: 2, done: 0 });
  }
});

test('text is hashed with LF wherever a line end falls, and a binary file as it is', async () => {
  const hashOf = async (content) =>
    (await sourcesOf({ command: ['file'], folder: scratch({ file: content }), files: [] }))[0].sha256;
  const sha256 = (text) => createHash('sha256').update(text).digest('hex');
  for (const length of [0, 65_534, 65_535, 65_536]) {
    const text = `${'x'.repeat(length)}\nñ\rb\n\r`;
    expect([await hashOf(text), await hashOf(toCrlf(text))]).toEqual([sha256(text), sha256(text)]);
  }
  const binary = `\r\n${'x'.repeat(70_000)}\0`;
  expect(await hashOf(binary)).toBe(sha256(binary));
});

describeNeeding('redis-server', findProgram('redis-server'), 'a worker whose script has LF', () => {
  test('adds trials to that folder', async () => {
    const { folder, file, out } = released(toLf);
    const { url } = await startRedis(folder);
    start(['worker', '--redis', url, '--workers', '1', '--allow', file]);
    const keys = journalKeys(out);
    expect(await runExperiment(file, { out, redis: url, replicates: 3 })).toMatchObject({ done: 3, failures: [] });
    expect(journalKeys(out).toSorted()).toEqual([...keys, keys[0].replace(/\d$/, '3')]);
  });
});
