import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RECORDS_PAGE, recordRow } from '../../../scripts/support/records.js';
import { loadInstance } from '../../../src/instance/load.js';
import { STATES } from '../../../src/instance/mexico/catalogue.js';
import { bestKnown } from '../../../src/instance/mexico/records.js';
import { scoreReference } from '../../../src/model/references.js';
import { describeWithStates } from '../../support/needs.js';

describeWithStates('the records', () => {
  const names = STATES.filter((state) => state !== 'veracruz').flatMap((state) => [`mx:${state}`, `mx:${state}/local`]);

  test.each(names)(
    "of %s is valid, costs what its file and page say, and no more than INE's first plan",
    async (name) => {
      const { rules, data } = await loadInstance(name);
      const [first, last, best] = data.references.map((reference) => scoreReference(rules, reference));
      expect(best).toMatchObject({
        label: 'best-known',
        valid: true,
        objective: expect.closeTo(bestKnown()[name].objective, 9),
      });
      expect(best.objective).toBeLessThan(first.objective + 1e-9);
      expect(readFileSync(RECORDS_PAGE, 'utf8')).toContain(recordRow(name, best, first, last));
    },
  );
});
