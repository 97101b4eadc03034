import { describe, expect, test } from 'vitest';
import { rankAcrossInstances } from '../../src/analysis/across.js';
import { configurationQuestion, decisionOf, questionsOf, sideOf } from '../../src/analysis/questions.js';
import { marksOf } from '../../src/analysis/winner.js';
import { costs, out, studyOf } from '../support/made-up.js';

/** A configuration's mark in the contest of all the configurations. */
function markOf(study, entry) {
  const question = configurationQuestion(questionsOf(study), study);
  return marksOf(decisionOf(question)).get(sideOf(question.subject, entry));
}

const ranking = (study) => study.instances[0].ranking.map(({ rival }) => [rival.label, markOf(study, rival)]);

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
    expect(
      places.map(({ entries: [entry], meanRank, wins }) => [entry.label, meanRank, wins, markOf(study, entry)]),
    ).toEqual([
      ['sa', 4 / 3, 2, 'best'],
      ['abc', 5 / 3, 1, 'tied'],
    ]);
    expect([friedman.blocks, friedman.p]).toEqual([3, 1]);
  });

  test('a weight that each instance sets for itself is no swept parameter', () => {
    const own = pair('y', 1, 2).map((row) => row.with(2, { compactness_weight: 1 }));
    const study = studyOf([...pair('x', 1, 2), ...own]);
    expect(study.allFactors).toEqual([]);
    expect(rankAcrossInstances(study).places).toHaveLength(2);
  });
});
