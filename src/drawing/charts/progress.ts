// These two charts come from the trials' traces: convergence, and the share of trials that reach a target cost. Each
// shows a few configurations of one instance.

import { distinct, groupBy, spaced } from '../../analysis/collections.js';
import type { Factors } from '../../analysis/factors.js';
import { representatives } from '../../analysis/ranking.js';
import { costOfTarget, hittingTimes, type Target } from '../../analysis/runtimes.js';
import type { Entry, InstanceStudy } from '../../analysis/study.js';
import type { FinishedTrial } from '../../experiment/best-trial.js';
import { ascending, median, quartiles } from '../../experiment/statistics.js';
import { formatCost } from '../format.js';
import { INK, PAPER, SERIES } from '../palette.js';
import type { TargetOrigin } from '../words/charts.js';
import type { DrawingWords } from '../words/words.js';
import {
  type Chart,
  evaluationsAxis,
  REFERENCE_RULE,
  referenceLines,
  scaleFor,
  seriesChannels,
  shareAxis,
  WIDTH,
} from './chart.js';

const MAX_STEPS = 60;
/**
 * A point off the scale is drawn at most this many chart heights above it. PDF readers hang on far longer dashed lines.
 */
const MAX_OVERSHOOT = 30;

type ChartedInstance = Pick<InstanceStudy, 'name' | 'references'>;

export function progressCharts(
  instance: InstanceStudy,
  factors: Factors,
  words: DrawingWords,
  target?: Target,
): Chart[] {
  const ranked = [...instance.ranking.map(({ rival }) => rival), ...instance.entries.filter(({ dropped }) => dropped)];
  const traced = ranked.filter(({ finished }) => finished.some(({ trace }) => trace.length > 0));
  if (traced.length === 0) return [];
  const chosen = representatives(traced, SERIES.length);
  // The series keep the grid's order, so that an algorithm has the same colour in every chart.
  const shown = instance.entries.filter((entry) => chosen.includes(entry));
  const labels = shown.map((entry) => words.names.configuration(entry, factors));
  const selectionNote = shown.length < traced.length && words.charts.someConfigurations(shown.length, traced.length);
  const charts = [convergence(instance, shown, labels, words), targetChart(instance, shown, labels, words, target)];
  return charts.flatMap((chart) => (chart ? [{ ...chart, caption: [...chart.caption, selectionNote] }] : []));
}

/** Draws one trial's convergence, and that of all `replicates` of its configuration if there are others. */
export function trialConvergence(
  instance: ChartedInstance,
  trial: FinishedTrial,
  replicates: FinishedTrial[],
  words: DrawingWords,
): Chart {
  const { charts } = words;
  const series = [{ finished: [trial] }, ...(replicates.length > 1 ? [{ finished: replicates }] : [])];
  const labels = [charts.thisTrial, charts.itsConfiguration(replicates.length)].slice(0, series.length);
  return { ...convergence(instance, series, labels, words), context: [] };
}

function convergence(
  instance: ChartedInstance,
  entries: Pick<Entry, 'finished'>[],
  labels: string[],
  words: DrawingWords,
): Chart {
  const { charts } = words;
  const curves = entries.map(({ finished }, series) => {
    const numbered = finished.flatMap(({ trace }) =>
      trace.map(([evaluations, cost], step) => ({ step, evaluations, cost })),
    );
    return [...groupBy(numbered, ({ step }) => step).values()].map((sameStep) => ({
      series,
      evaluations: median(sameStep.map(({ evaluations }) => evaluations)),
      ...quartiles(sameStep.map(({ cost }) => cost)),
    }));
  });
  const references = referenceLines(instance, words);
  const referenceCosts = references.values.map(({ cost }) => cost);
  // The axis is cut at the top, because a random initial plan costs many times the final one and would flatten the
  // differences that matter.
  const floor = Math.min(...curves.flat().map(({ q1 }) => q1), ...referenceCosts);
  const ceiling =
    Math.max(...curves.map((curve) => curve[curve.length >> 1].q3), ...referenceCosts) + Math.abs(floor) / 2;
  const isCut = ceiling > floor && curves.flat().some(({ q3 }) => q3 > ceiling);
  const isLog = 'type' in scaleFor([floor, ceiling]);
  const capped = (cost: number): number =>
    isCut && !isLog ? Math.min(cost, ceiling + MAX_OVERSHOOT * (ceiling - floor)) : cost;
  const points = curves
    .flatMap((curve) => curve.slice(Math.max(0, curve.findIndex(({ q1 }) => q1 <= ceiling) - 1)))
    .map((point) => ({ ...point, q1: capped(point.q1), median: capped(point.median), q3: capped(point.q3) }));
  const scale = {
    ...scaleFor([floor, ceiling]),
    ...(isCut && { domainMax: ceiling }),
    padding: referenceCosts.length > 0 ? 18 : 6,
  };
  const y = (field: string) =>
    ({ field, type: 'quantitative', scale, title: charts.cost, axis: { tickCount: 6 } }) as const;
  const x = evaluationsAxis(
    points.map(({ evaluations }) => evaluations),
    words,
  );
  // References can have nearly the same cost. So the lowest is labelled beneath its line, and the third's label stays
  // one line of text above the second's.
  const aboveSecond = `scale('y', ${referenceCosts[1] ?? 0}) - scale('y', datum.cost) - 18`;
  const label = {
    type: 'text',
    fontSize: 10,
    x: 4,
    align: 'left',
    dy: { expr: `datum.order > 1 ? min(-6, ${aboveSecond}) : datum.order > 0 ? -6 : 8` },
  } as const;
  return {
    name: 'convergence',
    title: charts.convergenceTitle,
    context: [instance.name, charts.quartiles],
    caption: [charts.convergenceCaption, isCut && charts.offScale, references.note],
    spec(print) {
      const { params, color, strokeDash } = seriesChannels(labels, print);
      return {
        width: WIDTH,
        height: print ? 180 : 230,
        params,
        data: { values: points },
        layer: [
          {
            mark: { type: 'area', opacity: 0.13, clip: true },
            encoding: { x, y: y('q1'), y2: { field: 'q3' }, color },
          },
          { mark: { type: 'line', clip: true }, encoding: { x, y: y('median'), color, strokeDash } },
          {
            data: { values: references.values },
            encoding: { y: y('cost') },
            layer: [
              { mark: REFERENCE_RULE },
              { mark: { ...label, stroke: PAPER, strokeWidth: 3 }, encoding: { text: { field: 'text' } } },
              { mark: { ...label, color: INK }, encoding: { text: { field: 'text' } } },
            ],
          },
        ],
      };
    },
  };
}

export function targetOriginOf(target?: Target): TargetOrigin {
  if (!target) return 'median';
  return 'cost' in target ? 'given' : Number((100 * target.above).toPrecision(6));
}

function targetChart(
  instance: InstanceStudy,
  entries: Entry[],
  labels: string[],
  words: DrawingWords,
  target?: Target,
): Chart | undefined {
  const { charts } = words;
  const cost = costOfTarget(instance, target);
  if (cost === undefined) return undefined;
  const points = entries.flatMap((entry, series) => {
    const hits = hittingTimes(entry, cost);
    const budget = ascending(entry.finished.flatMap(({ trace }) => trace.map(([evaluations]) => evaluations)));
    const end = budget[budget.length - 1];
    const start = Math.min(Math.max(budget[0], end / 100), hits[0] ?? end);
    return spaced(distinct([start, ...hits, end]), MAX_STEPS).map((evaluations) => ({
      series,
      evaluations,
      share: (hits.findLastIndex((hit) => hit <= evaluations) + 1) / entry.trials.length,
    }));
  });
  return {
    name: 'target',
    title: charts.targetTitle,
    context: [instance.name, charts.targetCost(formatCost(cost))],
    caption: [charts.targetCaption(targetOriginOf(target))],
    spec: stepLines(points, labels, charts.shareOfTrials, words),
  };
}

/** Plots shares that rise with the number of evaluations, as step lines. */
export function stepLines(
  points: { series: number; evaluations: number; share: number }[],
  labels: string[],
  title: string,
  words: DrawingWords,
): Chart['spec'] {
  const spent = points.map(({ evaluations }) => evaluations);
  return (print) => {
    const { params, color, strokeDash } = seriesChannels(labels, print);
    return {
      width: WIDTH,
      height: print ? 180 : 230,
      params,
      data: { values: points },
      mark: { type: 'line', interpolate: 'step-after' },
      encoding: { x: evaluationsAxis(spent, words), y: shareAxis(title), color, strokeDash },
    };
  };
}
