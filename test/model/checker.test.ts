import { describe, expect, test } from 'vitest';
import { scorePlan } from '../../src/model/checker.js';
import { polygonConstant } from '../../src/model/objective.js';
import { applySeparation } from '../../src/model/separation.js';
import { drawnPlan, gridData } from '../support/grid.js';

const score = (rows, options, ...plan) => scorePlan(applySeparation(gridData(rows, options)).rules, drawnPlan(...plan));
const verdicts = ({ constraints }) => constraints.map(({ verdict }) => verdict);

test("k is the document's Table 1.1", () => {
  const table = {
    3: 0.21935,
    4: 0.25,
    5: 0.26233,
    6: 0.26864,
    7: 0.27233,
    8: 0.27467,
    9: 0.27626,
    10: 0.27738,
    Infinity: 0.28209,
  };
  for (const [sides, k] of Object.entries(table)) expect(polygonConstant(Number(sides))).toBeCloseTo(k, 5);
});

describe('the objective, worked by hand', () => {
  // A 2 × 2 square of 440 people beside a 1 × 4 strip of 360. The mean is 400, so both are 10% off.
  const rows = ['AABBBB', 'AA....'];
  const options = { districts: 2, people: { A: 110, B: 90 } };
  const plan = ['112222', '11'];

  test('as printed', () => {
    const { c1, c2, objective, districts } = score(rows, options, ...plan);
    expect(districts.map((district) => district.population)).toEqual([440, 360]);
    expect(districts[1].deviation).toBeCloseTo(-0.1, 12);
    expect(districts[0].c2).toBeCloseTo(0, 12);
    expect(c1).toBeCloseTo(8 / 9, 12);
    expect(c2).toBeCloseTo(0.125, 12);
    expect(objective).toBeCloseTo(8 / 9 + 0.0625, 12);
  });

  test('with all four parameters changed', () => {
    const objective = { a: 1, tolerance: 0.2, compactness_weight: 2, sides: Infinity };
    const c2 = 0.5 * (2 / Math.sqrt(Math.PI) - 1) + 0.5 * (2.5 / Math.sqrt(Math.PI) - 1);
    expect(score(rows, { ...options, objective }, ...plan).objective).toBeCloseTo(1 + 2 * c2, 12);
  });

  test('C2 is negative for a shape more compact than the polygon', () => {
    expect(score(['A'], { districts: 1, objective: { sides: 3 } }, '1').c2).toBeCloseTo(-0.0613, 4);
  });
});

describe('the constraints', () => {
  test('exactly on the limit is in range, and one person more is not', () => {
    expect(score(['AB'], { districts: 2, people: [85, 115] }, '12')).toMatchObject({ valid: true, out_of_range: 0 });
    const { valid, out_of_range, violations } = score(['AB'], { districts: 2, people: [84, 116] }, '12');
    expect([valid, out_of_range]).toEqual([false, 2]);
    expect(violations[0]).toBe('District 1 is 16.00% below the mean; the limit is 15%.');
  });

  test('a wrong number of districts', () => {
    expect(score(['AAA'], { districts: 2 }, '123').violations[0]).toMatch(/has 3 districts.*asks for 2/);
  });

  test('touching at a corner is not contiguous', () => {
    const result = score(['AA', 'AA'], { districts: 2 }, '12', '21');
    expect(verdicts(result)[1]).toBe('broken');
    expect(result.violations[0]).toMatch(/District 1 is in 2 pieces/);
  });

  test('fractions count only in shared districts, and an exception once for its municipality', () => {
    // A fits two districts and lies in three. It has the second to itself.
    const result = score(['BAAAAC'], { districts: 3 }, '112233');
    expect(result).toMatchObject({ valid: true, fractions: 2, exceptions: 1 });
    expect(result.constraints[3].details).toEqual(['Municipality A has 2 fractions, in districts 1, 3.']);
    expect(verdicts(result)).toEqual(['met', 'met', 'met', 'counted', 'not_applicable', 'counted', 'not_applicable']);
    expect(score(['AAAABC'], { districts: 3 }, '112233')).toMatchObject({ fractions: 0, exceptions: 0 });
  });

  test('a separated border is perimeter on both sides, and joins nothing', () => {
    const rows = ['AB', 'CC'];
    expect(score(rows, { districts: 1, separated: [[0, 1]] }, '11', '11').districts[0].perimeter).toBe(10);
    const result = score(rows, { districts: 2, separated: [[0, 1]] }, '11', '22');
    expect([result.valid, verdicts(result)[1], verdicts(result)[4]]).toEqual([false, 'met', 'broken']);
    expect(result.violations[0]).toMatch(/District 1 .* municipalities A and B/);
  });

  test('a given typology and groups bind the plan', () => {
    const typology = {
      sets: [
        { name: 'north', districts: 1 },
        { name: 'south', districts: 1 },
      ],
      setOf: drawnPlan('11', '22'),
      groups: ['g'],
      groupOf: Int32Array.of(0, 0, -1, -1),
    };
    expect(score(['AB', 'CD'], { districts: 2, typology }, '22', '11').valid).toBe(true);
    expect(score(['AB', 'CD'], { districts: 2, typology }, '12', '12').violations).toEqual(
      expect.arrayContaining(['District 1 crosses sets north, south.', 'Group g is divided among districts 1, 2.']),
    );
    const groups = [{ name: 'mixe', municipalities: [0, 2] }];
    expect(score(['AB', 'CD'], { districts: 2, groups }, '11', '22').violations).toEqual([
      'Group mixe is divided among districts 1, 2.',
    ]);
  });

  test('a surrounded district gets a warning, and one on the edge does not', () => {
    const options = { districts: 2, people: { A: 1, B: 8 } };
    expect(score(['AAA', 'ABA', 'AAA'], options, '111', '121', '111')).toMatchObject({
      valid: true,
      warnings: ['District 1 surrounds district 2.'],
    });
    expect(score(['ABA', 'AAA', 'AAA'], options, '121', '111', '111').warnings).toEqual([]);
  });
});
