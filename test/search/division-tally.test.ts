import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asCounted, divisionsOf } from '../../src/model/divisions.js';
import { rangeOf } from '../../src/model/objective.js';
import { applySeparation } from '../../src/model/separation.js';
import { DivisionTally } from '../../src/search/multilevel/division-tally.js';
import { subregion } from '../../src/search/multilevel/region.js';
import { Random } from '../../src/search/random.js';
import { stateRegion } from '../../src/typology/state-region.js';
import { gridData } from '../support/grid.js';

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
    const whole = new DivisionTally(region.municipal, districts, plan);
    const part = subregion(region, plan, [0, 1, 2]);
    const local = new DivisionTally(part.region.municipal, 3, part.plan);
    const outside = [whole.exceptions - local.exceptions, whole.fractions - local.fractions];

    for (let step = 0; step < 40; step++) {
      const place = random.below(part.units.length);
      const unit = part.units[place];
      const to = (plan[unit] + 1 + random.below(2)) % 3;
      whole.move([unit], 1, plan[unit], to);
      local.move([place], 1, plan[unit], to);
      plan[unit] = to;
      expect([whole.exceptions, whole.fractions]).toEqual(checked());
      expect([local.exceptions + outside[0], local.fractions + outside[1]]).toEqual(checked());
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
