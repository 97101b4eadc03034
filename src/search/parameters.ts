import { OBJECTIVE_RULES } from '../model/objective-rules.js';
import { BOOLEAN_RULE, numberRule, type ValueRule, valueRule, wholeNumberRule } from '../model/value-rule.js';

export type ParameterValue = number | boolean | string;
/** A parameter that does not apply, such as L under a budget of evaluations, is left out. */
export type Parameters = Readonly<Record<string, ParameterValue>>;

export interface Parameter extends ValueRule {
  /** One line, for the help text. */
  meaning: string;
  /** It is absent where the instance or another parameter decides the value. */
  default?: ParameterValue;
  /**
   * The value at which the parameter has no effect. That value is left out of a trial's key, so that trials from before
   * the parameter existed can be reused.
   */
  neutral?: ParameterValue;
  /** Whether the value is read as typed, so that `007` and `no` stay text. */
  isText?: boolean;
}

export type ParameterSchema = Readonly<Record<string, Parameter>>;

/** A parameter's wrong value. The caller knows the file and line of `parameter`, and adds them. */
export class ParameterError extends Error {
  constructor(
    readonly parameter: string,
    message: string,
  ) {
    super(message);
  }
}

export function wholeNumber(meaning: string, least: number, most: number, fallback?: number): Parameter {
  return { meaning, ...wholeNumberRule(least, most), default: fallback };
}

/** This is days of work on one core, and far below where counting in doubles stops being exact. */
export const MAX_EVALUATIONS = 1e12;

/** The parameters that every algorithm takes. Those of the objective default to the instance's values. */
export function commonParameters(enforceRange: boolean, rangePenalty?: number): ParameterSchema {
  return {
    a: {
      meaning: "Exponent of C1 (default: the instance's)",
      ...OBJECTIVE_RULES.a,
    },
    compactness_weight: {
      meaning: "Weight of ΣC2 in f (default: the instance's)",
      ...OBJECTIVE_RULES.compactness_weight,
    },
    sides: {
      meaning: "Sides of the regular polygon whose C2 is 0 (default: the instance's)",
      ...OBJECTIVE_RULES.sides,
    },
    range_penalty: {
      meaning: `Adds this many times (C1 - 1) to any C1 above 1${rangePenalty === undefined ? " (default: the instance's)" : ''}`,
      ...OBJECTIVE_RULES.range_penalty,
      default: rangePenalty,
      neutral: 0,
    },
    enforce_range: {
      meaning: 'Return the best plan in range that was seen, not the lowest f',
      ...BOOLEAN_RULE,
      default: enforceRange,
    },
    evaluations: wholeNumber('Candidate plans in the whole trial', 1, MAX_EVALUATIONS, 5e6),
  };
}

export const LOCAL_SEARCH: Parameter = {
  meaning: "End with the local search of INE's manual",
  ...BOOLEAN_RULE,
  default: false,
  neutral: false,
};

const TEMPERATURE = numberRule('a number above 0', { exclusiveMinimum: 0 });
const TEMPERATURE_OR_AUTO = valueRule('a number above 0, or auto', {
  numbers: TEMPERATURE.numbers,
  constants: ['auto'],
});

export function coolingParameters(defaults: { T0: number | 'auto'; Tf: number; alpha: number }): ParameterSchema {
  const estimates = defaults.T0 === 'auto';
  return {
    T0: {
      meaning: `First temperature${estimates ? ', or auto to estimate it for each set' : ', before preheating'}`,
      ...(estimates ? TEMPERATURE_OR_AUTO : TEMPERATURE),
      default: defaults.T0,
    },
    Tf: { meaning: 'Last temperature', ...TEMPERATURE, default: defaults.Tf },
    alpha: {
      meaning: 'Cooling factor',
      ...numberRule('a number between 0 and 1, both excluded', { exclusiveMinimum: 0, exclusiveMaximum: 1 }),
      default: defaults.alpha,
    },
  };
}

export function checkTemperatures({ T0, Tf }: Parameters, given: Readonly<Record<string, unknown>>): void {
  if (T0 === 'auto' || Tf <= T0) return;
  throw new ParameterError(
    'Tf' in given ? 'Tf' : 'T0',
    `Tf (${Tf}) is above T0 (${T0}), and annealing cools from T0 down to Tf. Lower Tf or raise T0.`,
  );
}
