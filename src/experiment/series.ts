// A series gives a parameter evenly spaced values, such as `{ from: 1, to: 2, step: 0.25 }`.
import { LIMITS } from '../files/limits.js';
import type { Setting } from '../files/settings/settings.js';
import { counted } from '../model/words.js';

export const SERIES_KEYS = ['from', 'to', 'step', 'times'] as const;

/** A list of values that are made on demand, so that a grid past the limits can be refused without making them. */
export interface Series<T> {
  length: number;
  at(index: number): T;
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** Reads `{ from, to, step }` or `{ from, to, times }`, up or down. `to` is included if the series lands on it. */
export function readSeries(range: Setting): Series<number> {
  range.entries(SERIES_KEYS);
  const from = range.require('from', 'the first value').number();
  const to = range.require('to', 'the last value').number();
  const step = range.get('step')?.number('a number other than 0', (value) => Number.isFinite(value) && value !== 0);
  const times = range
    .get('times')
    ?.number('a number above 0, other than 1', (value) => Number.isFinite(value) && value > 0 && value !== 1);

  function series(steps: number, at: (index: number) => number): Series<number> {
    const length = Math.floor(steps + 1e-9) + 1;
    const rule = step === undefined ? `times: ${times}` : `step: ${step}`;
    if (!(length >= 1) || (times && from * to <= 0)) {
      throw range.error(`\`${rule}\` never leads from ${from} to ${to}. Change it, or the ends of the range.`);
    }
    if (length <= LIMITS.configurations) return { length, at };
    const limit = counted(LIMITS.configurations, 'configuration');
    throw range.error(`\`${rule}\` from ${from} to ${to} passes the limit of ${limit}. Take larger steps.`);
  }

  // The values are rounded, so that they are the numbers that a user would type: 0.3, not 0.30000000000000004.
  if (step !== undefined && times === undefined) {
    const decimals = Math.min(100, Math.max(decimalsOf(from), decimalsOf(step)));
    return series((to - from) / step, (index) => Number((from + index * step).toFixed(decimals)) + 0);
  }
  if (times !== undefined && step === undefined) {
    return series(Math.log(to / from) / Math.log(times), (index) => Number((from * times ** index).toPrecision(13)));
  }
  throw range.error(
    'a range needs either `step` (to add) or `times` (to multiply), and not both. For `tune` to sample it, write `{ between: [LOW, HIGH] }`.',
  );
}
