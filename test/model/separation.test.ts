import { expect, test } from 'vitest';
import { applySeparation, separationWarnings } from '../../src/model/separation.js';
import { gridData } from '../support/grid.js';

const time = (pair, minutes) => ({ from: pair.charCodeAt(0) - 65, to: pair.charCodeAt(1) - 65, minutes });
const separate = (rows, travelTimes) => applySeparation(gridData(rows, { districts: 1, travelTimes })).separation;
const names = (pairs) => pairs.map(({ municipalities }) => municipalities.join(''));

test('a time above the cutoff separates, and one equal to it does not', () => {
  const times = [time('AB', 91), time('AC', 90), time('BD', 10), time('CD', 10), time('AD', 500)];
  expect(names(separate(['AB', 'CD'], { cutoff: 90, times }).separated)).toEqual(['AB']);
});

test('the default cutoff is the mean plus three standard deviations, over neighbours only', () => {
  // Twelve neighbouring pairs: eleven of 10 minutes and one of 130. The mean is 20, and the variance 13,200 / 11.
  const quick = ['BC', 'DE', 'EF', 'GH', 'HI', 'AD', 'DG', 'BE', 'EH', 'CF', 'FI'].map((pair) => time(pair, 10));
  const { cutoff, separated } = separate(['ABC', 'DEF', 'GHI'], {
    times: [time('AB', 130), ...quick, time('AI', 9999)],
  });
  expect(cutoff.minutes).toBeCloseTo(20 + 3 * Math.sqrt(1200), 8);
  expect(names(separated)).toEqual(['AB']);
});

test('territory that would be unreachable keeps its quickest link', () => {
  const times = [time('AB', 200), time('AC', 100), time('BD', 10), time('CD', 10)];
  const separation = separate(['AB', 'CD'], { cutoff: 50, times });
  expect([names(separation.separated), names(separation.kept)]).toEqual([['AB'], ['AC']]);
  expect(separationWarnings('x.yaml', separation)[0]).toMatch(/A–C \(100 min\) stay neighbours/);
});

test('two directions are averaged, and a missing time separates nothing', () => {
  const times = [time('AB', 100), time('BA', 60), time('AC', 5), time('CA', 5), time('BD', 5)];
  const separation = separate(['AB', 'CD'], { cutoff: 90, times });
  expect(separation.separated).toEqual([]);
  expect(separation.asymmetric_times).toEqual([{ municipalities: ['A', 'B'], minutes: 80 }]);
  expect(names(separation.missing_times)).toEqual(['CD']);
});
