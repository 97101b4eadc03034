// The two charts drawn from the trials' traces, for a few configurations of one instance.

import { distinct, groupBy, spaced } from '../../analysis/collections.js';
import { ascending, median, quartiles } from '../../analysis/statistics/summaries.js';
import type { Entry, InstanceStudy } from '../../analysis/study.js';
import { formatCost, outOf } from '../format.js';
import { SERIES } from '../palette.js';
import { type Chart, COST_TITLE, heading, scaleFor, seriesColour, WIDTH } from './chart.js';

/** A cost, or a share above the lowest cost in range. */
export type Target = { cost: number } | { above: number };

const MOST_STEPS = 60;

export function progressCharts(instance: InstanceStudy, target?: Target): Chart[] {
  const ranked = [...instance.ranking.map(({ rival }) => rival), ...instance.entries.filter(({ dropped }) => dropped)];
  const traced = ranked.filter(({ finished }) => finished.some(({ trace }) => trace.length > 0));
  if (traced.length === 0) return [];
  const champions = [...groupBy(traced, ({ algorithm }) => algorithm).values()].map(([best]) => best);
  const chosen = distinct([...champions, ...spaced(traced, SERIES.length - champions.length + 1)]);
  const shown = traced.filter((entry) => chosen.includes(entry));
  const choice =
    shown.length < traced.length
      ? ` Drawn: ${outOf(shown.length, traced.length)} configurations, each algorithm's best and others spread through the ranking.`
      : '';
  const charts = [convergence(shown), targetChart(shown, traced, target)];
  return charts.flatMap((chart) => (chart ? [{ ...chart, caption: chart.caption + choice }] : []));
}

function evaluationsAxis(values: number[]) {
  return {
    field: 'evaluations',
    type: 'quantitative',
    scale: scaleFor(values),
    axis: { format: '~s', tickCount: 5, grid: false },
  } as const;
}

function convergence(entries: Entry[]): Chart {
  const curves = entries.map(({ label, finished }) => {
    const numbered = finished.flatMap(({ trace }) =>
      trace.map(([evaluations, cost], step) => ({ step, evaluations, cost })),
    );
    return [...groupBy(numbered, ({ step }) => step).values()].map((alike) => ({
      series: label,
      evaluations: median(alike.map(({ evaluations }) => evaluations)),
      ...quartiles(alike.map(({ cost }) => cost)),
    }));
  });
  // A random first plan costs many times the last, and would squash the differences that matter.
  const floor = Math.min(...curves.flat().map(({ q1 }) => q1));
  const ceiling = Math.max(...curves.map((curve) => curve[curve.length >> 1].q3)) + Math.abs(floor) / 2;
  const isCut = ceiling > floor && curves.flat().some(({ q3 }) => q3 > ceiling);
  const points = curves.flatMap((curve) => curve.slice(Math.max(0, curve.findIndex(({ q1 }) => q1 <= ceiling) - 1)));
  const scale = { ...scaleFor([floor, ceiling]), ...(isCut && { domainMax: ceiling }) };
  const y = (field: string) =>
    ({ field, type: 'quantitative', scale, title: COST_TITLE, axis: { tickCount: 6 } }) as const;
  return {
    name: 'convergence',
    caption: `The cost of the plan that a trial would have returned by then, in range or not.${isCut ? ' The high costs of the start are off the scale.' : ''}`,
    spec: {
      title: heading('Convergence', entries[0].instance, 'median and quartiles over the seeds'),
      width: WIDTH,
      height: 230,
      data: { values: points },
      encoding: {
        x: evaluationsAxis(points.map(({ evaluations }) => evaluations)),
        color: seriesColour(entries.map(({ label }) => label)),
      },
      layer: [
        { mark: { type: 'area', opacity: 0.15, clip: true }, encoding: { y: y('q1'), y2: { field: 'q3' } } },
        { mark: { type: 'line', clip: true }, encoding: { y: y('median') } },
      ],
    },
  };
}

function resolveTarget(entries: Entry[], target?: Target): { cost: number; reason: string } | undefined {
  if (target && 'cost' in target) return { cost: target.cost, reason: 'as given' };
  const inRange = entries.flatMap(({ finished }) => finished.filter((trial) => trial.out_of_range === 0));
  const costs = ascending(inRange.map((trial) => trial.reference_objective));
  if (costs.length === 0) return undefined;
  if (!target) return { cost: median(costs), reason: "the median of this instance's trials in range" };
  return {
    cost: costs[0] + target.above * Math.abs(costs[0]),
    reason: `${Number((100 * target.above).toPrecision(6))}% above the lowest cost in range`,
  };
}

function targetChart(entries: Entry[], all: Entry[], given?: Target): Chart | undefined {
  const target = resolveTarget(all, given);
  if (!target) return undefined;
  // Rounded as the traces are.
  const limit = Number(target.cost.toPrecision(7));
  const points = entries.flatMap(({ label, finished, trials }) => {
    const arrivals = finished.map(({ trace }) => trace.find(([, cost, out]) => out === 0 && cost <= limit)?.[0]);
    const hits = ascending(arrivals.filter((evaluations) => evaluations !== undefined));
    const budget = ascending(finished.flatMap(({ trace }) => trace.map(([evaluations]) => evaluations)));
    const end = budget[budget.length - 1];
    const start = Math.min(Math.max(budget[0], end / 100), hits[0] ?? end);
    return spaced(distinct([start, ...hits, end]), MOST_STEPS).map((evaluations) => ({
      series: label,
      evaluations,
      share: (hits.findLastIndex((hit) => hit <= evaluations) + 1) / trials.length,
    }));
  });
  return {
    name: 'target',
    caption: `The share of trials that have had a plan in range at or below the target, which is ${target.reason}. A failed trial never has.`,
    spec: {
      title: heading(
        'Trials that reach the target',
        entries[0].instance,
        `in range, cost at most ${formatCost(target.cost)}`,
      ),
      width: WIDTH,
      height: 230,
      data: { values: points },
      mark: { type: 'line', interpolate: 'step-after' },
      encoding: {
        x: evaluationsAxis(points.map(({ evaluations }) => evaluations)),
        y: {
          field: 'share',
          type: 'quantitative',
          title: 'share of trials',
          scale: { domain: [0, 1] },
          axis: { format: '%', tickCount: 5 },
        },
        color: seriesColour(entries.map(({ label }) => label)),
      },
    },
  };
}
