import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BestPlan } from '../../src/search/kernel/best-plan.js';
import { quality, spinWheel } from '../../src/search/kernel/colony/bee-colony.js';
import { FoodSource } from '../../src/search/kernel/colony/food-source.js';
import { Onlooker } from '../../src/search/kernel/colony/onlooker.js';
import { InitialPlans } from '../../src/search/kernel/initial-plans.js';
import { metropolisAccepts } from '../../src/search/kernel/metropolis.js';
import { NO_MOVE } from '../../src/search/kernel/move.js';
import { Plan } from '../../src/search/kernel/plan.js';
import { Random } from '../../src/search/random.js';
import { drawnPlan, gridData, unitsIn } from '../support/grid.js';
import { ascending, checked, expectSound, moved, touched } from '../support/plans.js';
import { add, firstSet, misfit, randomPlan, randomSets, workspace } from '../support/search.js';

describe('after any moves', () => {
  test('and combinations, districts are contiguous and the running totals are the checker’s', () => {
    const property = fc.property(randomSets, fc.boolean(), (set, enforceRange) => {
      const work = workspace(set, set.seed, enforceRange);
      const { random, units } = work;
      const sources = [0, 1].map(() => new FoodSource(new Plan(work).reset(randomPlan(work)), new Int32Array(units)));
      const best = new BestPlan(units, enforceRange, true).startFrom(sources[0].plan);
      const onlookers = [Infinity, -1e-11].map((threshold) => new Onlooker(work, threshold));
      for (let step = 0; step < 400; step++) {
        const [source, other] = random.below(2) ? sources : sources.toReversed();
        const { plan } = source;
        const action = random.below(40);
        if (action === 0) source.replace(randomPlan(work));
        else if (action < 20) onlookers[action % 2].combine(source, other.plan.districtOf, best);
        else {
          const change = plan.proposeNeighbour();
          if (change === NO_MOVE || action < 25) best.offerRejected(plan, change);
          else {
            source.commit();
            best.offer(plan);
          }
        }
        if (step % 40 > 0) continue;
        expectSound(set, plan);
        expect(checked(set, best.assignment).objective).toBeCloseTo(best.cost, 8);
        const frontier = source.frontier(0);
        expect(ascending(frontier.units.subarray(0, frontier.size))).toEqual(
          [...plan.districtOf.keys()].filter((unit) => touched(set.graph, plan.districtOf, unit).includes(0)),
        );
      }
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test('a cut district keeps its largest piece, or the piece with the anchor', () => {
    let cuts = 0;
    const property = fc.property(randomSets, (set) => {
      const work = workspace(set);
      const { graph, random } = work;
      const plan = new Plan(work).reset(randomPlan(work));
      for (let step = 0; step < 100; step++) {
        if (plan.proposeNeighbour() === NO_MOVE) continue;
        const { from, to } = plan.move;
        const [unit] = plan.move.units;
        const others = unitsIn(plan.districtOf, from).filter((other) => other !== unit);
        const anchor = step % 2 ? others[random.below(others.length)] : -1;
        const expected = moved(graph, plan.districtOf.slice(), unit, to, anchor);
        plan.propose(unit, to, anchor);
        plan.commit();
        cuts += plan.move.count > 1;
        if (anchor >= 0) expect(plan.districtOf).toEqual(expected);
        else expect(plan.districts[from].size).toBe(unitsIn(expected, from).length);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
    expect(cuts).toBeGreaterThan(300);
  });
});

describe("the document's probabilities", () => {
  const DRAWS = 60_000;
  const set = firstSet(gridData(['AAAA', 'AAAA', 'AAAA'], { districts: 3, municipal: false }));
  const { graph } = set;
  const sample = (draw) => {
    const random = new Random(7);
    const counts = new Map();
    for (let count = 0; count < DRAWS; count++) add(counts, draw(random));
    return counts;
  };

  test('a neighbour: a uniform district, border unit and destination', () => {
    const start = drawnPlan('1122', '1132', '1111');
    const chances = new Map();
    for (const district of [0, 1, 2]) {
      const border = unitsIn(start, district).filter((unit) => touched(graph, start, unit).length > 0);
      for (const unit of border) {
        const options = touched(graph, start, unit);
        for (const to of options)
          add(chances, district === 2 ? 'none' : `${unit} ${to}`, 1 / 3 / border.length / options.length);
      }
    }
    const plan = new Plan(workspace(set, 7)).reset(start);
    const counts = sample(() =>
      plan.proposeNeighbour() === NO_MOVE ? 'none' : `${plan.move.units[0]} ${plan.move.to}`,
    );
    expect(misfit(counts, chances)).toBeLessThan(4);
  });

  test('an initial plan: uniform seeds, then a uniform district takes a uniform free neighbour', () => {
    const small = firstSet(gridData(['AAA', 'AAA'], { districts: 2, municipal: false })).graph;
    const chances = new Map();
    const grow = (plan, chance) => {
      const lists = [0, 1].map((d) => unitsIn(plan, -1).filter((unit) => touched(small, plan, unit).includes(d)));
      const growing = lists.filter((list) => list.length > 0).length;
      if (growing === 0) add(chances, plan.join(''), chance);
      lists.forEach((list, district) => {
        for (const unit of list) grow(plan.with(unit, district), chance / growing / list.length);
      });
    };
    const blank = new Int32Array(6).fill(-1);
    for (const x of blank.keys()) for (const y of blank.keys()) if (x !== y) grow(blank.with(x, 0).with(y, 1), 1 / 30);
    expect(
      misfit(
        sample((random) => new InitialPlans(small, 2).draw(random).join('')),
        chances,
      ),
    ).toBeLessThan(4);
  });

  test('an onlooker: a uniform k, then a uniform unit of H1 in and one of H2 out', () => {
    const origin = drawnPlan('1122', '1122', '3333');
    const guide = drawnPlan('1111', '2233', '2233');
    const chances = new Map();
    for (const k of origin.keys()) {
      const [i, j] = [origin[k], guide[k]];
      const H1 = unitsIn(guide, j).filter((unit) => touched(graph, origin, unit).includes(i));
      const halves = H1.length > 0 ? H1.map((unit) => moved(graph, origin, unit, i)) : [origin];
      for (const half of halves) {
        const chance = 1 / 12 / halves.length;
        const H2 = unitsIn(origin, i).filter((unit) => guide[unit] !== j && touched(graph, half, unit).length > 0);
        if (H2.length === 0) add(chances, half.join(''), chance);
        for (const unit of H2) {
          const options = touched(graph, half, unit);
          for (const to of options)
            add(chances, moved(graph, half, unit, to, k).join(''), chance / H2.length / options.length);
        }
      }
    }
    const work = workspace(set, 7, false);
    const source = new FoodSource(new Plan(work).reset(origin), new Int32Array(12));
    const onlooker = new Onlooker(work, Infinity);
    const best = new BestPlan(12, false, true).startFrom(source.plan);
    const counts = sample(() => {
      source.replace(origin);
      onlooker.combine(source, guide, best);
      return source.plan.districtOf.join('');
    });
    expect(misfit(counts, chances)).toBeLessThan(4);
  });

  test('a source is chosen by its quality (equation 3.1)', () => {
    expect([0, 3, -1].map(quality)).toEqual([1, 0.25, 2]);
    const wheel = Float64Array.of(1, 1.25, 3.25);
    expect(
      misfit(
        sample((random) => spinWheel(wheel, random)),
        new Map([4 / 13, 1 / 13, 8 / 13].entries()),
      ),
    ).toBeLessThan(4);
  });

  test.each([0.05, 0.7, 2, 6])('a rise of %f temperatures is accepted as equation 2.2 says', (rise) => {
    const chances = new Map([
      [true, Math.exp(-rise)],
      [false, 1 - Math.exp(-rise)],
    ]);
    expect(
      misfit(
        sample((random) => metropolisAccepts(3 * rise, 3, random)),
        chances,
      ),
    ).toBeLessThan(5);
  });
});
