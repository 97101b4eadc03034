import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeTown } from '../../scripts/support/sweeps.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { rangeDimension } from '../../src/experiment/sampling/dimension.js';
import { scheduleSearch } from '../../src/experiment/sampling/schedule.js';
import { InputError } from '../../src/model/errors.js';
import { Random } from '../../src/search/random.js';
import { scratch } from '../support/cli.js';

const folder = scratch();
writeTown(folder);

/** The first of `lines` is line 4. */
function load(lines, tuning) {
  const file = join(folder, 'ranges.yaml');
  writeFileSync(file, `instances: [town.yaml]\ngrid:\n  - algorithm: sa\n    ${lines}\n`);
  return loadExperiment(file, {}, tuning);
}

async function refusal(lines, tuning) {
  const error = await load(lines, tuning).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

test.each([
  ['alpha: { between: [0.9, 0.8] }', 'Write `between: [0.8, 0.9]`'],
  ['alpha: { between: [0.9, 0.9] }', 'write `alpha: 0.9`'],
  ['alpha: { between: 0.9 }', 'the two ends'],
  ['alpha: { between: [0.7, 0.8, 0.9] }', 'the two ends'],
  ['alpha: { between: [0.8, 1] }', 'cannot end at 1'],
  ['alpha: { betwen: [0.8, 0.9] }', 'Did you mean `between`'],
  ['alpha: { between: [0.8, 0.9], step: 0.1 }', 'unknown key `step`'],
  ['alpha: { between: [0.8, 0.9], log: 10 }', 'true or false'],
  ['alpha: { between: [0.8, 0.9], whole: true }', 'needs whole ends'],
  ['alpha: [0.5, { between: [0.8, 0.9] }]', 'a range inside a list'],
  ['T0: { between: [auto, 3] }', 'two finite numbers'],
  ['T0: { between: [1, .inf] }', 'two finite numbers'],
  ['L: { between: [1.5, 9] }', 'cannot end at 1.5'],
  ['L: { between: [1, 9], whole: false }', 'Remove `whole: false`'],
  ['range_penalty: { between: [0, 9], log: true }', 'both ends above 0'],
  ['enforce_range: { between: [0, 1] }', 'must be true or false'],
  ['alpha: [0.9, 2]\n    T0: { between: [1, 2] }', 'not 2'],
])('%s is refused with its line', async (lines, cause) => {
  const message = await refusal(lines, {});
  expect(message).toMatch(/ranges\.yaml\D+4\b/);
  expect(message).toContain(cause);
});

test('ranges that never fit together, too many entries and too small a budget are refused', async () => {
  const range = 'T0: { between: [1, 2] }';
  expect(await refusal(`${range}\n    Tf: { between: [3, 4] }`, {})).toMatch(/no values .* fit together.*is above T0/);
  expect(await refusal(`${range}${'\n  - algorithm: sa'.repeat(20)}`, {})).toContain('at most 20 entries');
  expect(await refusal(range, { budget: 19 })).toContain('from 20 to 1,000,000');
});

test.each(['alpha: { between: [0.8, 0.999] }', 'L: { between: [10, 1000], log: true }', 'L: { between: [1, 3] }'])(
  '`run` refuses %s, and takes what it says to write',
  async (line) => {
    const message = await refusal(line);
    expect(message).toContain('only `deslinde tune`');
    const advice = [...message.matchAll(/`(\w+: [^`]+)`/g)];
    expect(advice).toHaveLength(2);
    for (const [, written] of advice) expect((await load(written)).configurations.length).toBeGreaterThan(1);
  },
);

test('samples keep to their ranges, lists and scales, and to what the algorithm takes together', async () => {
  const lines = ['L: { between: [1, 4] }', 'T0: { between: [0.001, 1000], log: true }', 'Tf: 0.01', 'a: [3, 1]'];
  const [space] = (await load(lines.join('\n    '), {})).sampling.spaces;
  const random = new Random('test');
  const points = Array.from({ length: 1200 }, () => space.draw(random)).filter(Boolean);
  const values = (name) => points.map((point) => space.givenAt(point)[name]);
  const share = (name, isCounted) => values(name).filter(isCounted).length / points.length;
  for (const whole of [1, 2, 3, 4]) expect(share('L', (value) => value === whole)).toBeCloseTo(1 / 4, 1);
  expect(new Set(values('a'))).toEqual(new Set([1, 3]));
  expect(share('T0', (value) => value >= 0.01 && value <= 1000)).toBe(1);
  // Two of the five decades above Tf.
  expect(share('T0', (value) => value < 1)).toBeCloseTo(2 / 5, 1);
});

test('a narrow range keeps its values apart', () => {
  const { valueAt } = rangeDimension('alpha', { between: [0.99991, 0.99999], log: false, whole: false });
  expect([0, 0.25, 1].map(valueAt)).toEqual([0.99991, 0.99993, 0.99999]);
});

test('a search plans no more trials than its budget, and no more samples than its model can take', () => {
  const sizes = [fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 256 }), fc.nat(18)];
  const property = fc.property(...sizes, fc.nat(99), (entries, instances, power, more) => {
    const budget = 4 * entries + 6 * instances + 20 + 2 ** power + more;
    const spaces = Array(entries).fill({ dimensions: [{}] });
    const { rounds, trialsPerSample, freshSeeds } = scheduleSearch(spaces, instances, budget);
    const samples = rounds.reduce((sum, size) => sum + size);
    const planned = samples * trialsPerSample + 2 * freshSeeds * instances;
    expect(planned).toBeLessThanOrEqual(budget);
    expect(planned).toBeGreaterThan(0.98 * budget);
    expect(samples).toBeLessThanOrEqual(160);
    expect(rounds[0]).toBeGreaterThanOrEqual(entries);
    expect(freshSeeds * instances).toBeGreaterThanOrEqual(6);
  });
  fc.assert(property, { seed: 1 });
});
