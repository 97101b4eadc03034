import { describe, expect, test } from 'vitest';
import { rankAcrossInstances } from '../../src/analysis/across.js';
import { instanceCharts } from '../../src/drawing/charts/selection.js';
import { cautionsOf } from '../../src/report/findings/cautions.js';
import { findingsOf } from '../../src/report/findings/findings.js';
import { costs, out, studyOf } from '../support/made-up.js';

const ranking = (study) => study.instances[0].ranking.map(({ rival, mark }) => [rival.label, mark]);
const told = (findings) => Object.fromEntries(findings.map(({ topic, sentences }) => [topic, sentences.join(' ')]));
const findings = (study) => told(findingsOf(study, rankAcrossInstances(study)));

describe('within an instance', () => {
  test('in range comes before out of range whatever the cost, and failed comes last', () => {
    const study = studyOf([
      ['x', 'sa', { L: 1 }, Array(12).fill('failed')],
      ['x', 'sa', { L: 2 }, costs(-5).map(out)],
      ['x', 'sa', { L: 3 }, costs(900)],
    ]);
    expect(ranking(study)).toEqual([
      ['sa (L = 3)', 'best'],
      ['sa (L = 2)', 'worse'],
      ['sa (L = 1)', 'worse'],
    ]);
    // Twelve differences of one sign, and two comparisons.
    expect(study.instances[0].ranking[1].test).toEqual({ pairs: 12, p: 2 / 4096, adjusted: 4 / 4096, a12: 1 });
  });

  test('pairing by seed finds a small steady difference under a large one between seeds', () => {
    const bySeed = costs(0).map((cost) => 1000 * cost);
    const study = studyOf([
      ['x', 'sa', { L: 1 }, bySeed],
      ['x', 'sa', { L: 2 }, bySeed.map((cost) => cost + 0.01)],
      ['x', 'sa', { L: 3 }, bySeed.map((cost, seed) => cost + (seed % 2 ? 2 : -1))],
    ]);
    expect(ranking(study)).toEqual([
      ['sa (L = 1)', 'best'],
      ['sa (L = 2)', 'worse'],
      ['sa (L = 3)', 'tied'],
    ]);
  });

  test('costs that differ only by rounding are a tie for the best', () => {
    const study = studyOf([
      ['x', 'sa', { L: 1 }, Array(12).fill(0.1 + 0.2)],
      ['x', 'sa', { L: 2 }, Array(12).fill(0.3)],
    ]);
    expect(ranking(study).map(([, mark]) => mark)).toEqual(['best', 'best']);
    expect(findings(study)['L in sa']).toBe('All its values rank alike.');
  });

  test('a lower median loses to fewer trials out of range, unless it wins significantly all the same', () => {
    const bestWith = (strays) => {
      const cheap = costs(1, 30).map((cost, seed) => (seed < strays ? out(cost) : cost));
      return ranking(
        studyOf([
          ['x', 'sa', { L: 1 }, cheap],
          ['x', 'sa', { L: 2 }, costs(2, 30)],
        ]),
      );
    };
    expect(bestWith(1)).toEqual([
      ['sa (L = 1)', 'best'],
      ['sa (L = 2)', 'worse'],
    ]);
    expect(bestWith(8)).toEqual([
      ['sa (L = 2)', 'best'],
      ['sa (L = 1)', 'tied'],
    ]);
  });

  test('one lucky trial does not beat a finished configuration', () => {
    const study = studyOf([
      ['x', 'sa', { L: 1 }, [1]],
      ['x', 'sa', { L: 2 }, costs(2)],
    ]);
    expect(ranking(study)).toEqual([
      ['sa (L = 2)', 'best'],
      ['sa (L = 1)', 'tied'],
    ]);
  });
});

describe('across instances', () => {
  const pair = (instance, first, second) => [
    [instance, 'sa', {}, costs(first)],
    [instance, 'abc', {}, costs(second)],
  ];

  test('each instance counts once, whatever its scale and its seeds', () => {
    const study = studyOf([...pair('x', 1, 2), ...pair('y', 1, 2), ...pair('z', 9000, 1000)]);
    const { friedman, places } = rankAcrossInstances(study);
    expect(places.map(({ entries, meanRank, wins, mark }) => [entries[0].label, meanRank, wins, mark])).toEqual([
      ['sa', 4 / 3, 2, 'best'],
      ['abc', 5 / 3, 1, 'tied'],
    ]);
    expect([friedman.blocks, friedman.p]).toEqual([3, 1]);
    expect(findings(study).Algorithms).toMatch(
      /sa comes first on 2 of 3 instances\. abc is significantly worse on each/,
    );
  });

  test('a weight that each instance sets for itself is no swept parameter', () => {
    const own = pair('y', 1, 2).map((row) => row.with(2, { compactness_weight: 1 }));
    const study = studyOf([...pair('x', 1, 2), ...own]);
    expect(study.allFactors).toEqual([]);
    expect(rankAcrossInstances(study).places).toHaveLength(2);
  });
});

describe('the findings', () => {
  test('judge a by the trials out of range, not by cost', () => {
    const study = studyOf([
      ['x', 'sa', { a: 1 }, costs(1).map((cost, seed) => (seed < 9 ? out(cost) : cost))],
      ['x', 'sa', { a: 1.5 }, costs(5)],
      ['x', 'sa', { a: 2 }, costs(2)],
    ]);
    expect(findings(study)['The exponent a']).toMatch(
      /^From a = 1.5 up, no trial is out of range. The exponent is judged by/,
    );
    expect(findings(study)['a in sa']).toBe(
      'a = 1, 1.5 and 2 leave 9, 0 and 0 of 12 trials out of range. a = 1 is significantly worse than the best.',
    );
    expect(told(cautionsOf(study))['Different objectives']).toMatch(/favours .* own a\.$/);
  });

  test("tell a parameter's small effect beside another's large one, and a lone entry", () => {
    const rows = [0.8, 0.9].flatMap((alpha) => [1, 50].map((L) => ['x', 'sa', { alpha, L }, costs(100 / L - alpha)]));
    rows.push(['x', 'sa', { alpha: 0.5, L: 7 }, costs(1)]);
    expect(findings(studyOf(rows))['alpha in sa']).toBe(
      'Other parameters being equal, alpha = 0.9 ranks best. alpha = 0.8 is significantly worse than the best.',
    );
  });

  test('warn of unequal budgets, few replicates, failures and missing trials, and only then', () => {
    const longer = costs(1, 3).map((cost) => ({ reference_objective: cost, evaluations: 5000 }));
    const cautions = told(
      cautionsOf(
        studyOf(
          [
            ['x', 'sa', { L: 1 }, [2, 3, 'failed']],
            ['x', 'sa', { L: 2 }, longer],
          ],
          5,
        ),
      ),
    );
    expect(cautions).toEqual({
      Unfinished: expect.stringContaining('6 of 10 trials'),
      Failures: expect.stringContaining('1 of 6 trials failed'),
      'Too few replicates': expect.stringContaining('at least 6'),
      'Unequal budgets': expect.stringContaining('from 100 to 5,000'),
    });
    expect(
      cautionsOf(
        studyOf([
          ['x', 'sa', { L: 1 }, costs(1)],
          ['x', 'sa', { L: 2 }, costs(2)],
        ]),
      ),
    ).toEqual([]);
  });
});

describe('the charts', () => {
  const chartsOf = (study, target) =>
    Object.fromEntries(
      instanceCharts(study, study.instances[0], target).map(({ name, spec }) => [name, spec.data.values]),
    );

  test('keep algorithms apart, also where they share a parameter', () => {
    const rows = [1, 2].flatMap((L) => [
      ['x', 'sa', { L }, [L, L + 2]],
      ['x', 'abc', { L }, [10 * L, 30 * L]],
    ]);
    const charts = chartsOf(studyOf(rows));
    expect(charts['sa-box-L'].map(({ median }) => median)).toEqual([2, 3]);
    expect(charts['abc-box-L'].map(({ median }) => median)).toEqual([20, 40]);
  });

  test('count a target as reached only in range, and a failed trial as never', () => {
    const traced = (...trace) => ({ reference_objective: trace.at(-1)[1], out_of_range: trace.at(-1)[2], trace });
    const trials = [
      traced([10, 3, 0], [20, 1, 0]),
      traced([10, 1, 1], [20, 1, 1]),
      traced([10, 2, 0], [20, 2, 0]),
      'failed',
    ];
    const charts = chartsOf(studyOf([['x', 'sa', {}, trials]]), { cost: 2 });
    expect(charts.target.map(({ evaluations, share }) => [evaluations, share])).toEqual([
      [10, 0.25],
      [20, 0.5],
    ]);
    expect(charts.convergence[0]).toMatchObject({ evaluations: 10, q1: 1.5, median: 2, q3: 2.5 });
  });
});
