import { distinct } from '../../analysis/collections.js';
import type { ReferenceScore } from '../../model/references.js';
import { shorten } from '../format.js';
import { INK } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { scaleFor, WIDTH } from './chart.js';
import { chartPicture } from './render.js';

type Point = Pick<ReferenceScore, 'exceptions' | 'fractions' | 'objective'>;

const MAX_REFERENCES = 6;
const REFERENCE_SHAPES = ['diamond', 'square', 'triangle-up', 'triangle-down', 'triangle-left', 'triangle-right'];

/**
 * Plots the cost f against fractions, with a line for each number of exceptions and a hollow mark for each reference.
 */
export async function drawFront(
  { name, synthetic }: { name: string; synthetic?: boolean },
  front: readonly Point[],
  references: readonly ReferenceScore[],
  { charts, maps, names }: DrawingWords,
): Promise<string> {
  const coordinates = ({ exceptions, fractions, objective }: Point): Point => ({ exceptions, fractions, objective });
  const shown = references.slice(0, MAX_REFERENCES);
  const legend = shown.map(({ label, valid, exceptions, fractions, objective }) => [
    `${shorten(names.reference(label), 40)}${valid ? '' : ` (${maps.validity(false)})`}`,
    [...maps.divisions(fractions, exceptions).reverse(), `f = ${objective.toFixed(4)}`].join(', '),
  ]);
  const all = [...front, ...shown];
  const encoding = {
    x: {
      field: 'fractions',
      type: 'quantitative',
      title: charts.fractions,
      scale: { zero: false, nice: false, padding: 16 },
      axis: { format: 'd', tickMinStep: 1, grid: false },
    },
    y: {
      field: 'objective',
      type: 'quantitative',
      title: 'f',
      scale: { ...scaleFor(all.map(({ objective }) => objective)), padding: 12 },
    },
  } as const;
  const color = {
    field: 'exceptions',
    type: 'ordinal',
    title: charts.exceptions,
    scale: {
      scheme: { name: 'viridis', extent: [0, 0.85] as number[] },
      domain: distinct(front.map(({ exceptions }) => exceptions)),
    },
  } as const;
  const shape = {
    field: 'order',
    type: 'nominal',
    scale: { domain: [...shown.keys()], range: REFERENCE_SHAPES },
    legend:
      shown.length > 0
        ? ({
            orient: 'bottom',
            direction: 'vertical',
            title: null,
            rowPadding: 6,
            labelExpr: 'legend[datum.value]',
          } as const)
        : null,
  } as const;
  return chartPicture({
    name: 'front',
    title: charts.frontTitle,
    context: [synthetic ? maps.synthetic(name) : name, charts.frontContext],
    caption: [],
    spec: () => ({
      width: WIDTH,
      height: 300,
      params: [{ name: 'legend', value: legend }],
      layer: [
        {
          data: { values: front.map(coordinates) },
          mark: { type: 'line', strokeWidth: 1, point: { size: 45, opacity: 1 } },
          encoding: { ...encoding, color },
        },
        {
          data: { values: shown.map((each, order) => ({ ...coordinates(each), order })) },
          mark: { type: 'point', size: 150, color: INK, strokeWidth: 1.4, opacity: 1 },
          encoding: { ...encoding, shape },
        },
      ],
    }),
  }).forScreen();
}
