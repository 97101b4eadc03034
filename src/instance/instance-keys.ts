// The keys of an instance file and the values that they take. The readers check a file against these, and
// instance-schema.ts makes the JSON Schema from them.
import { SCHEMA_KEY } from '../files/settings/json-schema.js';
import { numberRule, valueRule, wholeNumberRule } from '../model/value-rule.js';

/** These keys are about municipalities, so they need the key `municipality`. */
export const MUNICIPAL_KEYS = ['separated', 'travel_times', 'groups'] as const;

export const INSTANCE_KEYS = [
  ...(['name', 'map', 'id', 'population', 'districts', 'objective', 'municipality', 'typology', 'links'] as const),
  ...MUNICIPAL_KEYS,
  ...(['layer', 'encoding', 'filter', 'repeated_ids', 'snap', 'coordinates', 'crs'] as const),
  'references',
  'detached_pieces',
  SCHEMA_KEY,
] as const;

/** Every table takes these keys. */
export const TABLE_KEYS = ['file', 'sheet', 'encoding', 'decimal', 'filter'] as const;

/** The keys that some tables take besides. */
export const EXTRA_TABLE_KEYS = {
  population: ['column', 'id', 'missing'],
  typology: ['id'],
  travel_times: ['cutoff', 'column'],
} as const;

/** The keys of `population` when it names a column of the map. */
export const MAP_POPULATION_KEYS = ['file', 'column', 'missing', 'decimal'] as const;
export const REFERENCE_KEYS = ['file', 'column', 'sheet'] as const;

export const COORDINATES = ['degrees', 'projected'] as const;
export const REPEATED_IDS = ['merge', 'sum'] as const;
export const DECIMAL_MARKS = ['point', 'comma', '.', ','] as const;

export const DISTRICTS_RULE = wholeNumberRule(1);
export const SNAP_RULE = numberRule('a distance from 0 up', { minimum: 0 });
export const MISSING_RULE = numberRule('0, or left out', { minimum: 0, maximum: 0 });
export const CUTOFF_RULE = valueRule('a number of minutes above 0', {
  numbers: { type: 'number', exclusiveMinimum: 0 },
  constants: [Infinity],
});
