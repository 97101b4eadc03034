// The programs of INE's manual.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HYBRID_COOLING } from '../../src/search/kernel/ine/abc-rs.js';
import { ANNEALING_COOLING } from '../../src/search/kernel/ine/annealing.js';
import { BlockMoves } from '../../src/search/kernel/ine/block-moves.js';
import { Combination } from '../../src/search/kernel/ine/combination.js';
import { Cooling } from '../../src/search/kernel/ine/cooling.js';
import { NO_MOVE } from '../../src/search/kernel/move.js';
import { Plan } from '../../src/search/kernel/plan.js';
import { drawnPlan, gridData, piecesAmong, unitsIn } from '../support/grid.js';
import { checked, expectSound, touched } from '../support/plans.js';
import { add, firstSet, misfit, randomPlan, randomSets, trial, workspace } from '../support/search.js';

describe('cooling', () => {
  /** After each acceptance: the factor on the temperature and the multiple of L, or that the search has ended. */
  function stages(rules, acceptances, alpha = 0.5, Tf = 1e-9) {
    const cooling = new Cooling(rules, 1, Tf, alpha);
    return acceptances.map((acceptance) => {
      const before = cooling.temperature;
      cooling.advance(acceptance);
      return cooling.ended ? 'end' : `${+(cooling.temperature / before).toFixed(9)} ${cooling.steps}`;
    });
  }

  test('annealing preheats once, and then cools by its bands', () => {
    const expected = ['1.1 1', '1.1 1', '0.5 1', '0.5 1', '0.98 1', '0.98 1', '0.99 1', '0.99 1', '0.5 1', 'end'];
    expect(stages(ANNEALING_COOLING, [0.01, 0.79, 0.8, 0.6, 0.59, 0.4, 0.39, 0.01, 0.7, 0.009])).toEqual(expected);
  });

  test('ABC-RS also lengthens its stages', () => {
    const expected = ['1.1 1', '0.5 1', '0.5 1', '0.9 2', '0.9 2', '0.95 3', '0.95 3', '0.5 1', 'end'];
    expect(stages(HYBRID_COOLING, [0.1, 0.5, 0.4, 0.39, 0.2, 0.19, 0.001, 0.45, 0.0009])).toEqual(expected);
  });

  test('a slower alpha holds in every band; it ends while preheating too, and below Tf', () => {
    expect(stages(ANNEALING_COOLING, [0.9, 0.5, 0.1], 0.995)).toEqual(Array(3).fill('0.995 1'));
    expect(stages(ANNEALING_COOLING, [0.009])).toEqual(['end']);
    expect(stages(ANNEALING_COOLING, [0.9, 0.9, 0.9], 0.5, 0.25)).toEqual(['0.5 1', '0.5 1', 'end']);
  });
});

function drawn(...rows) {
  const start = drawnPlan(...rows);
  const set = firstSet(
    gridData(
      rows.map((row) => row.replace(/\d/g, 'A')),
      { districts: Math.max(...start) + 1, municipal: false },
    ),
  );
  return new Plan(workspace(set, 1)).reset(start);
}

/** Checks that `draw` gives the plans drawn as the keys, each so often. */
function expectChances(chances, draw) {
  const counts = new Map();
  for (let count = 0; count < 12_000; count++) add(counts, [...draw()].map((district) => district + 1).join(''));
  expect(
    misfit(counts, new Map(Object.entries(chances).map(([rows, chance]) => [rows.replace(/[ .]/g, ''), chance]))),
  ).toBeLessThan(4);
}

describe('the combination', () => {
  function outcomes(rows, guide, k) {
    const plan = drawn(...rows);
    const combination = new Combination(plan.work);
    return () => {
      combination.makeAround(plan, drawnPlan(...guide), k);
      const made = plan.districtOf.slice();
      combination.undo(plan);
      return made;
    };
  }

  test('a unit of H2 goes out, and one of H1 comes in', () => {
    // D_i is the top row and D_j the left half. If the third unit goes, the fourth is cut off and dissolves.
    // If the lower row's second unit comes in, it cuts off the first, which touches only D_i.
    const chances = { '1122 1222': 1 / 4, '1122 1122': 1 / 4, '1112 1222': 1 / 4, '1112 1122': 1 / 4 };
    expectChances(chances, outcomes(['1111', '2222'], ['1122', '1122'], 0));
  });

  test('a unit goes to the district of a uniform neighbour, and a district of two units gives nothing', () => {
    // The middle unit is all of H2. Two of its neighbours outside are of district 2, and one is of district 3.
    expectChances(
      { '222 122 133': 2 / 3, '222 132 133': 1 / 3 },
      outcomes(['222', '112', '133'], ['222', '122', '133'], 3),
    );
    expect(outcomes(['1122'], ['1112'], 0)()).toEqual(drawnPlan('1122'));
  });

  test('the donor keeps its piece outside D_j, though it is the smaller', () => {
    const made = outcomes(['.1....', '222222'], ['.1....', '211111'], 0)();
    expect(made).toEqual(drawnPlan('.1....', '211111'));
  });
});

describe('block moves', () => {
  function outcomes(size, ...rows) {
    const plan = drawn(...rows);
    const blocks = Object.assign(new BlockMoves(plan.work), { size });
    return () => {
      const moved = blocks.propose(plan) === NO_MOVE ? [] : [...plan.move.units.subarray(0, plan.move.count)];
      return plan.districtOf.map((district, unit) => (moved.includes(unit) ? plan.move.to : district));
    };
  }

  test('take along neighbours in the old district, and stop short of emptying it', () => {
    expectChances({ 112222: 1 / 2, 111112: 1 / 2 }, outcomes(2, '111122'));
    expectChances({ 12222: 1 / 2, 11112: 1 / 2 }, outcomes(3, '11112'));
  });

  test('repair cuts afterwards', () => {
    // The unit above district 2 goes with its left or right neighbour. The larger end stays.
    expectChances(
      {
        '2221111 ..2....': 1 / 4,
        '2222111 ..2....': 1 / 4,
        '1111111 ..2....': 1 / 2,
      },
      outcomes(2, '1111111', '..2....'),
    );
  });

  test("a size's score goes a fifth of the way, and a rejection draws a size by the scores", () => {
    const blocks = new BlockMoves(drawn('12').work);
    blocks.learn(0.1, true);
    blocks.learn(-0.1, true);
    expect([blocks.size, ...blocks.scores]).toEqual([1, expect.closeTo(0.92, 12), 1, 1]);
    expectChances({ 1: 6 / 15, 2: 5 / 15, 3: 4 / 15 }, () => {
      blocks.scores.fill(0);
      blocks.learn(1, false);
      return [blocks.size - 1];
    });
  });
});

test('after any block moves and combinations, districts are contiguous and the totals are the checker’s', () => {
  let cuts = 0;
  const property = fc.property(randomSets, (set) => {
    const work = workspace(set);
    const plan = new Plan(work).reset(randomPlan(work));
    const [blocks, combination] = [new BlockMoves(work), new Combination(work)];
    for (let step = 0; step < 120; step++) {
      const [before, cost] = [plan.districtOf.slice(), plan.cost];
      blocks.size = 1 + (step % 3);
      const change = step % 2 ? blocks.propose(plan) : combination.make(plan, randomPlan(work));
      if (change === NO_MOVE) continue;
      if (step % 2) plan.commit();
      if (step % 2 && plan.move.count > blocks.size) {
        const left = unitsIn(before, plan.move.from).filter(
          (unit) => !plan.move.units.subarray(0, blocks.size).includes(unit),
        );
        expect(plan.districts[plan.move.from].size).toBe(
          Math.max(...piecesAmong(set.graph, left).map(({ length }) => length)),
        );
        cuts++;
      }
      expect(plan.cost - cost).toBeCloseTo(change, 8);
      if (step % 4 === 0) combination.undo(plan);
      if (step % 4 === 0) expect(plan.districtOf).toEqual(before);
      if (step % 7 === 0) expectSound(set, plan);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 50 });
  expect(cuts).toBeGreaterThan(100);
});

test.each([
  ['sa', { local_search: true }],
  ['abc', { local_search: true }],
  ['ine-sa', { range_penalty: 0 }],
  ['abc-rs', { range_penalty: 0, M: 2 }],
])('%s ends where no move of one unit lowers the cost', (algorithm, given) => {
  const property = fc.property(randomSets, (set) => {
    const { plan: whole } = trial(set.problem, algorithm, { ...given, evaluations: 20 }, set.seed);
    const start = new Int32Array(set.graph.population.length);
    for (const [at, section] of set.sections.entries()) start[set.unitOf[at]] = whole[section];
    const plan = new Plan(workspace(set)).reset(start);
    expect(checked(set, start).objective).toBeCloseTo(plan.cost, 8);
    const changes = [...start.keys()].flatMap((unit) =>
      touched(set.graph, start, unit).map((to) => plan.propose(unit, to, -1)),
    );
    expect(Math.min(...changes)).toBeGreaterThan(-1e-6);
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});

test('a combination that is taken back leaves no rounding behind, however much it cost', () => {
  const set = firstSet(gridData(Array(4).fill('AAAA'), { districts: 4, municipal: false, objective: { a: 20 } }));
  const work = workspace(set, 1);
  const plan = new Plan(work).reset(drawnPlan('1122', '1324', '1324', '3344'));
  const [{ cost }, combination] = [plan, new Combination(work)];
  for (let step = 0; step < 300; step++) {
    combination.make(plan, randomPlan(work));
    combination.undo(plan);
  }
  expect(plan.cost).toBeCloseTo(cost, 8);
});

test.each(['ine-sa', 'abc-rs'])('%s fits any schedule to a budget, and ends by itself under L', (algorithm) => {
  const { problem } = firstSet(gridData(Array(8).fill('A'.repeat(8)), { districts: 4, municipal: false }));
  for (const given of [{}, { T0: 1e-3, Tf: 1e-9 }, { T0: 1e6, alpha: 0.999 }, { Tf: 0.9, alpha: 0.01 }]) {
    const { evaluations } = trial(problem, algorithm, { ...given, evaluations: 100_000 });
    expect([evaluations > 70_000, evaluations < 105_000]).toEqual([true, true]);
  }
  const [short, long] = [3, 30].map((L) => trial(problem, algorithm, { L }).evaluations);
  expect(long).toBeGreaterThan(short);
});
