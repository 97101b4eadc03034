// A rule says which values a parameter, a key of a file or a command's option may have. It is plain data, so the
// check, its message and the JSON Schema of the files all follow from one definition.
import { InputError } from './errors.js';

/** A set of finite numbers, in the keywords of JSON Schema. */
export interface NumberBounds {
  type: 'number' | 'integer';
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
}

export interface AllowedValues {
  numbers?: NumberBounds;
  /** Single values that are allowed too, such as `auto` or infinity. */
  constants?: readonly (number | boolean | string)[];
}

export interface ValueRule extends AllowedValues {
  /** The end of the sentence "alpha must be …". */
  expected: string;
  accepts(value: unknown): boolean;
}

function isWithin(value: number, bounds: NumberBounds): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = bounds;
  if (bounds.type === 'integer' && !Number.isInteger(value)) return false;
  return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
}

export function valueRule(expected: string, allowed: AllowedValues): ValueRule {
  const { numbers, constants = [] } = allowed;
  const accepts = (value: unknown): boolean =>
    constants.some((constant) => constant === value) ||
    (numbers !== undefined && typeof value === 'number' && isWithin(value, numbers));
  return { expected, accepts, ...allowed };
}

export function numberRule(expected: string, bounds: Omit<NumberBounds, 'type'> = {}): ValueRule {
  return valueRule(expected, { numbers: { type: 'number', ...bounds } });
}

/** Without a maximum, the rule allows every whole number that a double holds exactly. */
export function wholeNumberRule(minimum: number, maximum?: number): ValueRule {
  const upperEnd = maximum === undefined ? 'up' : `to ${maximum.toLocaleString('en-US')}`;
  const numbers: NumberBounds = { type: 'integer', minimum, maximum: maximum ?? Number.MAX_SAFE_INTEGER };
  return valueRule(`a whole number from ${minimum} ${upperEnd}`, { numbers });
}

export const BOOLEAN_RULE = valueRule('true or false', { constants: [true, false] });

export const SEED_RULE = valueRule('a whole number of at most 15 digits', {
  numbers: { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
});

export type OptionCheck = [flag: string, value: unknown, rule: ValueRule];

/** Throws one error that names every option whose value breaks its rule. An option that was not given passes. */
export function checkOptionValues(checks: OptionCheck[]): void {
  const faults = checks
    .filter(([, value, rule]) => value !== undefined && !rule.accepts(value))
    .map(([flag, , rule]) => `${flag} must be ${rule.expected}.`);
  if (faults.length > 0) throw new InputError(faults.join('\n'));
}
