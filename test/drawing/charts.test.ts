import { expect, test } from 'vitest';
import { chartPicture } from '../../src/drawing/charts/render.js';
import { instanceCharts } from '../../src/drawing/charts/selection.js';
import { drawingWords } from '../../src/drawing/words/words.js';
import { reference, studyOf, traced } from '../support/made-up.js';

const chartsOf = (study, target) =>
  Object.fromEntries(
    instanceCharts(study, study.instances[0], drawingWords('en'), target).map((chart) => [chart.name, chart]),
  );
const valuesOf = (chart) => chart.spec(false).data.values;

test('algorithms are kept apart, also where they share a parameter', () => {
  const rows = [1, 2].flatMap((L) => [
    ['x', 'sa', { L }, [L, L + 2]],
    ['x', 'abc', { L }, [10 * L, 30 * L]],
  ]);
  const charts = chartsOf(studyOf(rows));
  expect(valuesOf(charts['sa-box-L']).map(({ median }) => median)).toEqual([2, 3]);
  expect(valuesOf(charts['abc-box-L']).map(({ median }) => median)).toEqual([20, 40]);
});

const TRIALS = [
  traced([10, 3, 0], [20, 1, 0]),
  traced([10, 1, 1], [20, 1, 1]),
  traced([10, 2, 0], [20, 2, 0]),
  'failed',
];

test('a target is reached only in range, and by a failed trial never', () => {
  const charts = chartsOf(studyOf([['x', 'sa', {}, TRIALS]]), { cost: 2 });
  expect(valuesOf(charts.target).map(({ evaluations, share }) => [evaluations, share])).toEqual([
    [10, 0.25],
    [20, 0.5],
  ]);
  expect(valuesOf(charts.convergence)[0]).toMatchObject({ evaluations: 10, q1: 1.5, median: 2, q3: 2.5 });
});

test('a fair reference is a line, one that is not valid is not, and series differ in grey', async () => {
  const references = { x: [reference('fair', 1.5), reference('broken', 0.1, { valid: false })] };
  const rows = ['sa', 'abc', 'tabu'].map((algorithm) => ['x', algorithm, {}, TRIALS]);
  const charts = chartsOf(studyOf(rows, { references }));
  const [lines, boxes] = [
    await chartPicture(charts.convergence).forScreen(),
    await chartPicture(charts['box-algorithm']).forScreen(),
  ];
  for (const svg of [lines, boxes])
    expect(new Set(svg.match(/(fair|broken): [\d.]+/g))).toEqual(new Set(['fair: 1.5000']));
  expect(new Set(lines.match(/stroke-dasharray=".*?"/g)).size).toBe(3);
});

test.each([[[1.5, 1.5, 1.5]], [[1.1, 1.5, 1.501]], [[1.1, 1.101, 2]]])(
  'references at %j each have a line of text to themselves',
  async (costs) => {
    const references = { x: costs.map((cost, at) => reference(`plan${at}`, cost)) };
    const { convergence } = chartsOf(studyOf([['x', 'sa', {}, TRIALS]], { references }));
    const svg = await chartPicture(convergence).forScreen();
    const heights = costs.map((_, at) =>
      Number(new RegExp(`translate\\([^,]+,([^)]+)\\)[^>]*>plan${at}:`).exec(svg)[1]),
    );
    expect(heights[0] - heights[1]).toBeGreaterThan(10);
    expect(heights[1] - heights[2]).toBeGreaterThan(10);
  },
);
