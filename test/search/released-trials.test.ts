// A stored trial is reused, so its seed must lead to the same plan for ever. These are the first release's keys and costs.
import { expect, test } from 'vitest';
import { gridPointOf } from '../../src/experiment/design.js';
import { loadInstance } from '../../src/instance/load.js';
import { withTypology } from '../../src/instance/prepare.js';
import { ALGORITHMS, resolveParameters } from '../../src/search/algorithms.js';
import { trial } from '../support/search.js';

const { problem } = withTypology(await loadInstance('demo'));

test.each([
  ['sa', 1, 'sa-0395dd88c445950b', 1.967027511707049],
  ['sa', 1.5, 'sa-07d142911b259797', 1.9648207458448868],
  ['sa', 2, 'sa-2f6de8acd7c513c6', 1.1518824063054627],
  ['abc', 1.2, 'abc-184c0b0bcba60f1e', 1.4353956065521272],
  ['abc', 2, 'abc-e67d7589a4752a8e', 1.3099903751098712],
  ['multilevel', 1.8, 'multilevel-7d6dfcc855185daa', 1.2963345107106783],
])('%s at a = %f', (algorithm, a, key, objective) => {
  const given = { a, evaluations: 1e5 };
  const keyOf = (more) =>
    gridPointOf(
      1,
      'demo',
      ALGORITHMS[algorithm],
      resolveParameters(ALGORITHMS[algorithm], { ...given, ...more }, problem.objective),
    ).key;
  expect([keyOf({}), keyOf({ range_penalty: 0 })]).toEqual([key, key]);
  expect(keyOf({ range_penalty: 10 })).not.toBe(key);
  expect(trial(problem, algorithm, given).objective).toBeCloseTo(objective, 12);
});
