// Turns the parameters that a module or a command declares into a schema like that of a built-in algorithm.
import { quoted } from '../../files/names.js';
import { commonParameters, type Parameter, ParameterError, type ParameterSchema } from '../../search/parameters.js';
import { STATISTICS } from '../summary.js';

const COMMON = commonParameters(false);
/** A plug-in's parameter may not have these names, which are keys of a grid or columns of the results' tables. */
const RESERVED_NAMES = new Set([
  ...Object.keys(COMMON),
  ...`L local_search tolerance trial instance algorithm replicate seed status objective reference_objective c1 c2
    out_of_range max_deviation exceptions fractions evaluations_budget evaluations_source seconds plan error trials
    failed trials_out_of_range districts_out_of_range seeds valid replicates`.split(/\s+/),
  ...STATISTICS.flatMap((name) => [name, `objective_${name}`, `seconds_${name}`]),
]);

export const LONG_FORM = ['default', 'min', 'max', 'integer'] as const;

function numberOf(name: string, declared: Record<string, unknown>): Omit<Parameter, 'meaning'> {
  const { default: fallback, min = -Infinity, max = Infinity, integer = false, ...rest } = declared;
  const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);
  if (
    !isNumber(fallback) ||
    !isNumber(min) ||
    !isNumber(max) ||
    typeof integer !== 'boolean' ||
    Object.keys(rest).length > 0
  ) {
    throw new ParameterError(
      name,
      `the parameter \`${name}\` must be given its default: a number, true, false or text. A number may be written as { default: 7, min: 1, max: 99, integer: true }.`,
    );
  }
  const ends = [min > -Infinity && ` from ${min}`, max < Infinity ? ` up to ${max}` : min > -Infinity && ' up'];
  const expected = `${integer ? 'a whole number' : 'a number'}${ends.filter(Boolean).join('')}`;
  const accepts = (value: unknown): boolean =>
    isNumber(value) && value >= min && value <= max && (!integer || Number.isInteger(value));
  if (!accepts(fallback))
    throw new ParameterError(name, `the default of \`${name}\` must be ${expected}, not ${fallback}.`);
  return { expected, accepts, default: fallback };
}

function parameterOf(name: string, declared: unknown): Parameter {
  if (!/^[A-Za-z]\w{0,39}$/.test(name)) {
    throw new ParameterError(
      name,
      `${quoted(name)} cannot name a parameter. Use up to 40 letters, digits and _, with a letter first.`,
    );
  }
  if (RESERVED_NAMES.has(name) || name in Object.prototype) {
    throw new ParameterError(
      name,
      `\`${name}\` is one of Deslinde's own parameters or columns. Give yours another name.`,
    );
  }
  if (typeof declared === 'string' || typeof declared === 'boolean') {
    const isText = typeof declared === 'string';
    const accepts = (value: unknown): boolean => typeof value === typeof declared;
    return { meaning: '', expected: isText ? 'text' : 'true or false', accepts, default: declared, isText };
  }
  return { meaning: '', ...numberOf(name, typeof declared === 'object' ? { ...declared } : { default: declared }) };
}

/** The declared parameters, and those that every algorithm takes. Throws a ParameterError if a declaration is wrong. */
export function schemaOf(declared: Record<string, unknown>): ParameterSchema {
  return {
    ...COMMON,
    ...Object.fromEntries(Object.entries(declared).map(([name, each]) => [name, parameterOf(name, each)])),
  };
}

/** Leaves out the parameters that every algorithm takes. */
export function declaredParameters<Value>(parameters: Readonly<Record<string, Value>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => !Object.hasOwn(COMMON, name)));
}
