import fc from 'fast-check';
import { expect, test } from 'vitest';
import { piecesOf } from '../../../src/model/graph.js';
import { costsOf, measureDistricts } from '../../../src/model/measure.js';
import { GuardedPlan } from '../../../src/search/plugins/guarded-plan.js';
import { startingPlan } from '../../../src/search/plugins/starting-plan.js';
import { Random } from '../../../src/search/random.js';
import { newKernel } from '../../../src/search/runtime.js';
import { gridData } from '../../support/grid.js';
import { useCheckedKernel } from '../../support/kernels.js';
import { firstSet, randomSets } from '../../support/search.js';

useCheckedKernel();

const field = (side, districts) =>
  firstSet(gridData(Array(side).fill('A'.repeat(side)), { districts, municipal: false }));
const SQUARE = field(4, 2);
const HALVES = Array.from({ length: 16 }, (_, unit) => unit >> 3);

const run = (set, search, more) =>
  GuardedPlan.run(
    newKernel(),
    { ...set, random: new Random(1), enforceRange: false, evaluations: 1000, ...more },
    {},
    search,
  );
const measured = ({ graph, districts, range, problem }, plan) =>
  costsOf(measureDistricts(graph, Int32Array.from(plan), districts), range, problem.objective);

test('whatever moves are made, districts stay whole, the figures are the checker’s, and the best plan is kept', () => {
  const walk = (set) => {
    let lowest = Infinity;
    const { assignment } = run(set, ({ plan, random }) => {
      for (let step = 0; step < 60; step++) {
        const [before, moves] = [plan.cost, plan.moves()];
        lowest = Math.min(lowest, before);
        const { unit, district } = moves[random.below(moves.length)];
        const change = [
          () => plan.propose(unit, district),
          () => plan.propose(random.below(plan.units), random.below(plan.districts)),
          () => plan.proposeRandom(),
        ][step % 3]();
        plan.accept();
        const { objective, out_of_range } = measured(set, plan.save());
        expect(objective).toBeCloseTo(change === Infinity ? before : before + change, 7);
        expect([plan.cost, plan.outOfRange]).toEqual([expect.closeTo(objective, 7), out_of_range]);
        expect(piecesOf(set.graph, Int32Array.from(plan.save())).count).toBe(set.districts);
      }
      lowest = Math.min(lowest, plan.cost);
    });
    expect(measured(set, assignment).objective).toBeCloseTo(lowest, 7);
  };
  fc.assert(fc.property(randomSets, walk), { numRuns: 15 });
});

test('it tells of its units, and lists each move once', () => {
  run(SQUARE, ({ plan }) => {
    plan.load(HALVES);
    expect(plan.moves()).toEqual([4, 5, 6, 7, 8, 9, 10, 11].map((unit) => ({ unit, district: 1 - HALVES[unit] })));
    expect(plan.neighbours(5).toSorted()).toEqual([1, 4, 6, 9]);
    expect([plan.districtOf(9), plan.districtPopulation(1)]).toEqual([1, 8 * plan.unitPopulation(9)]);
    expect([plan.propose(0, 1), plan.propose(4, 0)]).toEqual([Infinity, Infinity]);
  });
});

test('a search that never ends by itself gets its budget, and no more', () => {
  const left = [];
  const endless = ({ plan, budget }) => {
    for (;;) {
      left.push(budget.left);
      plan.proposeRandom();
    }
  };
  // The first plan is an evaluation too.
  expect(run(SQUARE, endless, { evaluations: 4 }).evaluations).toBe(4);
  expect(left).toEqual([3, 2, 1, 0]);
  expect(run(SQUARE, ({ plan }) => plan.load(HALVES)).evaluations).toBe(2);
});

test.each([
  [({ plan }) => plan.propose(16, 0), 'unit must be a whole number from 0 to 15, not 16'],
  [({ plan }) => plan.propose(0, '1'), 'district must be a whole number from 0 to 1, not "1"'],
  [({ plan }) => plan.districtOf(0.5), 'not 0.5'],
  [({ random }) => random.below(0), 'count must be'],
  [({ plan }) => plan.accept(), 'propose one first'],
  [({ plan }) => plan.load([0, 1]), 'each of 16 units'],
  [({ plan }) => plan.load(HALVES.map(() => 0)), 'an empty district'],
  [({ plan }) => plan.load(HALVES.map((_, unit) => unit % 2)), 'a district in pieces'],
  [({ plan }) => plan.neighbours(0).push(9), 'not extensible'],
  [({ plan }) => plan.save(), 'must return nothing'],
  [async () => {}, 'must not be async'],
])('misuse %# is refused', (search, message) => {
  expect(() => run(SQUARE, search)).toThrow(message);
});

test('a command starts from whole districts in range', () => {
  const set = field(10, 5);
  for (const seed of [1, 2, 3]) {
    const plan = startingPlan(set, set.range, new Random(seed));
    expect([piecesOf(set.graph, plan).count, measured(set, plan).out_of_range]).toEqual([5, 0]);
  }
});
