import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scorePlan } from '../../src/model/checker.js';
import { ALGORITHMS, resolveParameters } from '../../src/search/algorithms.js';
import { shareEvaluations } from '../../src/search/budget-shares.js';
import { allPlans, drawnPlan, gridData } from '../support/grid.js';
import { useCheckedKernel } from '../support/kernels.js';
import { prepared, randomSets, trial } from '../support/search.js';

useCheckedKernel();

const free = (rows, options) => prepared(gridData(rows, { municipal: false, ...options })).problem;
const allScores = (problem) =>
  [...allPlans(problem.territory, problem.districts)].map((plan) => scorePlan(problem, plan));
const lowest = (scores) => Math.min(...scores.map(({ objective }) => objective));

const uneven = free(['AAAA', 'AAAA', 'AAA.'], {
  districts: 3,
  people: [90, 20, 310, 40, 150, 60, 70, 280, 10, 200, 130],
});
const unevenScores = allScores(uneven);
// Two squares would be the most compact, but they are out of range.
const tempting = free(['AAAA', 'AAAA'], {
  districts: 2,
  people: [120, 120, 80, 80, 120, 120, 80, 80],
  objective: { compactness_weight: 20 },
});

describe.each(Object.keys(ALGORITHMS))('%s', (algorithm) => {
  test('finds the optimum of an enumerated map', () => {
    for (const seed of [1, 2, 3]) {
      const { objective } = trial(
        uneven,
        algorithm,
        { evaluations: 60_000, enforce_range: false, range_penalty: 0 },
        seed,
      );
      expect(objective).toBeCloseTo(lowest(unevenScores), 10);
    }
  });

  test('with enforce_range, returns the best plan in range though one out of range costs less', () => {
    const scores = allScores(tempting);
    const [loose, strict] = [false, true].map((enforce_range) =>
      trial(tempting, algorithm, { evaluations: 30_000, enforce_range, range_penalty: 0 }),
    );
    expect([loose.out_of_range, strict.out_of_range]).toEqual([2, 0]);
    expect(loose.objective).toBeCloseTo(lowest(scores), 10);
    expect(strict.objective).toBeCloseTo(lowest(scores.filter(({ valid }) => valid)), 10);
  });

  test('with no plan in range, ends with the fewest people beyond the limits', () => {
    const problem = free(['AAAA'], { districts: 2, people: [700, 100, 100, 100] });
    expect(trial(problem, algorithm, { evaluations: 5000, enforce_range: true }).plan).toEqual(drawnPlan('1222'));
  });

  test('spends its budget, repeats exactly, and its trace ends at its plan', () => {
    const property = fc.property(randomSets, fc.integer({ min: 1, max: 6000 }), ({ problem, seed }, evaluations) => {
      const { seconds: _, ...outcome } = trial(problem, algorithm, { evaluations, a: 1.2 }, seed);
      // INE's programs end by themselves, and then search locally.
      if (['ine-sa', 'abc-rs'].includes(algorithm))
        expect(outcome.evaluations).toBeGreaterThanOrEqual(0.7 * evaluations);
      else expect(outcome.evaluations).toBe(evaluations);
      expect(trial(problem, algorithm, { evaluations, a: 1.2 }, seed)).toMatchObject(outcome);
      expect(outcome.reference_objective).toBe(scorePlan(problem, outcome.plan).objective);
      expect(outcome.trace.at(-1)[1] / outcome.reference_objective).toBeCloseTo(1, 5);
      expect(outcome.trace.map(([spent]) => spent)).toEqual(
        outcome.trace.map(([spent]) => spent).sort((x, y) => x - y),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test('the range penalty makes a plan in range the cheapest', () => {
    const outcome = trial(tempting, algorithm, { evaluations: 30_000, enforce_range: false, range_penalty: 10 });
    const scores = [...allPlans(tempting.territory, 2)].map((plan) =>
      scorePlan(tempting, plan, { ...tempting.objective, range_penalty: 10 }),
    );
    expect(outcome.out_of_range).toBe(0);
    expect(outcome.objective).toBeCloseTo(lowest(scores), 10);
  });

  test('takes as many districts as units', () => {
    expect(trial(free(['AAA'], { districts: 3 }), algorithm, { evaluations: 500 }).plan).toEqual(drawnPlan('123'));
  });
});

describe('the length of a search', () => {
  test('annealing makes L proposals at each temperature down to Tf, after its initial plan', () => {
    expect(trial(uneven, 'sa', { T0: 8, Tf: 1, alpha: 0.5, L: 100 }).evaluations).toBe(1 + 4 * 100);
    expect(trial(uneven, 'sa', { T0: 1, Tf: 0.001, alpha: 0.1, L: 10 }).evaluations).toBe(1 + 4 * 10);
  });

  test('a budget ends even the slowest cooling', () => {
    expect(trial(uneven, 'sa', { alpha: 1 - 1e-15, evaluations: 1000 }).evaluations).toBe(1000);
  });

  test('T0: auto keeps its estimate, which follows the scale of the costs', () => {
    const [low, high] = [1, 1e4].map(
      (compactness_weight) =>
        trial(uneven, 'sa', { T0: 'auto', evaluations: 5000, compactness_weight }).T0_estimates[0],
    );
    expect(high).toBeGreaterThan(10 * low);
  });

  test('the colony makes M plans, 2M evaluations an iteration, and one for each scout', () => {
    expect(trial(uneven, 'abc', { M: 5, N: 1000, L: 20 }).evaluations).toBe(5 + 2 * 5 * 20);
    // Nothing can move here, so every source is abandoned every N iterations.
    expect(trial(free(['AA'], { districts: 2 }), 'abc', { M: 5, N: 4, L: 20 }).evaluations).toBe(
      5 + 2 * 5 * 20 + 5 * 5,
    );
  });

  test('a budget is divided by units among the sets that need a search', () => {
    const set = (districts, units) => ({ districts, graph: { population: new Float64Array(units) } });
    expect(shareEvaluations([set(2, 30), set(1, 500), set(3, 10)], 1000)).toEqual([750, 0, 250]);
  });
});

test.each([
  ['sa', { alpha: 1 }, /alpha must be a number between 0 and 1/],
  ['sa', { T0: 1, Tf: 2 }, /Tf \(2\) is above T0 \(1\)/],
  ['sa', { L: 10, evaluations: 100 }, /only one/],
  ['abc', { M: 1 }, /M must be a whole number from 2/],
  ['abc', { T0: 1 }, /abc has no parameter T0/],
])('%s refuses %j', (algorithm, given, message) => {
  expect(() => resolveParameters(ALGORITHMS[algorithm], given, uneven.objective)).toThrow(message);
});
