// Draws Demšar's critical-difference diagram (2006). All names are on the left, since configurations' names are long.

import type { Analysis } from '../../analysis/analysis.js';
import { unequalBudgets } from '../../analysis/budgets.js';
import { representatives } from '../../analysis/ranking.js';
import { cliquesOf, criticalDifference } from '../../analysis/statistics/nemenyi.js';
import { INK, MUTED } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, WIDTH, wrapLabel } from './chart.js';

const MAX_NAMES = 10;
const LINE_HEIGHT = 12;

export function ranksChart({ across, factors, instances }: Analysis, { names, charts }: DrawingWords): Chart[] {
  if (!across) return [];
  const { places, friedman } = across;
  const chosen = representatives(
    places.map(({ entries }) => entries[0]),
    MAX_NAMES,
  );
  const shown = places.filter(({ entries }) => chosen.includes(entries[0]));
  const difference = criticalDifference(places.length, friedman.blocks);
  const ranks = shown.map(({ meanRank }) => meanRank);
  const bars = cliquesOf(ranks, difference).map(([first, last], row) => ({
    from: ranks[first],
    to: ranks[last],
    y: 10 + 7 * row,
  }));
  const end = Math.max(places.length, 1 + difference);
  const x = (field: string) =>
    ({
      field,
      type: 'quantitative',
      title: charts.meanRank,
      scale: { domain: [1, end] as number[], nice: false },
      axis: {
        orient: 'top',
        grid: false,
        tickMinStep: 1,
        tickCount: 5,
        format: 'd',
        domainColor: INK,
        labelFlush: false,
      },
    }) as const;
  const y = { field: 'y', type: 'quantitative', scale: null } as const;

  const spec: Chart['spec'] = (print) => {
    let bottom = 14 + 7 * bars.length;
    const rows = shown.map(({ entries, meanRank }) => {
      const lines = wrapLabel(names.configuration(entries[0], factors), print ? 30 : 44);
      const height = LINE_HEIGHT * lines.length;
      bottom += height + 7;
      return {
        rank: meanRank,
        lines,
        y: bottom - height / 2,
        rise: (LINE_HEIGHT - height) / 2,
        figure: meanRank.toFixed(2),
      };
    });
    const scaleBar = [
      { from: 1, to: 1 + difference, y: bottom + 16, text: charts.criticalDifference(difference.toFixed(2)) },
    ];
    return {
      width: WIDTH - 160,
      height: bottom + 32,
      data: { values: rows },
      encoding: { y },
      layer: [
        { mark: { type: 'rule', color: MUTED }, encoding: { x: x('rank'), y2: { value: 0 } } },
        { mark: { type: 'rule', color: MUTED }, encoding: { x: x('rank'), x2: { value: -30 } } },
        {
          mark: { type: 'text', color: MUTED, fontSize: 10, align: 'left', baseline: 'bottom', x: -29, dy: -1 },
          encoding: { text: { field: 'figure' } },
        },
        {
          mark: {
            type: 'text',
            color: INK,
            align: 'right',
            lineHeight: LINE_HEIGHT,
            x: -34,
            dy: { expr: 'datum.rise' },
          },
          encoding: { text: { field: 'lines' } },
        },
        {
          data: { values: bars },
          mark: { type: 'rule', color: INK, strokeWidth: 4, strokeCap: 'square' },
          encoding: { x: x('from'), x2: { field: 'to' } },
        },
        {
          data: { values: scaleBar },
          layer: [
            { mark: { type: 'rule', color: INK }, encoding: { x: x('from'), x2: { field: 'to' } } },
            {
              transform: [{ fold: ['from', 'to'] }],
              mark: { type: 'point', shape: 'M0,-1L0,1', color: INK, size: 64, strokeWidth: 1, opacity: 1 },
              encoding: { x: x('value') },
            },
            { mark: { type: 'text', color: INK, align: 'right', x: -6 }, encoding: { text: { field: 'text' } } },
          ],
        },
      ],
    };
  };
  return [
    {
      name: 'critical-difference',
      title: charts.ranksTitle,
      context: [charts.instances(friedman.blocks), charts.firstIsBest],
      caption: [
        charts.ranksCaption(friedman.blocks),
        shown.length < places.length && charts.someConfigurations(shown.length, places.length),
        instances.some(({ entries }) => unequalBudgets(entries)) && charts.unequalBudgets,
      ],
      spec,
    },
  ];
}
