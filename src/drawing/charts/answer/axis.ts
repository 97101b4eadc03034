// The charts in this folder show an experiment's answer. They take plain numbers and ready labels.

import { scaleFor } from '../chart.js';

export interface AnswerAxis {
  title: string;
  /** `count` is for large whole numbers, such as evaluations. */
  format: 'number' | 'percent' | 'count';
  startsAtZero?: boolean;
  ticks?: number[];
}

const FORMATS = { number: '~g', percent: '~%', count: '~s' };

/** Gives the encoding of a field. Counts that span a factor of ten get a logarithmic scale. */
export function axisOf(field: string, { title, format, startsAtZero, ticks }: AnswerAxis, values: number[]) {
  const isEmpty = startsAtZero && values.every((value) => value === 0);
  const scale = startsAtZero
    ? { zero: true, ...(isEmpty && { domainMax: 1 }) }
    : { ...(ticks ? { zero: false, nice: false } : scaleFor(values)), padding: 14 };
  return {
    field,
    type: 'quantitative',
    title,
    scale,
    axis: { format: FORMATS[format], labelFlush: false, ...(ticks ? { values: ticks } : { tickCount: 5 }) },
  } as const;
}
