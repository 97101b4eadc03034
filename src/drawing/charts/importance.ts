// These charts show how much each parameter matters, according to the surrogate model of a search over ranges.
import { levelOf } from '../../analysis/factors.js';
import type { Importance, RaceRecord } from '../../experiment/folder/race-record.js';
import type { ParameterValue } from '../../search/parameters.js';
import { shorten } from '../format.js';
import { BLUE, MUTED, VERMILION } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, shareAxis, WIDTH } from './chart.js';

const MAX_ENTRIES = 6;
const MAX_CURVES = 6;

/** Names the algorithm, and adds the number of its grid entry if the algorithm has several. */
export function entryName(record: RaceRecord, { algorithm, entry }: Importance, words: DrawingWords): string {
  const name = words.names.algorithm(algorithm);
  const isShared = record.candidates.some((other) => other.algorithm === algorithm && other.entry !== entry);
  return isShared ? words.tuningCharts.entry(name, entry) : name;
}

function sharesChart(record: RaceRecord, importance: Importance, words: DrawingWords): Chart {
  const { names, tuningCharts: text } = words;
  const { algorithm, parameters, clear } = importance;
  return {
    name: `importance-${algorithm}`,
    title: text.importanceTitle,
    context: [entryName(record, importance, words), clear ? '' : text.unclear],
    caption: [text.importanceCaption(names.algorithm(algorithm)), !clear && text.unclear],
    spec: () => ({
      width: WIDTH - 60,
      height: Math.max(60, 26 * parameters.length),
      data: { values: parameters.map(({ name, share }) => ({ name: names.parameter(name), share })) },
      encoding: { x: shareAxis(text.importanceAxis), y: { field: 'name', type: 'nominal', title: null, sort: null } },
      layer: [
        { mark: { type: 'bar', color: clear ? BLUE : MUTED } },
        { mark: { type: 'text', align: 'left', dx: 4 }, encoding: { text: { field: 'share', format: '.0%' } } },
      ],
    }),
  };
}

function curveChart(record: RaceRecord, importance: Importance, parameterIndex: number, words: DrawingWords): Chart {
  const { names, tuningCharts: text } = words;
  const { name, domain, curve, best } = importance.parameters[parameterIndex];
  const isList = Array.isArray(domain);
  const at = (value?: ParameterValue) => (isList ? domain.indexOf(value as ParameterValue) : value);
  const samples = record.candidates
    .filter(({ entry }) => entry === importance.entry)
    .map((candidate) => ({ value: at(levelOf(candidate, name)), share: candidate.mean_rank }));
  const expected = curve.map(({ value, rank }) => ({ value: at(value), share: rank }));
  const leader = record.candidates.find(({ entry }) => entry === importance.entry);
  const title = names.parameter(name);
  return {
    name: `importance-${importance.algorithm}-${name}`,
    title: text.curveTitle(title),
    context: [entryName(record, importance, words), importance.clear ? '' : text.unclear],
    caption: [text.curveCaption(title)],
    spec: () => ({
      width: WIDTH,
      height: 190,
      params: [{ name: 'levels', value: isList ? domain.map((value) => shorten(names.level(value), 20)) : [] }],
      encoding: {
        x: isList
          ? {
              field: 'value',
              type: 'ordinal',
              title,
              axis: { labelExpr: 'levels[datum.value]', labelAngle: 0, labelOverlap: true },
            }
          : {
              field: 'value',
              type: 'quantitative',
              title,
              scale: { domain: domain.between, nice: false, ...(domain.log ? { type: 'log' } : { zero: false }) },
              axis: { format: ',~g', tickCount: 5, grid: false },
            },
        y: shareAxis(text.curveAxis),
      },
      layer: [
        { data: { values: samples }, mark: { type: 'circle', color: MUTED, opacity: 0.35, size: 22 } },
        {
          data: { values: expected },
          mark: isList ? { type: 'tick', color: BLUE, thickness: 3, opacity: 1 } : { type: 'line', color: BLUE },
        },
        {
          data: { values: [{ value: at(best), share: leader?.expected_rank }] },
          mark: { type: 'point', shape: 'diamond', filled: true, color: VERMILION, opacity: 1, size: 110 },
        },
      ],
    }),
  };
}

export function importanceCharts(record: RaceRecord | undefined, words: DrawingWords): Chart[] {
  if (record?.method !== 'search') return [];
  return (record.importance ?? [])
    .slice(0, MAX_ENTRIES)
    .flatMap((importance) => [
      ...(importance.parameters.length > 1 ? [sharesChart(record, importance, words)] : []),
      ...importance.parameters
        .slice(0, MAX_CURVES)
        .map((_, parameterIndex) => curveChart(record, importance, parameterIndex, words)),
    ]);
}
