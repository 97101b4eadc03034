// Chooses the one chart of each kind of answer, and gives it its data and its words.

import { type AnswerOf, MAX_ANSWER_ROWS } from '../../analysis/answer/answer.js';
import { costScaleOf, type GroupResults } from '../../analysis/answer/costs.js';
import type { RangeCounts } from '../../analysis/answer/range.js';
import { distinct, groupBy, spaced } from '../../analysis/collections.js';
import { keyOf, levelOf, levelsOf } from '../../analysis/factors.js';
import { intervalsChart } from '../../drawing/charts/answer/intervals.js';
import { linesChart } from '../../drawing/charts/answer/lines.js';
import type { Chart } from '../../drawing/charts/chart.js';
import { progressCharts } from '../../drawing/charts/progress.js';
import { SERIES } from '../../drawing/palette.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { rowSettings, shortName, sideName } from './names.js';

const MAX_POINTS_IN_SERIES = 200;

function rangeChart({ factor, values, rows }: RangeCounts, words: Words): Chart {
  const { names, answer } = words;
  const algorithms = distinct(rows.map(({ entry }) => entry.algorithm));
  const settings = distinct(rows.map(({ entry, fixed }) => keyOf(entry, fixed)));
  const series = rows.map((row) => {
    const { entry, fixed, counts } = row;
    const setting = settings.indexOf(keyOf(entry, fixed));
    return {
      label: [names.algorithm(entry.algorithm), rowSettings(row, words)].filter(Boolean).join(', '),
      colour: algorithms.length > 1 ? algorithms.indexOf(entry.algorithm) : setting,
      pattern: settings.length > 1 ? setting : algorithms.indexOf(entry.algorithm),
      points: counts
        .filter(({ level }) => values.includes(level))
        .map(({ level, outOfRange, finished }) => ({ x: Number(level), y: outOfRange / finished })),
    };
  });
  return linesChart({
    title: answer.charts.rangeTitle(names.parameter(factor)),
    context: [],
    x: { title: names.parameter(factor), format: 'number', ticks: values.map(Number) },
    y: { title: answer.charts.rangeAxis, format: 'percent', startsAtZero: true },
    series,
    isJoined: true,
  });
}

function costAxis({ study, words }: Report) {
  const scale = costScaleOf(study);
  const isGap = scale === 'gap';
  return { title: words.answer.charts[scale], format: isGap ? 'percent' : 'number', startsAtZero: isGap } as const;
}

function costChart<Row extends GroupResults>(
  rows: Row[],
  report: Report,
  describe: (row: Row) => { label: string; emphasis: 'strong' | 'plain' | 'faint' },
): Chart | undefined {
  const { charts } = report.words.answer;
  const drawn = rows.flatMap((row) => (row.cost ? { ...row.cost, ...describe(row) } : []));
  if (drawn.length === 0) return undefined;
  return intervalsChart({ title: charts.costTitle, context: [charts.costContext], x: costAxis(report), rows: drawn });
}

/** Each algorithm is a series. With one algorithm and several factors, each value of the shortest factor is. */
function budgetChart({ points, unit }: AnswerOf<'budget'>, report: Report): Chart {
  const { study, words } = report;
  const { names, answer } = words;
  const entries = points.map(({ entry }) => entry);
  const sizeOf = (name: string): number => levelsOf(entries, name).length;
  const factors = study.allFactors.filter((name) => sizeOf(name) > 1).sort((x, y) => sizeOf(x) - sizeOf(y));
  const isByFactor = sizeOf('algorithm') === 1 && factors.length > 1 && sizeOf(factors[0]) <= SERIES.length;
  const by = isByFactor ? factors[0] : 'algorithm';
  const groups = groupBy(points, ({ entry }) => levelOf(entry, by));
  const series = levelsOf(entries, by).map((level, index) => {
    const own = groups.get(level) ?? [];
    return {
      label: isByFactor ? names.settings(own[0].entry, [by]) : names.algorithm(own[0].entry.algorithm),
      colour: index,
      pattern: index,
      points: spaced(own, MAX_POINTS_IN_SERIES).map(({ budget, cost }) => ({ x: budget, y: cost.median })),
    };
  });
  return linesChart({
    title: answer.charts.budgetTitle(unit),
    context: [answer.charts.budgetContext],
    x: { title: answer.charts.budgetAxis(unit), format: unit === 'seconds' ? 'number' : 'count' },
    y: costAxis(report),
    series,
    // A line would suggest a path between configurations that differ in more than one parameter.
    isJoined: factors.length <= (isByFactor ? 2 : 1),
  });
}

function tradeOffChart({ factors, rows }: AnswerOf<'trade_off'>, { names, answer, columns }: Words): Chart {
  const series = [...groupBy(spaced(rows, MAX_ANSWER_ROWS), ({ entry }) => entry.algorithm)];
  return linesChart({
    title: answer.charts.tradeOffTitle,
    context: [factors.map(names.parameter).join(', '), answer.charts.tradeOffContext],
    x: { title: columns.c2_per_district, format: 'number' },
    y: { title: columns.max_deviation, format: 'percent' },
    series: series.map(([algorithm, own], index) => ({
      label: names.algorithm(algorithm),
      colour: index,
      pattern: index,
      points: own.map(({ entry, compactness, deviation }) => ({
        x: compactness,
        y: deviation,
        label: factors.map((name) => names.level(levelOf(entry, name))).join(', '),
      })),
    })),
    isJoined: factors.length === 1,
  });
}

/** On one instance, the search's progress says more than one interval would. */
function singleChart({ rows }: AnswerOf<'single'>, report: Report): Chart | undefined {
  const { study, words } = report;
  const instance = rows.length === 1 && study.instances.find(({ name }) => name === rows[0].entry.instance);
  const [convergence] = instance ? progressCharts(instance, study.factors, words) : [];
  if (convergence) return { ...convergence, name: 'answer' };
  return costChart(rows.slice(0, MAX_ANSWER_ROWS), report, ({ entry }) => ({
    label: entry.instance,
    emphasis: 'plain',
  }));
}

const EMPHASES = {
  best: 'strong',
  winner: 'strong',
  tied: 'plain',
  survivor: 'plain',
  defaults: 'plain',
  runner_up: 'plain',
  worse: 'faint',
  dropped: 'faint',
} as const;

export function answerChart(report: Report): Chart | undefined {
  const { study, words } = report;
  const { answer } = study;
  switch (answer.kind) {
    case 'no_results':
      return undefined;
    case 'exponent':
    case 'range':
      return rangeChart(answer.counts, words);
    case 'contest':
      return costChart(answer.rows, report, ({ entry, mark = 'tied' }) => ({
        label: sideName(entry, answer, report),
        emphasis: EMPHASES[mark],
      }));
    case 'budget':
      return budgetChart(answer, report);
    case 'trade_off':
      return tradeOffChart(answer, words);
    case 'single':
      return singleChart(answer, report);
    case 'race':
      return costChart(answer.rows, report, ({ entry, role }) => ({
        label: shortName(entry, report),
        emphasis: EMPHASES[role],
      }));
    case 'search':
      return costChart(answer.rows, report, ({ role }) => ({
        label: words.tuning.confirmation.roles[role],
        emphasis: EMPHASES[role],
      }));
  }
}
