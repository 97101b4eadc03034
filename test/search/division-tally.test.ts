import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scorePlan } from '../../src/model/checker.js';
import { asCounted, divisionsOf } from '../../src/model/divisions.js';
import { rangeOf } from '../../src/model/objective.js';
import { applySeparation } from '../../src/model/separation.js';
import { regionsOf } from '../../src/pareto/regions.js';
import { CostModel } from '../../src/search/cost-model.js';
import { NO_MOVE } from '../../src/search/kernel/move.js';
import { DivisionTally } from '../../src/search/kernel/multilevel/division-tally.js';
import { Plan } from '../../src/search/kernel/plan.js';
import { flatten } from '../../src/search/multilevel/municipalities.js';
import { subregion } from '../../src/search/multilevel/region.js';
import { Random } from '../../src/search/random.js';
import { stateRegion } from '../../src/typology/state-region.js';
import { gridData } from '../support/grid.js';
import { randomPlan, workspace } from '../support/search.js';

test("as units move, within the state or a part of it, the tally's counts change as the checker's do", () => {
  const row = fc.string({ unit: fc.constantFrom(...'AAABBCD'), minLength: 10, maxLength: 14 });
  const property = fc.property(row, fc.integer({ min: 3, max: 6 }), fc.nat(), (letters, districts, seed) => {
    const rules = asCounted({ ...applySeparation(gridData([letters], { districts })).rules, detachedPieces: 'joined' });
    const { territory } = rules;
    const range = rangeOf(territory.population, districts, 0.15);
    const { region } = stateRegion(rules, range, 'grid.yaml');
    const random = new Random(seed);
    const plan = Int32Array.from(letters, (_, unit) => (unit < districts ? unit : random.below(districts)));
    const checked = () => {
      const { exceptions, fractions } = divisionsOf(territory, plan, range);
      return [exceptions.length, fractions];
    };
    const whole = new DivisionTally(flatten(region.municipalities), districts, plan);
    const part = subregion(region, plan, [0, 1, 2]);
    const local = new DivisionTally(flatten(part.region.municipalities), 3, part.plan);
    const outside = [whole.exceptions - local.exceptions, whole.fractions - local.fractions];

    for (let step = 0; step < 40; step++) {
      const place = random.below(part.units.length);
      const unit = part.units[place];
      const to = (plan[unit] + 1 + random.below(2)) % 3;
      whole.moveUnits([unit], 1, plan[unit], to);
      local.moveUnits([place], 1, plan[unit], to);
      plan[unit] = to;
      expect([whole.exceptions, whole.fractions]).toEqual(checked());
      expect([local.exceptions + outside[0], local.fractions + outside[1]]).toEqual(checked());
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test.each(['separate', 'joined'])(
  "on maps whose municipalities lie in pieces, the running counts are the checker's (%s)",
  (detachedPieces) => {
    const row = fc.string({ unit: fc.constantFrom(...'AAABBCD'), minLength: 5, maxLength: 5 });
    const rows = fc.array(row, { minLength: 3, maxLength: 5 });
    let inPieces = 0;
    const property = fc.property(rows, fc.integer({ min: 2, max: 6 }), fc.nat(), (letters, districts, seed) => {
      const { rules } = applySeparation(gridData(letters, { districts, detachedPieces }));
      const range = rangeOf(rules.territory.population, districts, 0.15);
      const [region] = regionsOf(rules, range, true, 'grid.yaml');
      inPieces += asCounted({ ...rules, detachedPieces: 'separate' }).territory.municipalities.length > 4;
      const work = workspace({ ...region, costs: new CostModel(rules.objective, range) }, seed);
      const plan = new Plan(work).reset(randomPlan(work));
      const tally = new DivisionTally(flatten(region.municipalities), districts, plan.districtOf);
      for (let step = 0; step < 30; step++) {
        if (plan.proposeNeighbour() === NO_MOVE) continue;
        tally.apply(plan.move);
        plan.commit();
        const { exceptions, fractions } = scorePlan(rules, plan.districtOf);
        expect([tally.exceptions, tally.fractions]).toEqual([exceptions, fractions]);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
    expect(inPieces).toBeGreaterThan(80);
  },
);
