import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeTown } from '../../scripts/support/sweeps.js';
import { allTrials, trialOf } from '../../src/experiment/design.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { readSeries } from '../../src/experiment/series.js';
import { parseSettings } from '../../src/files/settings/settings.js';
import { InputError } from '../../src/model/errors.js';
import { scratch } from '../support/cli.js';

const folder = scratch();
writeTown(folder, { objective: { a: 1.5 } });
writeTown(join(folder, 'elsewhere'), { name: 'village' });

function load(text, options = {}) {
  writeFileSync(join(folder, 'sweep.yaml'), text);
  return loadExperiment(join(folder, 'sweep.yaml'), options);
}

/** The entry's first line is line 3. */
const withEntry = (...lines) => `instances: [town.yaml]\ngrid:\n  - ${lines.join('\n    ')}\n`;

describe('ranges', () => {
  function valuesOf(text) {
    const { length, at } = readSeries(parseSettings(`x: ${text}`, 'f').get('x'));
    return Array.from({ length }, (_, index) => at(index));
  }

  test.each([
    ['{ from: 1000, to: 8000, times: 2 }', [1000, 2000, 4000, 8000]],
    ['{ from: 3, to: 0.003, times: 0.1 }', [3, 0.3, 0.03, 0.003]],
    ['{ from: 1, to: 1.4, times: 1.1 }', [1, 1.1, 1.21, 1.331]],
    ['{ from: 0.3, to: 0, step: -0.1 }', [0.3, 0.2, 0.1, 0]],
    ['{ from: 1, to: 2, step: 0.4 }', [1, 1.4, 1.8]],
    ['{ from: 5, to: 5, step: 1 }', [5]],
  ])('%s', (text, values) => expect(valuesOf(text)).toEqual(values));

  test('give the numbers that would be typed', () => {
    const parts = [fc.nat(2000), fc.integer({ min: 1, max: 99 }), fc.nat(40), fc.nat(8)];
    const property = fc.property(...parts, (from, step, count, places) => {
      const typed = (index) => `${from + index * step}e-${places}`;
      const values = valuesOf(`{ from: ${typed(0)}, to: ${typed(count)}, step: ${step}e-${places} }`);
      expect(values).toEqual(Array.from({ length: count + 1 }, (_, index) => Number(typed(index))));
    });
    fc.assert(property, { seed: 1 });
  });
});

test('entries are products that add up, in order, with equal configurations once', async () => {
  const { configurations } = await load(`instances: town.yaml
grid:
  - { algorithm: sa, alpha: [0.8, 0.9], L: [5, { from: 10, to: 20, step: 10 }] }
  - { algorithm: SA, L: 10, alpha: 0.80, a: 1.5 }
  - { algorithm: [abc], sides: .inf, evaluations: 1e3 }`);
  expect(configurations.slice(0, 6).map(({ parameters: { alpha, L, a } }) => [alpha, L, a])).toEqual(
    [0.8, 0.9].flatMap((alpha) => [5, 10, 20].map((L) => [alpha, L, 1.5])),
  );
  expect(configurations.slice(6)).toMatchObject([
    { algorithm: 'abc', parameters: { sides: Infinity, evaluations: 1000 } },
  ]);
});

test("a trial's seed comes from the experiment's seed, the instance's name and the replicate alone", async () => {
  const { configurations } = await load(`seed: 7\n${withEntry('algorithm: [sa, abc]')}`);
  const expected = Number.parseInt(createHash('sha256').update('[7,"town",3]').digest('hex').slice(0, 12), 16);
  expect(configurations.map((point) => trialOf(7, point, 3).seed)).toEqual([expected, expected]);
});

test('shards share out every trial once, evenly, and replicate by replicate', () => {
  const size = fc.integer({ min: 1, max: 12 });
  const property = fc.property(size, size, size, (points, replicates, count) => {
    const design = { replicates, configurations: [...Array(points).keys()] };
    const shards = Array.from({ length: count }, (_, index) => [...allTrials(design, { index: index + 1, count })]);
    expect(new Set(shards.flat().map(JSON.stringify)).size).toBe(points * replicates);
    expect(shards.flat().length).toBe(points * replicates);
    for (const shard of shards) {
      expect(Math.abs(shard.length - (points * replicates) / count)).toBeLessThan(1);
      expect(shard).toEqual(shard.toSorted((x, y) => x.replicate - y.replicate));
    }
  });
  fc.assert(property, { seed: 1 });
});

test('instances are found beside the file, in --data, or from the working directory', async () => {
  const names = async (options) =>
    (await load(withEntry('algorithm: sa'), options)).instances.map(({ data }) => data.name);
  const data = join(folder, 'elsewhere');
  expect(await names({})).toEqual(['town']);
  expect(await names({ data })).toEqual(['village']);
  expect(await names({ data, instances: ['../town.yaml', 'town.yaml'] })).toEqual(['town', 'village']);
  expect(await names({ instances: [relative('.', join(data, 'town.yaml'))] })).toEqual(['village']);
});

test.each([
  [withEntry('algorithm: sa', 'alfa: 0.9'), /line 4: unknown key `alfa`. Did you mean `alpha`/],
  [withEntry('algorithm: sa', 'M: 10'), /line 4: `M` is a parameter of abc, not of sa/],
  [withEntry('algorithm: sa', 'tolerance: 0.1'), /line 4: `tolerance` cannot be swept/],
  [withEntry('algorithm: sa', '__proto__: 1'), /line 4: unknown key `__proto__`/],
  [withEntry('algoritm: sa'), /line 3: .*Did you mean `algorithm`/],
  [withEntry('algorithm: tabu'), /line 3: .*must be `sa` or `abc`/],
  [withEntry('alpha: 0.9'), /line 3: `algorithm` is missing/],
  [withEntry('algorithm: sa', 'alpha:', '- 0.9', '- 1'), /line 6: alpha must be a number between 0 and 1/],
  [withEntry('algorithm: sa', 'alpha: []'), /line 4: `alpha` is an empty list/],
  [withEntry('algorithm: sa', 'alpha:'), /line 4: .*but it is empty/],
  [withEntry('algorithm: sa', 'T0: 1', 'Tf: [0.1, 2]'), /line 5: Tf \(2\) is above T0 \(1\)/],
  [withEntry('algorithm: sa', 'L: 5', 'evaluations: 100'), /line 4: L and evaluations/],
  [withEntry('algorithm: sa', 'L: { from: 9, to: 1, step: 1 }'), /line 4: `step: 1` never leads from 9 to 1/],
  [withEntry('algorithm: sa', 'L: { from: 0, to: 8, times: 2 }'), /line 4: `times: 2` never leads/],
  [withEntry('algorithm: sa', 'L: { from: 1, to: 8 }'), /line 4: a range needs either `step`/],
  [withEntry('algorithm: sa', 'L: { from: 1, to: 1e12, step: 1 }'), /line 4: .*limit of 100,000 configurations/],
  [
    withEntry('algorithm: abc', ...['M', 'N', 'L'].map((name) => `${name}: { from: 2, to: 1001, step: 1 }`)),
    /line 2: .*1,000,000,000 configurations, past the limit of 100,000/,
  ],
  [`replicates: 1e7\n${withEntry('algorithm: sa')}`, /10,000,000 trials, past the limit of 1,000,000/],
  [`replicates: 0\n${withEntry('algorithm: sa')}`, /line 1: `replicates` must be a whole number/],
  [`replicas: 3\n${withEntry('algorithm: sa')}`, /line 1: .*Did you mean `replicates`/],
  ['instances: [town.yaml]\ngrid: []', /line 2: `grid` is empty/],
  ['instances: [town.yaml, ./town.yaml]\ngrid: { algorithm: sa }', /line 1: .*both named "town"/],
  ['instances: [jalisco/ine.yaml]\ngrid: { algorithm: sa }', /line 1: .*jalisco.ine.yaml.*--data.*--instances demo/],
])('refuses %j', async (text, message) => {
  const error = await load(text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/sweep\.yaml, line/);
  expect(error.message).toMatch(message);
});
