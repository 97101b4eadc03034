// The search on made-up costs, whose answers are known.
import { expect, test } from 'vitest';
import { confirm } from '../../src/analysis/confirmation.js';
import { importanceOf } from '../../src/analysis/surrogate/importance.js';
import { Sampler } from '../../src/analysis/surrogate/sampler.js';
import { Space } from '../../src/experiment/sampling/space.js';
import { ALGORITHMS } from '../../src/search/algorithms.js';
import { Random } from '../../src/search/random.js';

const range = (name, low, high, log = false) => ({ name, parts: [], range: { between: [low, high], log } });
const axes = [
  range('Tf', 1e-5, 1e-3, true),
  range('T0', 0.01, 100, true),
  range('alpha', 0.5, 0.99),
  { name: 'enforce_range', parts: [{ values: [false, true] }] },
];
const space = new Space({ algorithm: ALGORITHMS.sa, axes });

/** On two instances, of which one costs a thousand times more. */
function search(seed, costOf) {
  const [sampler, noise, results] = [new Sampler([space], seed), new Random('noise', seed), []];
  for (let round = 0; round < 5; round++) {
    for (const sample of round === 0 ? sampler.cover(30) : sampler.propose(10, (round - 1) / 3)) {
      const instance = results.length % 2;
      const standing = (costOf(space.givenAt(sample.point)) + 0.3 * noise.uniform()) * (instance ? 1000 : 1);
      results.push({ sample, instance, standing });
    }
    sampler.learn(results);
  }
  const { point } = sampler.ranking()[0].sample;
  return { winner: space.givenAt(point), ...importanceOf(space, sampler.models.get(space), results.length, point) };
}

test.each([1, 2])('a planted optimum is found, and its two parameters matter (seed %i)', (seed) => {
  const planted = ({ T0, enforce_range }) => Math.abs(Math.log10(T0 / 5)) + (enforce_range ? 0 : 0.7);
  const { winner, clear, parameters } = search(seed, planted);
  expect(Math.abs(Math.log10(winner.T0 / 5))).toBeLessThan(0.2);
  expect([winner.enforce_range, clear]).toEqual([true, true]);
  const [first, second, ...idle] = parameters;
  expect([first.name, second.name]).toEqual(['T0', 'enforce_range']);
  expect(second.share).toBeGreaterThan(0.1);
  for (const { share } of idle) expect(share).toBeLessThan(0.05);
});

test.each([1, 2, 3])('mere noise shows no effect (seed %i)', (seed) => {
  expect(search(seed, () => 0).clear).toBe(false);
});

test('equal costs show no effect, and no share that is not a number', () => {
  const { clear, parameters } = search(1, () => 1e30);
  expect([clear, ...parameters.map(({ share }) => share)]).toEqual([false, 0, 0, 0, 0]);
});

test('a confirmation tells better from worse and from unproven, and range comes before cost', () => {
  const trials = (cost, out_of_range = 0, length = 8) => [
    Array.from({ length }, (_, seed) => ({ status: 'ok', reference_objective: cost * (seed + 1), out_of_range })),
  ];
  expect(confirm(trials(9), trials(10))).toMatchObject({ verdict: 'better', wins: 8, cost_change: -0.1 });
  expect(confirm(trials(9, 1), trials(10))).toMatchObject({ verdict: 'worse', losses: 8 });
  expect(confirm(trials(9, 0, 4), trials(10, 0, 4)).verdict).toBe('not_shown');
  expect(confirm(trials(9), trials(9))).toMatchObject({ verdict: 'not_shown', wins: 0, losses: 0 });
});
