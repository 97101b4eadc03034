import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { resultsOf, rowsOf } from '../../../scripts/support/sweeps.js';
import { runExperiment } from '../../../src/commands/run.js';
import { loadExperiment } from '../../../src/experiment/experiment-file.js';
import { scratch } from '../../support/cli.js';
import { refusal } from '../../support/instances.js';
import { DESCENT, pluginExperiment, RULE } from '../../support/plugins.js';

const at = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const algorithms = { mine: './mine.ts' };

test('a module gives the same rows in shards, resumes, and runs afresh when a file that it imports is edited', {
  tags: 'slow',
}, async () => {
  const grid = [
    { algorithm: ['mine'], slack: 0.1, evaluations: 300 },
    { algorithm: 'sa', evaluations: 300 },
  ];
  const { folder, file, out } = pluginExperiment(
    { 'mine.ts': DESCENT, 'rule.ts': RULE },
    { algorithms, replicates: 2, grid },
  );
  const sharded = join(folder, 'sharded');
  await Promise.all([
    runExperiment(file, { out, workers: 2 }),
    runExperiment(file, { out: sharded, workers: 1, shard: { index: 1, count: 2 } }),
  ]);
  await runExperiment(file, { out: sharded, workers: 1 });
  expect(resultsOf(sharded)).toEqual(resultsOf(out));
  const before = rowsOf(out);
  expect(before[0]).toMatchObject({ algorithm: 'mine', status: 'ok', slack: '0.1', evaluations: '300' });

  writeFileSync(join(folder, 'rule.ts'), RULE.replace('change < slack', 'false'));
  const notices = [];
  await runExperiment(file, { out, workers: 2, onNotice: (notice) => notices.push(notice) });
  const after = rowsOf(out);
  expect(notices[0]).toContain('The code of mine has changed');
  expect(after[0].trial).not.toBe(before[0].trial);
  expect(Number(after[0].objective)).toBeGreaterThan(Number(before[0].objective));
  expect(after.slice(2)).toEqual(before.slice(2));
});

const FAULTY = `import { defineAlgorithm } from 'deslinde';
const hoard = [];
const faults = {
  throws() { throw new Error('no luck'); },
  exits() { console.error('last words'); process.exit(3); },
  dies() { process.kill(process.pid, 'SIGKILL'); },
  floods() { for (;;) console.log('x'.repeat(1e5)); },
  hoards() { for (;;) hoard.push(new Uint8Array(1e7).fill(1)); },
  splits(plan) { plan.load(plan.save().map((_, unit) => unit % 4)); },
  object() { throw { reason: 'expired' }; },
  bare() { throw Object.create(null); },
  text() { console.log('so far'); throw 'expired'; },
  nothing() { throw undefined; },
  wraps() { throw new Error('no licence', { cause: new RangeError('expired') }); },
  hangs() { for (;;); },
};
export default defineAlgorithm({
  parameters: { fault: 'none' },
  search: ({ plan, parameters }) => faults[parameters.fault]?.(plan),
});`;

async function errorsOf(fault, options) {
  const settings = { algorithms: { mine: './mine.js' }, grid: [{ algorithm: 'mine', fault }] };
  const { file, out } = pluginExperiment({ 'mine.js': FAULTY }, settings);
  await runExperiment(file, { out, workers: 2, ...options });
  return Object.fromEntries(rowsOf(out).map((row) => [row.fault, row.error || row.status]));
}

test('a crash, a flood, a hoard, an invalid plan and a hang each fail their own trial, with the cause', {
  tags: 'slow',
}, async () => {
  const [errors, hung] = await Promise.all([
    errorsOf(['throws', 'exits', 'dies', 'floods', 'hoards', 'splits', 'none'], { trialMemoryLimit: 100 }),
    errorsOf('hangs', { trialTimeLimit: 0.3 }),
  ]);
  expect({ ...errors, ...hung }).toEqual({
    throws: 'mine threw Error: no luck (mine.js, line 4).',
    exits: 'mine exited with status 3 before it had finished. Its error output ended with:\nlast words',
    dies: 'mine was ended by SIGKILL.',
    floods: 'mine wrote more than 16 MB of output.',
    hoards: 'mine ran out of memory (the limit is 100 MB).',
    splits: 'mine threw RangeError: load was given a plan with a district in pieces (mine.js, line 9).',
    hangs: 'mine passed the time limit of 0.3 s.',
    none: 'ok',
  });
});

test('whatever a module throws is the cause', { tags: 'slow' }, async () => {
  expect(await errorsOf(['object', 'bare', 'text', 'nothing', 'wraps'])).toEqual({
    object: "mine threw { reason: 'expired' }.",
    bare: 'mine threw [Object: null prototype] {}.',
    text: 'mine threw expired. Its output ended with:\nso far',
    nothing: 'mine threw undefined.',
    wraps: 'mine threw Error: no licence, caused by RangeError: expired (mine.js, line 14).',
  });
});

test('import.meta works in a module as it does in Node, while it loads and while it searches', {
  tags: 'slow',
}, async () => {
  const probe = `const { resolve, url } = import.meta;
    export const probe = () => [url, import.meta['url'], import.meta.dirname, 'import.meta', import.meta.resolve('./a b.csv'),
      ...['../gone.txt', '.', 'fs', 'node:path', 'tiny', 'tiny/extra'].map((specifier) => resolve(specifier))];`;
  const files = {
    'lib/probe.mjs': probe,
    'node_modules/tiny/package.json': JSON.stringify({ exports: { '.': './main.js', './extra': './more.js' } }),
    'node_modules/tiny/main.js': '',
    'node_modules/tiny/more.js': '',
    'mine.ts': `const { defineAlgorithm } = await import(import.meta.resolve('deslinde'));
      const { probe } = await import(import.meta.resolve('./lib/probe.mjs'));
      import { writeFileSync } from 'node:fs';
      export default defineAlgorithm({
        search() { writeFileSync(new URL(import.meta.resolve('./seen')), JSON.stringify(probe())); },
      });`,
  };
  const { folder, file, out } = pluginExperiment(files, { algorithms, grid: [{ algorithm: 'mine' }] });
  expect((await runExperiment(file, { out, workers: 1 })).failures).toEqual([]);
  const script = "import('./lib/probe.mjs').then(({ probe }) => console.log(JSON.stringify(probe())))";
  const { stdout } = spawnSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' });
  expect(JSON.parse(readFileSync(join(folder, 'seen'), 'utf8'))).toEqual(JSON.parse(stdout));
});

test.concurrent.each([
  ['\nconst x: = 1;', /mine.ts cannot be read: .*\(mine.ts, line 2\)/],
  ['export const search = () => {};', /mine.ts must have `export default defineAlgorithm/],
  ['export default { parameters: { x: { default: () => 1 } }, search() {} };', /`x` must be given its default/],
  ['setTimeout(() => { throw { code: 7 }; }); await new Promise(() => {});', /mine.ts threw { code: 7 }/],
  ["import './gone.js';", /mine.ts imports .\/gone.js, which is not found/],
])(
  'a module that does not load is refused at its place in the experiment: %j',
  { tags: 'slow' },
  async (source, message) => {
    const { file } = pluginExperiment({ 'mine.ts': source }, { algorithms, grid: [{ algorithm: 'mine' }] });
    expect(await refusal(loadExperiment(file, {}))).toMatch(new RegExp(`sweep.yaml, line \\d+: .*${message.source}`));
  },
);

test('the example type-checks without the types of Node, and a parameter has the type of its default', () => {
  const example = readFileSync(at('experiments/tabu.ts'), 'utf8');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    paths: { deslinde: [at('dist/index.d.ts')] },
  };
  const cwd = scratch({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'tabu.ts': example,
    'wrong.ts': example.replace('{ default: 30, min: 1, integer: true }', "'long'"),
  });
  const { stdout } = spawnSync(process.execPath, [at('node_modules/typescript/bin/tsc')], { cwd, encoding: 'utf8' });
  expect(new Set(stdout.match(/^\S+\.ts/gm))).toEqual(new Set(['wrong.ts']));
});
