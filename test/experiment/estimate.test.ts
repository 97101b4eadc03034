import { expect, test } from 'vitest';
import { probe } from '../../src/experiment/estimate.js';

/** Trials that take 5 ms, and 0.2 s for each million evaluations. `delays` adds seconds to the first ones. */
function trialsDelayedBy(delays) {
  let trials = 0;
  return (evaluations) => ({ evaluations, seconds: 0.005 + evaluations * 2e-7 + (delays[trials++] ?? 0) });
}

test.for([
  ['nothing delays them', []],
  ['the first ones wait for the compiler', [0.08, 0.02, 0.01]],
  ['a later one is held up', [0, 0, 0.1, 0.01]],
])('short trials give the time of a long one when %s', ([, delays]) => {
  expect(probe(trialsDelayedBy(delays), 1e7)(1e7)).toBeCloseTo(2.005, 2);
});

test('a trial too short to scale is timed again, once its code is compiled', () => {
  expect(probe(trialsDelayedBy([0.08]), 1000)(1000)).toBeCloseTo(0.0052, 6);
});
