// Every value in expected.json comes from R or SciPy: expected.py and expected.R, beside this file, made it.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conoverTests, friedmanTest, meanRankTests } from '../../../src/analysis/statistics/friedman.js';
import { holm } from '../../../src/analysis/statistics/holm.js';
import { medianInterval, wilsonInterval } from '../../../src/analysis/statistics/intervals.js';
import { varghaDelaney } from '../../../src/analysis/statistics/ranks.js';
import { signedRankTest } from '../../../src/analysis/statistics/wilcoxon.js';
import { ascending, median, SUMMARIES } from '../../../src/experiment/statistics.js';

const { inputs, expected } = JSON.parse(readFileSync(new URL('expected.json', import.meta.url), 'utf8'));
const statisticAndP = ({ statistic, p }) => [statistic, p];

describe.each([
  ['summaries', inputs.samples, (x) => Object.values(SUMMARIES).map((summary) => summary(ascending(x)))],
  ['bootstrap', inputs.samples, (x) => medianInterval(ascending(x))],
  ['a12', inputs.samples, (x) => [varghaDelaney(x, inputs.samples.six_tied)]],
  ['wilson', inputs.shares, ([count, total]) => wilsonInterval(count, total)],
  ['holm', inputs.families, holm],
  ['wilcoxon', inputs.differences, (differences) => statisticAndP(signedRankTest(differences))],
  ['friedman', inputs.designs, (blocks) => statisticAndP(friedmanTest(blocks))],
  ['conover', inputs.designs, (blocks) => conoverTests(friedmanTest(blocks), 0)],
  ['meanRanks', inputs.designs, (blocks) => meanRankTests(friedmanTest(blocks), 0)],
])('%s agrees with R or SciPy', (kind, cases, compute) => {
  test.each(Object.keys(cases))('%s', (name) => {
    const wanted = expected[kind][name].map((value) => (value === null ? Number.NaN : expect.closeTo(value, 10)));
    expect(compute(cases[name])).toEqual(wanted);
  });
});

test('samples that do not differ at all give p = 1', () => {
  expect(signedRankTest([0, 0, 0]).p).toBe(1);
  expect(signedRankTest([]).p).toBe(1);
  expect(friedmanTest(Array(4).fill([2, 2, 2])).p).toBe(1);
});

test("blocks that agree wholly give Conover's test no error to divide by", () => {
  expect(conoverTests(friedmanTest(Array(4).fill([1, 1, 3])), 0)).toEqual([1, 1, 0]);
});

test('the bootstrap interval of a large sample is that of the normal approximation', () => {
  const [low, high] = medianInterval(Array.from({ length: 100_000 }, (_, index) => index));
  expect(Math.abs((high - low) / 2 - 1.96 * Math.sqrt(25_000))).toBeLessThan(1);
});

test('the interval holds the median, and a change of sign only turns the signed-rank test round', () => {
  const check = (values) => {
    const [low, high] = medianInterval(ascending(values));
    expect(low <= median(values) && median(values) <= high).toBe(true);
    const [test, mirrored] = [signedRankTest(values), signedRankTest(values.map((value) => -value))];
    expect([mirrored.p, mirrored.direction + test.direction]).toEqual([test.p, 0]);
  };
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 130, size: 'max' }), check),
    { seed: 1 },
  );
});
