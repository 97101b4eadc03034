import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compactnessCost, DEFAULT_OBJECTIVE, populationCost, rangeOf } from '../../../src/model/objective.js';
import { CostModel } from '../../../src/search/cost-model.js';

test.each([
  [327_828, 395_394.4, 1.2978, 4.276147],
  [298_964, 249_380.5, 1.757, 9.326739],
])("INE's published district of %i people", (people, mean, plain, published) => {
  const penalised = { ...DEFAULT_OBJECTIVE, compactness_weight: 0, range_penalty: 10 };
  expect(populationCost(people / mean - 1, DEFAULT_OBJECTIVE)).toBeCloseTo(plain, 4);
  // The mean is given to a tenth of a person, which leaves the last digits open.
  const [low, high] = [-0.05, 0.05].map((slack) => populationCost(people / (mean + slack) - 1, penalised)).sort();
  expect([low < published, published < high, high - low < 1e-4]).toEqual([true, true, true]);
  expect(new CostModel(penalised, rangeOf(Float64Array.of(mean), 1, 0.15)).exact(people, 1, 4)).toBeCloseTo(
    published,
    4,
  );
});

test("the inner loop's cost is the checker's, to the last digits", () => {
  const people = fc.integer({ min: 0, max: 4_000_000 });
  const settings = { a: fc.integer({ min: 1, max: 400 }).map((n) => n / 100), range_penalty: fc.constantFrom(0, 10) };
  const property = fc.property(fc.record(settings), people, people, (given, first, second) => {
    const objective = { ...DEFAULT_OBJECTIVE, ...given };
    const costs = new CostModel(objective, rangeOf(Float64Array.of(350_000), 1, 0.15));
    for (const [count, area, perimeter] of [
      [first, 9, 14],
      [second, 2, 7],
    ]) {
      const cost = costs.quick(count, area, perimeter);
      const expected =
        populationCost((count - 350_000) / 350_000, objective) + 0.5 * compactnessCost(perimeter, area, objective);
      expect(Math.abs(cost - expected)).toBeLessThan(2e-14 * (1 + expected));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
