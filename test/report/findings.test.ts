import { expect, test } from 'vitest';
import { cautionsOf } from '../../src/report/findings/cautions.js';
import { findingsOf } from '../../src/report/findings/findings.js';
import { costs, duel, reference, reportOf, straying, told } from '../support/made-up.js';

const findings = (rows, options) => told(findingsOf(reportOf(rows, options)));

test('the winners of 32 instances take one line', () => {
  const rows = Array.from({ length: 32 }, (_, at) => duel(costs(1, 20), costs(at % 4 ? 2 : 0, 20), `state ${at}`));
  expect(findings(rows.flat())).toEqual({ Algorithms: 'Instance by instance, sa wins on 24 of 32 and abc on 8.' });
});

test('a calibration with the range penalty, which is absent where it is 0, says what the penalty changes', () => {
  const dearer = costs(1).map((cost) => 1.1 * cost);
  const rows = [
    ['x', 'sa', { a: 1 }, straying(12)],
    ['x', 'sa', { a: 2 }, straying(2)],
    ...[1, 2].map((a) => ['x', 'sa', { a, range_penalty: 10 }, dearer]),
  ];
  expect(findings(rows)['range_penalty in sa']).toMatch(
    /winner is range_penalty = 10: it leaves significantly fewer .* a cost 10% higher than with 0\.$/,
  );
  expect(told(cautionsOf(reportOf(rows)))['Different objectives']).toMatch(/favours its own a\.$/);
});

test("a parameter's small effect is told beside another's large one, and a lone entry", () => {
  const rows = [0.8, 0.9].flatMap((alpha) => [1, 50].map((T0) => ['x', 'sa', { alpha, T0 }, costs(100 / T0 - alpha)]));
  rows.push(['x', 'sa', { alpha: 0.5, T0: 7 }, costs(1)]);
  expect(findings(rows)['alpha in sa']).toMatch(
    /^On x, the winner is alpha = 0.9: it is significantly better than alpha = 0.8/,
  );
});

test('where each parameter is varied alone, one that changes the budget is described and one that does not is tested', () => {
  const row = (L, N, cost) => {
    const trials = costs(cost).map((each) => ({ reference_objective: each, evaluations: 120_000 * L }));
    return ['x', 'abc', { L, N }, trials];
  };
  expect(findings([row(10, 5, 4), row(20, 5, 3), row(40, 5, 2), row(20, 1, 6)])).toEqual({
    'L in abc':
      'At 10, 20 and 40, the median cost is 4.0550, 3.0550 and 2.0550, for 1.2, 2.4 and 4.8 million evaluations.',
    'N in abc': 'On x, the winner is N = 5: it is significantly better than N = 1 (p < 0.001).',
  });
});

test('three references take one line, and one that is not valid is no target', () => {
  const references = {
    x: [reference('old', 1.05), reference('older', 3), reference('oldest', 4)],
    y: [reference('old', 9, { valid: false })],
  };
  const rows = ['x', 'y'].flatMap((instance) => duel(straying(1), costs(2), instance));
  expect(findings(rows, { references })['Reference plans']).toBe(
    'The plan old is matched or beaten in 5 of 12 trials of sa and 0 of 12 of abc. ' +
      'On y it is not valid, and is taken as no target.',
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
