import { describe, expect, test } from 'vitest';
import { scorePlan } from '../../src/model/checker.js';
import { explainTypology } from '../../src/typology/explain.js';
import { gridData } from '../support/grid.js';
import { prepared, trial } from '../support/search.js';

function derive(rows, options) {
  const { problem, typology, witness } = prepared(gridData(rows, options));
  expect(scorePlan({ ...problem, typology }, witness).violations).toEqual([]);
  const account = explainTypology(problem, typology);
  return {
    ...account,
    problem,
    typology,
    sets: account.sets
      .map(({ municipalities, districts, kind }) => `${municipalities.join('')} ${districts} ${kind}`)
      .sort(),
  };
}
const names = (accounts) => accounts.map(({ municipality }) => municipality);

describe('whole districts (constraint 6)', () => {
  test('municipalities that fit get sets of their own, and the rest stay whole', () => {
    const { sets, opened, exceptions } = derive(['AAAABBCDEF', 'AAAABBCDEF'], { districts: 5 });
    expect(sets).toEqual(['A 2 whole_districts', 'B 1 one_district', 'CDEF 2 rest']);
    expect([names(opened), exceptions]).toEqual([['A'], []]);
  });

  test('of two numbers that fit, the one of smaller deviation is taken', () => {
    // A has 3.41 means and B 4.59. As 3 and 5 they deviate 13.7% and 8.2%; as 4 and 4, 14.75% each.
    const people = { A: 3410 / 12, B: 4590 / 20 };
    expect(derive(['A'.repeat(12) + 'B'.repeat(20)], { districts: 8, people }).sets).toEqual([
      'A 3 whole_districts',
      'B 5 whole_districts',
    ]);
  });

  test('but the other is taken if the rest of the state needs it', () => {
    // A has 3.41 means and would rather have 3, but B's 2.59 fit only 3, which would leave a district over.
    const people = { A: 3410 / 12, B: 2590 / 6, C: 1130, D: 1130, E: 870, F: 870 };
    const tight = { ...people, C: 1150, D: 1150, E: 1150, F: 1140, B: 3000 / 6 };
    expect(derive([`${'A'.repeat(12)}BBBBBBCDEF`], { districts: 11, people: tight }).sets).toContain(
      'A 4 whole_districts',
    );
    expect(derive([`${'A'.repeat(12)}BBBBBBCDEF`], { districts: 10, people }).sets).toContain('A 3 whole_districts');
  });

  test('a municipality that would cut off too few people is an exception, with its reason', () => {
    const { exceptions } = derive(['BAAAAAAAAAACCCCCCCCC'], { districts: 2, people: { A: 100, B: 200, C: 800 / 9 } });
    expect(names(exceptions)).toEqual(['A']);
    expect(exceptions[0].reason).toMatch(
      /fits 1 district, but setting it apart would cut off 200 people in municipality B/,
    );
  });
});

describe('municipal integrity (constraint 4)', () => {
  test('only the municipality that is too large is opened, and it leaves one fraction', () => {
    const { opened, problem } = derive(['AAAAABCDEF', 'AAAAAGHIJK'], { districts: 3 });
    expect(names(opened)).toEqual(['A']);
    expect(opened[0].reason).toMatch(/too large for one district/);
    expect(trial(problem, 'sa', { evaluations: 20_000, enforce_range: true })).toMatchObject({
      out_of_range: 0,
      fractions: 1,
    });
  });

  test('one small municipality is opened where no division of whole ones is in range', () => {
    const { opened } = derive(['AAAABBBBCCCC'], { districts: 2 });
    expect(names(opened)).toEqual(['B']);
  });

  test('an opened municipality is not scattered over the districts around it', () => {
    // The squarest districts would each take a corner of A.
    const rows = ['BBBCCC', 'BAAAAC', 'BAAAAC', 'DAAAAE', 'DAAAAE', 'DDDEEE'];
    const { problem } = derive(rows, { districts: 4, people: { A: 100, B: 120, C: 120, D: 120, E: 120 } });
    // Two of the ring are out of range together, and one alone is too: each needs a part of A or of another.
    for (const seed of [1, 2, 3])
      expect(trial(problem, 'sa', { evaluations: 50_000, enforce_range: true }, seed).fractions).toBeLessThanOrEqual(4);
    const roomy = derive(rows, { districts: 4, people: { A: 150, B: 80, C: 80, D: 80, E: 80 } }).problem;
    for (const seed of [1, 2, 3])
      expect(trial(roomy, 'sa', { evaluations: 50_000, enforce_range: true }, seed).fractions).toBeLessThanOrEqual(2);
  });

  test('an enclave and a detached piece go with what surrounds them', () => {
    const rows = ['AAAAABBCCCDD', 'AEADABBCCCDD', 'AAAAABBCCCDD'];
    const { typology } = derive(rows, { districts: 2, people: { A: 60, E: 60, D: 60, B: 100, C: 100 } });
    const groupAt = (x, y) => typology.groupOf[12 * y + x];
    expect(groupAt(0, 0)).toBeGreaterThanOrEqual(0);
    expect([groupAt(1, 1), groupAt(3, 1)]).toEqual([groupAt(0, 0), groupAt(0, 0)]);
    expect(groupAt(11, 0)).not.toBe(groupAt(3, 1));
  });
});

describe("the user's groups", () => {
  const districtsOf = (problem, sections) => {
    const { plan } = trial(problem, 'sa', { evaluations: 5000, enforce_range: true });
    return new Set(sections.map((section) => plan[section])).size;
  };

  test('stay together against compactness', () => {
    const { problem } = derive(['ABCD', 'EFGH'], { districts: 2, groups: [{ name: 'g', municipalities: [1, 2] }] });
    expect(districtsOf(problem, [1, 2])).toBe(1);
  });

  test('go round another group, even where the way through it has fewer people', () => {
    const groups = [
      { name: 'g', municipalities: [3, 5] },
      { name: 'h', municipalities: [4, 7] },
    ];
    const { problem } = derive(['ABC', 'DEF', 'GHI'], { districts: 2, people: { E: 50, H: 250 }, groups });
    expect(districtsOf(problem, [0, 1, 2, 3, 5])).toBe(1);
  });

  test('take along what lies between their members', () => {
    const { problem } = derive(['ABCD', 'EFGH'], { districts: 2, groups: [{ name: 'g', municipalities: [0, 3] }] });
    expect(districtsOf(problem, [0, 1, 2, 3])).toBe(1);
  });
});

describe('with no feasible typology, the message names the territory', () => {
  test.each([
    [
      'a section too large',
      ['AB'],
      { districts: 2, people: [900, 100] },
      /Section 1 \(municipality A\) has 900 people/,
    ],
    [
      'a group too large',
      ['ABCD'],
      { districts: 2, groups: [{ name: 'mixe', municipalities: [0, 1, 2] }] },
      /Group mixe \(municipalities A, B, C\) has 300/,
    ],
    [
      'no contiguous way',
      ['ABC'],
      { districts: 2 },
      /no feasible typology was found.*the district in municipalit.* 33.3%/,
    ],
  ])('%s', (_, rows, options, message) => {
    expect(() => prepared(gridData(rows, options))).toThrow(message);
  });
});

test('a state of one district needs no search', () => {
  const { sets, problem } = derive(['AB'], { districts: 1 });
  expect(sets).toEqual(['AB 1 rest']);
  expect(trial(problem, 'sa', {})).toMatchObject({ evaluations: 0, out_of_range: 0, trace: [] });
});
