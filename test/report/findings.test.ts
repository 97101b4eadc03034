import { describe, expect, test } from 'vitest';
import { cautionsOf } from '../../src/report/findings/cautions.js';
import { findingsOf } from '../../src/report/findings/findings.js';
import { OVERVIEW_TABLES } from '../../src/report/tables/overview.js';
import { costs, out, reference, reportOf, told } from '../support/made-up.js';

const findings = (rows, options) => told(findingsOf(reportOf(rows, options)));
const duel = (first, second, instance = 'x') => [
  [instance, 'sa', {}, first],
  [instance, 'abc', {}, second],
];
const straying = (count, base = 1) => costs(base).map((cost, seed) => (seed < count ? out(cost) : cost));

describe('a winner', () => {
  test('is named after the question, where the difference is significant', () => {
    const [question, answer] = Object.values(findings(duel(costs(1), costs(2))));
    expect(question).toBe('Which finds the better plans: simulated annealing (sa) or the bee colony (abc)?');
    expect(answer).toMatch(/^On x, the winner is sa: it is significantly better than abc \(p < 0.001\)\./);
    expect(findings(duel(costs(1), costs(2)), { lang: 'es' }).Algoritmos).toMatch(
      /^En x gana el recocido simulado: es significativamente mejor que la colonia de abejas \(p < 0.001\)\./,
    );
  });

  test('is not named where it is not, and the reader learns what would settle it', () => {
    expect(findings(duel(costs(1, 4), costs(2, 4))).Algorithms).toMatch(
      /^On x, there is no winner: sa ranks first, but is not shown to be better than abc\. About \d more replicates/,
    );
  });

  test('is not named where all tie', () => {
    const rows = duel(Array(12).fill(0.1 + 0.2), Array(12).fill(0.3));
    expect(findings(rows).Algorithms).toMatch(/^On x, there is no winner: all tie\./);
  });

  test('is not named where budgets differ, and there is a caution', () => {
    const rows = [1000, 5000].map((evaluations) => ['x', 'sa', { evaluations }, costs(1e4 / evaluations)]);
    expect(findings(rows).Configurations).toMatch(/^On x, there is no winner, because the budgets differ/);
    expect(told(cautionsOf(reportOf(rows)))['Unequal budgets']).toContain('from 1,000 to 5,000');
  });

  test('of 32 instances takes no more sentences than of 8', () => {
    const count = (length) => {
      const rows = Array.from({ length }, (_, at) => duel(costs(1, 20), costs(at % 4 ? 2 : 0, 20), `state ${at}`));
      return findingsOf(reportOf(rows.flat())).flatMap(({ sentences }) => sentences).length;
    };
    expect(count(32)).toBeLessThanOrEqual(count(8));
  });
});

test('a is judged by the trials out of range, within each algorithm', () => {
  const rows = [
    ...[straying(11), costs(5), costs(2)].map((results, at) => ['x', 'sa', { a: 1 + at / 2 }, results]),
    ...[1, 2].map((a) => ['x', 'abc', { a }, straying(3)]),
  ];
  expect(findings(rows)).toMatchObject({
    'The exponent a in sa':
      'The values a = 1, 1.5 and 2 leave 11, 0 and 0 of 12 trials out of range. From a = 1.5 up, no trial is out of range. ' +
      'On x, there is no winner: a = 1.5 and a = 2 tie for first place. They are significantly better than a = 1.',
    'The exponent a in abc': expect.stringContaining(
      'Even a = 2 leaves some, on x. On x, there is no winner: all tie.',
    ),
  });
  expect(told(cautionsOf(reportOf(rows)))['Different objectives']).toMatch(/favours .* own a\.$/);
});

describe('a calibration with the range penalty, which is absent where it is 0,', () => {
  const dearer = costs(1).map((cost) => 1.1 * cost);
  const rows = [
    ['x', 'sa', { a: 1 }, straying(12)],
    ['x', 'sa', { a: 2 }, straying(2)],
    ...[1, 2].map((a) => ['x', 'sa', { a, range_penalty: 10 }, dearer]),
  ];
  const references = { x: [reference('ine-first', 1.1)] };

  test('says what the penalty changes', () => {
    expect(findings(rows)).toMatchObject({
      'The exponent a in sa, with range_penalty = 0': expect.stringContaining('leave 12 and 2 of 12 trials'),
      'The exponent a in sa, with range_penalty = 10': expect.stringContaining('No trial is out of range at any a'),
      'range_penalty in sa': expect.stringMatching(
        /0 and 10 leave 14 and 0 of 24 trials.* typically 10% higher than with range_penalty = 0.* winner is range_penalty = 10/,
      ),
    });
  });

  test('bears out every answer with a table that has rows', () => {
    const report = reportOf(rows, { references });
    const [, ...answers] = findingsOf(report);
    for (const { text, table } of answers.flatMap(({ sentences }) => sentences))
      expect(OVERVIEW_TABLES[table]?.make(report).rows.length, text).toBeGreaterThan(0);
  });
});

test("a parameter's small effect is told beside another's large one, and a lone entry", () => {
  const rows = [0.8, 0.9].flatMap((alpha) => [1, 50].map((T0) => ['x', 'sa', { alpha, T0 }, costs(100 / T0 - alpha)]));
  rows.push(['x', 'sa', { alpha: 0.5, T0: 7 }, costs(1)]);
  expect(findings(rows)['alpha in sa']).toMatch(
    /^On x, the winner is alpha = 0.9: it is significantly better than alpha = 0.8/,
  );
});

test('a reference that is not valid is no target', () => {
  const references = { x: [reference('old', 1.05)], y: [reference('old', 9, { valid: false })] };
  const rows = ['x', 'y'].map((instance) => [instance, 'sa', {}, straying(1)]);
  expect(findings(rows, { references })['Against old']).toBe(
    "With sa, 5 of 12 trials reach it. Its median cost in range is 0.95% higher than the reference's. " +
      'On y the reference is not valid, and is taken as no target.',
  );
});

test('cautions tell of few replicates, failures and missing trials, and only then', () => {
  const rows = duel([2, 3, 'failed'], costs(1, 3));
  expect(told(cautionsOf(reportOf(rows, { replicates: 5 })))).toEqual({
    Unfinished: expect.stringContaining('6 of 10 trials'),
    Failures: expect.stringContaining('1 of 6 trials failed'),
    'Too few replicates': expect.stringContaining('at least 6'),
  });
  expect(told(cautionsOf(reportOf(rows, { lang: 'es' }))).Fallas).toMatch(/^Falló 1 de 6 corridas\./);
  expect(cautionsOf(reportOf(duel(costs(1), costs(2))))).toEqual([]);
});
