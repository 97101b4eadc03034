import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scheduleOf, testCandidates } from '../../src/analysis/f-race.js';

const dropped = (blocks, sameScale = true) => testCandidates(blocks, sameScale).map(({ worse }) => worse);
const repeat = (count, block) => Array.from({ length: count }, (_, index) => block(index));

test('a candidate that is always last is dropped, and two that take turns are kept', () => {
  expect(dropped(repeat(6, (seed) => [seed % 2, 1 - (seed % 2), 9]))).toEqual([false, false, true]);
});

test("nobody is dropped unless Friedman's test finds a difference", () => {
  expect(dropped(repeat(2, () => [1, 2, 3]))).toEqual([false, false, false]);
  expect(dropped(repeat(30, () => [1, 1, 1]))).toEqual([false, false, false]);
});

test('of two, the loser goes after six losses in a row, when the exact p first falls below 0.05', () => {
  expect(dropped(repeat(5, () => [2, 1]))).toEqual([false, false]);
  expect(dropped(repeat(6, () => [2, 1]))).toEqual([true, false]);
});

test("across instances, one instance's scale of costs changes nothing", () => {
  const blocks = fc
    .integer({ min: 2, max: 5 })
    .chain((size) => fc.array(fc.array(fc.nat(5), { minLength: size, maxLength: size }), { minLength: 4 }));
  const check = (plain) => {
    const scaled = plain.map((block, index) => block.map((cost) => (index % 2 ? 1000 * cost : cost)));
    expect(testCandidates(scaled, false)).toEqual(testCandidates(plain, false));
    expect(dropped(plain, false)).toContain(false);
  };
  fc.assert(fc.property(blocks, check), { seed: 1 });
});

test.each([
  [[48, 1, 30], { budget: 480, firstSeeds: 5 }],
  [[48, 1, 10], { budget: 160, firstSeeds: 3 }],
  [[20, 12, 20], { budget: 1600, firstSeeds: 1 }],
  [[20, 2, 30], { budget: 400, firstSeeds: 3 }],
  [[3, 1, 2], { budget: 6, firstSeeds: 2 }],
  [[48, 1, 30, 1e6], { budget: 1440, firstSeeds: 5 }],
])('candidates, instances, replicates and budget %j give %j', (given, schedule) => {
  expect(scheduleOf(...given)).toEqual(schedule);
});

test('a budget too small for the first test is refused', () => {
  expect(() => scheduleOf(48, 1, 30, 100)).toThrow(/from 144 up/);
});
