// @module-tag slow
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateState } from '../../src/instance/synthetic/generate.js';
import { scorePlan } from '../../src/model/checker.js';
import { explainTypology } from '../../src/typology/explain.js';
import { gridData } from '../support/grid.js';
import { prepared, trial } from '../support/search.js';

/** The typology holds its witness, can be passed back as a given one, and is explained in full. */
function expectSound(data) {
  const { problem, typology, witness } = prepared(data);
  const proof = scorePlan({ ...problem, typology }, witness);
  expect(proof.violations).toEqual([]);
  expect(prepared({ ...data, typology }).problem.sets).toEqual(problem.sets);
  const account = explainTypology(problem, typology);
  expect(account.exceptions).toHaveLength(proof.exceptions);
  expect(account.sets.reduce((sum, { districts }) => sum + districts, 0)).toBe(data.districts);
  return { problem, typology, proof };
}

test('on generated states, a derived typology repeats, and annealing finds a valid plan with few fractions in it', () => {
  const property = fc.property(
    fc.integer({ min: 60, max: 200 }),
    fc.integer({ min: 1, max: 1e6 }),
    (sections, seed) => {
      const data = { ...generateState({ sections, seed }), typology: undefined };
      const { problem, typology, proof } = expectSound(data);
      expect(prepared(data).typology).toEqual(typology);
      const outcome = trial(problem, 'sa', { evaluations: 200_000, enforce_range: true });
      expect(outcome.out_of_range).toBe(0);
      expect(outcome.fractions).toBeLessThanOrEqual(proof.fractions + 1);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 5, endOnFailure: true });
});

test('on maps of scattered municipalities and groups, there is a sound typology or a clear refusal', () => {
  const row = fc.string({ unit: fc.constantFrom(...'AAAABBCDE'), minLength: 5, maxLength: 5 });
  let sound = 0;
  const property = fc.property(
    fc.array(row, { minLength: 4, maxLength: 4 }),
    fc.integer({ min: 2, max: 5 }),
    fc.boolean(),
    (rows, districts, grouped) => {
      const data = gridData(rows, { districts });
      const last = data.territory.municipalities.length - 1;
      if (grouped && last >= 2) data.groups = [{ name: 'g', municipalities: [last - 1, last] }];
      try {
        expectSound(data);
        sound++;
      } catch (error) {
        if (!/typology is feasible|no feasible typology/.test(error.message)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 50, endOnFailure: true });
  expect(sound).toBeGreaterThan(35);
});
