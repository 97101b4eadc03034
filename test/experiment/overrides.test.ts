import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { journalKeys, resultsOf, writeExperiment, writeTown } from '../../scripts/support/sweeps.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { continuingCommand } from '../../src/experiment/invocation.js';
import { InputError, runExperiment, tuneExperiment } from '../../src/index.js';
import { deslinde, scratch } from '../support/cli.js';

const folder = scratch();
writeTown(folder);
const town = join(folder, 'town.yaml');
const manifestIn = (out) => JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8')).experiment;
const refusal = async (work) => {
  const error = await work.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
};

/** What each algorithm takes of the keys below, as the manual lists it. */
const TAKES = {
  sa: ['a', 'alpha', 'L', 'evaluations'],
  abc: ['a', 'M', 'L', 'evaluations'],
  multilevel: ['a', 'evaluations'],
};
const VALUES = { a: [1, 1.5, 2], alpha: [0.5, 0.8], M: [2, 3, 4], L: [1, 2], evaluations: [50, 100] };

/** An entry's keys in a random order, each with some of its values. */
const keysAmong = (keys) =>
  fc
    .shuffledSubarray(keys)
    .filter((chosen) => !(chosen.includes('L') && chosen.includes('evaluations')))
    .chain((chosen) => fc.tuple(...chosen.map((key) => fc.tuple(fc.constant(key), someValuesOf(key)))));
const someValuesOf = (key) => fc.shuffledSubarray(VALUES[key], { minLength: 1 });
const entries = fc.shuffledSubarray(Object.keys(TAKES), { minLength: 1 }).chain((algorithm) => {
  const shared = Object.keys(VALUES).filter((key) => algorithm.every((name) => TAKES[name].includes(key)));
  return keysAmong(shared).map((pairs) => ({ algorithm, ...Object.fromEntries(pairs) }));
});
const changes = fc.array(entries, { minLength: 1, maxLength: 3 }).chain((grid) => {
  const taken = new Set(grid.flatMap(({ algorithm }) => algorithm.flatMap((name) => TAKES[name])));
  return fc.tuple(fc.constant(grid), keysAmong([...taken]));
});

function editedByHand(grid, pairs) {
  return grid.flatMap((entry) =>
    entry.algorithm.map((algorithm) => {
      const edited = { ...entry, algorithm };
      for (const [key, values] of pairs.filter(([key]) => TAKES[algorithm].includes(key))) {
        edited[key] = values;
        if (key === 'L') delete edited.evaluations;
        if (key === 'evaluations') delete edited.L;
      }
      return edited;
    }),
  );
}

test('--set gives the configurations of the same grid written by hand, in the same order', async () => {
  const property = fc.asyncProperty(changes, fc.boolean(), async ([grid, pairs], asText) => {
    const set = asText ? pairs.map(([key, values]) => `${key}=[${values.join(', ')}]`) : Object.fromEntries(pairs);
    const changed = await loadExperiment(writeExperiment(folder, { grid }), { set });
    const byHand = await loadExperiment(writeExperiment(folder, { grid: editedByHand(grid, pairs) }), {});
    expect(JSON.stringify([changed.grid, changed.configurations])).toBe(
      JSON.stringify([byHand.grid, byHand.configurations]),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a changed run resumes and shards to the rows of the file written by hand', { tags: 'slow' }, async () => {
  const [out, expected] = [join(folder, 'changed out'), join(folder, 'by-hand')];
  const grid = [{ algorithm: ['sa', 'abc'], L: 5, a: 2 }];
  const byHand = [
    { algorithm: 'sa', a: [1, 2], evaluations: 200 },
    { algorithm: 'abc', a: [1, 2], evaluations: 200, M: [2, 4] },
  ];
  const edited = writeExperiment(folder, { seed: -7, replicates: 3, grid: byHand }, 'edited.yaml');
  await runExperiment(edited, { out: expected, workers: 1 });

  writeExperiment(folder, { grid });
  const flags = ['--set', 'evaluations=2e2', '--set=a=[1, 2]', '--set', 'M={ from: 2, to: 4, times: 2 }'];
  const words = ['run', ...flags, 'sweep.yaml', '--replicates', '3', '--seed', '-7', '--out', out, '--workers', '1'];
  expect(deslinde([...words, '--shard', '1/2'], { cwd: folder }).status).toBe(0);
  expect(journalKeys(out)).toHaveLength(9);
  expect(deslinde(words, { cwd: folder }).status).toBe(0);
  expect(journalKeys(out)).toHaveLength(18);
  expect(resultsOf(out)).toEqual(resultsOf(expected));
  const { seed, replicates, grid: recorded } = manifestIn(expected);
  expect(manifestIn(out)).toMatchObject({ seed, replicates, grid: recorded });
  expect(continuingCommand(manifestIn(out), 'run', 'out').replaceAll('"', "'")).toBe(
    "deslinde run sweep.yaml --set 'evaluations=2e2' --set 'a=[1, 2]' --set 'M={ from: 2, to: 4, times: 2 }' " +
      '--replicates 3 --seed -7 --out out',
  );
});

test('a run that forgets its --set is refused, and shown the command that continues it', async () => {
  const file = writeExperiment(folder, { grid: [{ algorithm: 'sa', evaluations: 20 }] });
  const options = { out: join(folder, 'forgotten'), workers: 1 };
  await runExperiment(file, { ...options, set: { evaluations: 10 } });
  expect(await refusal(runExperiment(file, options))).toMatch(
    /To continue it: deslinde run .* --set .evaluations=10. --out/,
  );
});

test("a program's values are recorded as flags that mean the same", async () => {
  const file = writeExperiment(folder, { grid: [{ algorithm: 'sa' }] });
  const set = { sides: Infinity, T0: ['auto', { from: 1, to: 2, step: 1 }], enforce_range: true, a: undefined };
  const { invocation, configurations } = await loadExperiment(file, { set });
  expect((await loadExperiment(file, { set: invocation.set })).configurations).toEqual(configurations);
  expect(configurations.map(({ parameters }) => parameters.T0)).toEqual(['auto', 1, 2]);
});

test('a question that --set has settled is left out, but a mistaken one is still refused', async () => {
  const load = (question, set) =>
    loadExperiment(writeExperiment(folder, { question, grid: [{ algorithm: 'sa', a: [1, 2], L: [1, 2] }] }), { set });
  expect((await load('a', ['a=2'])).presentation).toEqual({});
  expect((await load('L', ['evaluations=9'])).presentation).toEqual({});
  expect((await load('A', ['a=[2, 3]'])).presentation).toEqual({ question: 'a' });
  expect(await refusal(load('alpha', ['a=2']))).toMatch(/`question` is `alpha`/);
});

test.each([
  [{ set: ['M=5'] }, /^--set M=5: no algorithm of this grid \(sa\) takes `M`\. It is a parameter of abc/],
  [{ set: ['alfa=0.5'] }, /^--set alfa=0.5: .*Did you mean `alpha`/],
  [{ set: ['__proto__=1'] }, /takes `__proto__`/],
  [{ set: ['replicates=3'] }, /Use --replicates/],
  [{ set: ['algorithm=abc'] }, /`algorithm` is not a parameter/],
  [{ set: ['alpha'] }, /^--set must be KEY=VALUE/],
  [{ set: ['=3'] }, /^--set must be KEY=VALUE/],
  [{ set: ['alpha='] }, /^--set alpha=: `alpha` needs a value/],
  [{ set: ['alpha=2'] }, /^--set alpha=2: alpha must be a number between 0 and 1/],
  [{ set: ['alpha=0,5'] }, /^--set alpha=0,5: .*decimal comma/],
  [{ set: ['alpha=[0,5]'] }, /^--set alpha=\[0,5\]: .*decimal comma/],
  [{ set: ['alpha=[]'] }, /empty list/],
  [{ set: ['a=[1,'] }, /^--set a=\[1,: this is not valid YAML.*in quotes/],
  [{ set: ['evaluations=20.000'] }, /^--set evaluations=20.000: .*thousands separator/],
  [{ set: ['L=[5, 1.000]'] }, /thousands separator/],
  [{ set: ['L=5', 'evaluations=9'] }, /Give only one/],
  [{ set: ['alpha={ between: [0.5, 0.9] }'] }, /^--set alpha=.*only `deslinde tune` samples/],
  [{ set: { alpha: [0.5, 2] } }, /^set\.alpha\[1\]: alpha must be/],
  [{ replicates: 0 }, /^--replicates must be a whole number from 1 up/],
  [{ replicates: 1e7 }, /past the limit of 1,000,000 trials/],
  [{ seed: 1.5 }, /^--seed must be a whole number/],
])('refuses %j and writes nothing', async (options, message) => {
  const out = join(folder, 'never');
  const file = writeExperiment(folder, { grid: [{ algorithm: 'sa', evaluations: 10 }] });
  expect(await refusal(runExperiment(file, { out, ...options }))).toMatch(message);
  expect(existsSync(out)).toBe(false);
});

test.each([
  [['run', '--replicates', '20.000'], /^--replicates is "20.000", .*thousands separator/],
  [['tune', '--budget', '1.000'], /^--budget is "1.000"/],
  [['tune', '--seed', ''], /^--seed must be a whole number/],
  [['run', '--set', 'a=[1,', '2]'], /needs its own --set, and quotes/],
])('the command line refuses %j with status 2', { tags: 'slow' }, ([command, ...flags], message) => {
  const result = deslinde([command, 'demo', '--out', join(folder, 'never'), ...flags]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

describe('an experiment given as an object', () => {
  const grid = [{ algorithm: 'sa', alpha: [0.5, 0.8], sides: Infinity, evaluations: 100, L: undefined }];

  test('resumes the folder of its file, with paths from the working directory', async () => {
    const out = join(folder, 'object');
    const file = join(folder, 'same.yaml');
    writeFileSync(
      file,
      'instances: town.yaml\ngrid: { algorithm: sa, alpha: [0.5, 0.8], sides: .inf, evaluations: 100 }',
    );
    await runExperiment(file, { out, workers: 1 });
    const [keys, results] = [journalKeys(out), resultsOf(out)];
    await runExperiment({ instances: [relative('.', town)], grid }, { out, workers: 1 });
    expect([journalKeys(out), resultsOf(out)]).toEqual([keys, results]);
  });

  test('is tuned, with a range from `set`, to a winner that runs', { tags: 'slow' }, async () => {
    const options = { out: join(folder, 'tuned'), workers: 1, budget: 30, replicates: 2, seed: 5 };
    const set = { alpha: { between: [0.1, 0.9] } };
    const { winnerFile, importance } = await tuneExperiment({ instances: [town], grid }, { ...options, set });
    expect(importance[0].parameters[0].name).toBe('alpha');
    expect(await loadExperiment(winnerFile, {})).toMatchObject({ seed: 6, replicates: 2 });
  });

  const circular = { instances: [town], grid: [] };
  circular.grid.push(circular);
  test.each([
    [{ instances: [town], grid: [{ algorithm: 'sa', alpha: 2 }] }, /^experiment\.grid\[0\]\.alpha: alpha must be/],
    [{ instances: [town], grid: [{ algorithm: 'sa', alpha: NaN }] }, /^experiment\.grid\[0\]\.alpha: /],
    [{ instances: [town], grid, replicas: 2 }, /^experiment\.replicas: .*Did you mean `replicates`/],
    [{ instances: [town] }, /^experiment: `grid` is missing/],
    [{ instances: new Set([town]), grid }, /^experiment\.instances: this must be/],
    [circular, /contains itself/],
    [undefined, /^The experiment must be a path/],
  ])('is checked as a file is: case %#', async (experiment, message) => {
    expect(await refusal(loadExperiment(experiment, {}))).toMatch(message);
  });
});

test("an experiment's detached_pieces replaces that of its instances", async () => {
  const load = async (more) =>
    (await loadExperiment({ instances: [town], grid: [{ algorithm: 'sa' }], ...more }, {})).instances[0];
  expect((await load({})).problem.detachedPieces).toBe('separate');
  expect((await load({ detached_pieces: 'joined' })).problem.detachedPieces).toBe('joined');
});
