import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { questionsOf } from '../../src/analysis/questions.js';
import { costs, studyOf } from '../support/made-up.js';

const SWEEPS = 200;
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const decisionsOf = (rows) =>
  questionsOf(studyOf(rows)).flatMap(({ subject, isMain, contests, overall }) =>
    [...(overall ? [overall] : []), ...contests].map((decision, at) => {
      return { ...subject, ...decision, family: isMain && at === 0 ? 'main' : 'exploratory' };
    }),
  );

/** Skewed costs with an effect of the instance and of the seed, and one trial in ten out of range. */
function sweep(seed, { instances, grid, replicates }, shiftOf = () => 0) {
  const random = seedrandom(`sweep ${seed}.`);
  const noise = () => -Math.log(1 - random());
  return upTo(instances).flatMap((instance) => {
    const luck = upTo(replicates).map(noise);
    return grid.map(([algorithm, parameters]) => [
      `state ${instance}`,
      algorithm,
      parameters,
      luck.map((shared) => ({
        reference_objective: instance * (5 + shared + noise() + shiftOf(algorithm, parameters)),
        out_of_range: Number(random() < 0.1),
      })),
    ]);
  });
}

const TWO = [
  ['sa', {}],
  ['abc', {}],
];
const values = (count) => upTo(count).map((T0) => ['sa', { T0 }]);
const crossed = ['sa', 'abc'].flatMap((name) => [1, 2].flatMap((a) => [1, 2].map((T0) => [name, { a, T0 }])));
const DESIGNS = {
  'two algorithms': { instances: 1, grid: TWO, replicates: 20 },
  'eight values of a parameter': { instances: 1, grid: values(8), replicates: 20 },
  'an algorithm with eight tries against one': { instances: 1, grid: [...values(8), ['abc', {}]], replicates: 20 },
  'two algorithms on four instances': { instances: 4, grid: TWO, replicates: 12 },
  'two algorithms and two parameters on two instances': { instances: 2, grid: crossed, replicates: 14 },
  'three tries against one on twelve instances': { instances: 12, grid: [...values(3), ['abc', {}]], replicates: 2 },
};

// A level of 5% gives more than 16 false claims in 200 sweeps about one time in 40.
test.each(Object.entries(DESIGNS))(
  'with %s and none truly better, the answer is seldom false, and so are the other findings together',
  (_, design) => {
    const fooled = { main: 0, exploratory: 0 };
    for (const seed of upTo(SWEEPS)) {
      const claims = decisionsOf(sweep(seed, design)).filter(({ beaten }) => beaten.length > 0);
      for (const family of new Set(claims.map((claim) => claim.family))) fooled[family]++;
    }
    expect(fooled.main).toBeLessThanOrEqual(16);
    expect(fooled.exploratory).toBeLessThanOrEqual(16);
  },
);

test('the levels of the main contests add up to 5%, and so do those of all the others', () => {
  const decisions = decisionsOf(sweep(1, { instances: 3, grid: crossed, replicates: 2 }));
  const tested = decisions.filter(({ outcome }) => outcome !== 'not_judged');
  // A contest's correction is half its rivals, over its share of the level.
  const rivals = { algorithm: crossed.length, parameter: 2 };
  const levelOf = (family) =>
    tested
      .filter((each) => each.family === family)
      .reduce((sum, { kind, correction }) => sum + (0.05 * rivals[kind]) / 2 / correction, 0);
  expect(tested.filter(({ family }) => family === 'main').map(({ factor }) => factor)).toEqual(['a', 'a']);
  expect([levelOf('main'), levelOf('exploratory')]).toEqual([expect.closeTo(0.05, 9), expect.closeTo(0.05, 9)]);
});

test('a planted difference is found, and credited to what has it', () => {
  const design = { instances: 3, grid: crossed, replicates: 30 };
  const rows = sweep(1, design, (algorithm, { T0 }) => (algorithm === 'abc' ? 6 : T0 === 1 ? 2 : 0));
  const winners = decisionsOf(rows).filter(({ outcome, blocks }) => blocks && outcome === 'winner');
  expect(winners.map(({ kind, algorithm, factor, leader }) => [kind, algorithm, factor, leader.side])).toEqual([
    ['algorithm', undefined, undefined, 'sa'],
    ['parameter', 'sa', 'T0', '["2"]'],
  ]);
});

test('many instances show a difference that few replicates cannot show on any one', () => {
  const rows = sweep(1, { instances: 20, grid: TWO, replicates: 3 }, (algorithm) => (algorithm === 'sa' ? 2 : 0));
  const [overall, ...each] = decisionsOf(rows);
  expect([overall.outcome, overall.leader.side, overall.blocks]).toEqual(['winner', 'abc', 'instances']);
  expect(new Set(each.map(({ outcome }) => outcome))).toEqual(new Set(['open']));
});

test('p allows for every rival that could have led', () => {
  // Twelve differences of one sign give 2 / 4096; Holm doubles it for two rivals, and three possible leaders give 3 / 2.
  const [{ outcome, p }] = decisionsOf([1, 2, 3].map((T0) => ['x', 'sa', { T0 }, costs(T0)]));
  expect([outcome, p]).toEqual(['winner', 6 / 4096]);
});

test('instances that disagree have no common winner', () => {
  const pair = (instance, first, second) => TWO.map(([name], at) => [instance, name, {}, costs([first, second][at])]);
  const outcomes = decisionsOf([...pair('x', 1, 2), ...pair('y', 1, 2), ...pair('z', 2, 1)]);
  expect(outcomes.map(({ outcome, leader }) => `${outcome} ${leader.side}`)).toEqual([
    'split sa',
    'winner sa',
    'winner sa',
    'winner abc',
  ]);
});

test('the replicates that it asks for settle about four contests in five, if the pilot is the truth', () => {
  const differences = [-9, -7, -4, -2, -1, 3, 5, 6, 8, 10, 11, 12, 13, 14];
  const duel = (own) => decisionsOf(TWO.map(([name], at) => ['x', name, {}, own.map((each) => 50 + at * each)]))[0];
  const { outcome, more } = duel(differences);
  const random = seedrandom('resample');
  const resample = () =>
    upTo(differences.length + more).map(() => differences[Math.floor(random() * differences.length)]);
  const settled = upTo(SWEEPS).filter(() => duel(resample()).outcome === 'winner').length / SWEEPS;
  expect(outcome).toBe('open');
  expect(settled).toBeGreaterThan(0.7);
  expect(settled).toBeLessThan(0.92);
});

describe('budgets', () => {
  const spending = (base, evaluations) => costs(base).map((cost) => ({ reference_objective: cost, evaluations }));
  const outcomeOf = (rows) => decisionsOf(rows).find(({ kind }) => kind === 'algorithm');

  test.each([
    ['differ as given', { evaluations: 1000 }, { evaluations: 2000 }, 1000, 'unequal_budgets'],
    ['are equal as given, though one stops early', { evaluations: 1000 }, { evaluations: 1000 }, 700, 'winner'],
    ['differ as spent', { L: 5 }, { evaluations: 1000 }, 700, 'unequal_budgets'],
    ['are nearly equal as spent', { L: 5 }, { evaluations: 1000 }, 960, 'winner'],
  ])('that %s', (_, first, second, spent, outcome) => {
    const rows = [
      ['x', 'sa', first, spending(1, spent)],
      ['x', 'abc', second, spending(2, 1000)],
    ];
    expect(outcomeOf(rows).outcome).toBe(outcome);
  });

  test('that are swept let algorithms meet at the largest that they share', () => {
    const { outcome, leader } = outcomeOf([
      ['x', 'sa', { evaluations: 10 }, costs(5)],
      ['x', 'sa', { evaluations: 100 }, costs(4)],
      ['x', 'sa', { evaluations: 1000 }, costs(1)],
      ['x', 'abc', { evaluations: 10 }, costs(6)],
      ['x', 'abc', { evaluations: 100 }, costs(3)],
    ]);
    expect([outcome, leader.entry.label]).toEqual(['winner', 'abc (evaluations = 100)']);
  });
});
