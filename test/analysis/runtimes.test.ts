import { expect, test } from 'vitest';
import { distributionsOf, expectedEvaluations } from '../../src/analysis/runtimes.js';
import { reference, studyOf, traced } from '../support/made-up.js';

const TRIALS = [
  traced([10, 3, 0], [100, 1, 0]),
  traced([10, 2, 0], [100, 2, 0]),
  traced([10, 0.5, 1], [100, 0.5, 1]),
  traced([10, 9, 0], [80, 4, 0]),
];
const ertOf = (trials, cost) =>
  expectedEvaluations(studyOf([['x', 'sa', { evaluations: 100 }, trials]]).entries[0], cost);

test('ERT is all that was spent, over the trials that reach the target in range', () => {
  expect(ertOf(TRIALS, 3)).toEqual({ ert: (10 + 10 + 100 + 80) / 2, reached: 2 });
  expect(ertOf(TRIALS, 2)).toEqual({ ert: (100 + 10 + 100 + 80) / 2, reached: 2 });
  expect(ertOf(TRIALS, 1)).toEqual({ ert: 380, reached: 1 });
  expect(ertOf(TRIALS, 0.9)).toEqual({ ert: Infinity, reached: 0 });
});

test('a failed trial is charged its budget, and one with nothing to search nothing', () => {
  expect(ertOf([TRIALS[0], 'failed'], 3)).toEqual({ ert: 110, reached: 1 });
  expect(ertOf([{ reference_objective: 1, evaluations: 0 }], 1)).toEqual({ ert: 0, reached: 1 });
});

test('a target is met by the same cost as a trace rounds it', () => {
  expect(ertOf([traced([10, 1.234568, 0])], 1.23456789).reached).toBe(1);
});

test('the ECDF weighs instances alike, and targets never reached keep it below 1', () => {
  // The seven targets lie 0, 1, 2, 5, 10, 20 and 50% above 100 on x, and above the reference's 10 on y.
  const { instances, entries } = studyOf(
    [
      ['x', 'sa', {}, [traced([10, 115, 0], [1000, 100, 0]), traced([100, 104, 0], [1000, 104, 0])]],
      ['y', 'sa', {}, [traced([10, 5, 1], [1000, 14, 0])]],
    ],
    { references: { y: [reference('fair', 10), reference('broken', 1, { valid: false })] } },
  );
  const [{ steps }] = distributionsOf(instances, [entries[0].setupKey]);
  const shareAt = (at) => steps.find(({ evaluations }) => evaluations === at).share;
  expect([1, 10, 100, 1000].map(shareAt)).toEqual(
    [0, 2 / 14 / 2, 6 / 14 / 2, (11 / 14 + 1 / 7) / 2].map((share) => expect.closeTo(share, 12)),
  );
});
