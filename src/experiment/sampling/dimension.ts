import type { ParameterValue } from '../../search/parameters.js';
import type { Between } from './between.js';

const DIGITS = 4;

/**
 * A parameter that `tune` samples. Each of its values has a place from 0 to 1, and the surrogate model sees only that.
 */
export interface Dimension {
  name: string;
  /** The range or the list that the grid gives. */
  domain: Between | ParameterValue[];
  /** True for numbers, where values at nearby places can be expected to behave alike. */
  ordered: boolean;
  valueAt(place: number): ParameterValue;
  /** Returns undefined for a value outside the domain. */
  placeOf(value: ParameterValue | undefined): number | undefined;
}

export function rangeDimension(name: string, domain: Between): Dimension {
  const { between, log, whole } = domain;
  const [low, high] = between;
  const scaled = (value: number): number => (log ? Math.log(value) : value);
  // The margin gives the two ends as large an interval as every other whole number has.
  const margin = whole ? 0.5 : 0;
  const [start, end] = [scaled(low - margin), scaled(high + margin)];
  // Values are rounded, so that they are short and do not depend on the last bits of a logarithm. A narrow range
  // keeps more digits, since its ends have the leading ones in common.
  const shared = Math.floor(Math.log10(Math.max(-low, high) / (high - low)));
  const digits = Math.min(15, DIGITS + Math.max(0, shared));
  return {
    name,
    domain,
    ordered: true,
    valueAt(place) {
      const along = start + place * (end - start);
      const value = Number((log ? Math.exp(along) : along).toPrecision(digits));
      return Math.min(high, Math.max(low, whole ? Math.round(value) : value)) + 0;
    },
    placeOf: (value) =>
      typeof value === 'number' && value >= low && value <= high && (!whole || Number.isInteger(value))
        ? (scaled(value) - start) / (end - start)
        : undefined,
  };
}

/** The values must be distinct. */
export function listDimension(name: string, values: ParameterValue[]): Dimension {
  const ordered = values.every((value) => typeof value === 'number');
  const domain = ordered ? values.toSorted((x, y) => x - y) : values;
  const places = new Map<unknown, number>(domain.map((value, index) => [value, (index + 0.5) / domain.length]));
  return {
    name,
    domain,
    ordered,
    valueAt: (place) => domain[Math.min(domain.length - 1, Math.max(0, Math.floor(place * domain.length)))],
    placeOf: (value) => places.get(value),
  };
}
