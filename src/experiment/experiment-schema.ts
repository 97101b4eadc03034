// The JSON Schema of an experiment file. Its keys, choices and bounds are those that the readers check. What depends
// on several values at once, such as Tf being below T0, is checked only when the experiment is run.
import {
  anyOf,
  described,
  type JsonSchema,
  mapOf,
  NUMBER,
  objectOf,
  oneOrList,
  schemaDocument,
  schemaOfRule,
  TEXT,
} from '../files/settings/json-schema.js';
import { DETACHED_PIECES } from '../model/state.js';
import { BOOLEAN_RULE, SEED_RULE } from '../model/value-rule.js';
import type { AlgorithmFacts } from '../search/algorithm.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { commonParameters, type Parameter, type ParameterSchema } from '../search/parameters.js';
import { EXPERIMENT_KEYS, REPLICATES_RULE, SAVE_PLANS } from './experiment-file.js';
import { COMMAND_KEYS } from './plugins/declarations.js';
import { LONG_FORM } from './plugins/parameters.js';
import { TEXT_LANGUAGES } from './presentation.js';
import { BETWEEN_KEYS } from './sampling/between.js';
import { SERIES_KEYS } from './series.js';

const BOOLEAN = schemaOfRule(BOOLEAN_RULE);
const BUILT_IN_NAME = { enum: Object.keys(ALGORITHMS) };
const LOCALISED_TEXT = anyOf(TEXT, objectOf(TEXT_LANGUAGES, { en: TEXT, es: TEXT }));

const SERIES = {
  ...objectOf(
    SERIES_KEYS,
    {
      from: described('The first value', NUMBER),
      to: described('The last value, if the series lands on it', NUMBER),
      step: described('Is added to each value to give the next', NUMBER),
      times: described('Multiplies each value to give the next', NUMBER),
    },
    ['from', 'to'],
  ),
  oneOf: [{ required: ['step'] }, { required: ['times'] }],
};

const RANGE = objectOf(
  BETWEEN_KEYS,
  {
    between: described('The ends of a range for tune', { type: 'array', items: NUMBER, minItems: 2, maxItems: 2 }),
    log: described('Sample evenly in the logarithm', BOOLEAN),
    whole: described('Sample only whole numbers', BOOLEAN),
  },
  ['between'],
);

const COMMAND = objectOf(
  COMMAND_KEYS,
  {
    command: described('The program and its arguments', oneOrList(TEXT)),
    parameters: described(
      "Its parameters' defaults",
      mapOf(
        anyOf(
          { type: 'string' },
          TEXT,
          objectOf(LONG_FORM, { default: NUMBER, min: NUMBER, max: NUMBER, integer: BOOLEAN }, ['default']),
        ),
      ),
    ),
    files: described('Other files and folders that its results depend on', anyOf(TEXT, { type: 'array', items: TEXT })),
    folder: described('The folder to run it in', TEXT),
  },
  ['command'],
);

function valuesOf(parameter: Parameter): JsonSchema {
  const { meaning, expected, numbers, default: fallback } = parameter;
  const value = schemaOfRule(parameter);
  const values = numbers
    ? anyOf(oneOrList(anyOf(value, { $ref: '#/definitions/series' })), { $ref: '#/definitions/range' })
    : oneOrList(value);
  return { description: `${meaning}: ${expected}`, default: fallback, ...values };
}

const valuesOfAll = (parameters: ParameterSchema): Record<string, JsonSchema> =>
  Object.fromEntries(Object.entries(parameters).map(([name, parameter]) => [name, valuesOf(parameter)]));

/** An entry that names this algorithm, alone or in a list, may have only its parameters. */
function entryRule({ name, parameters }: AlgorithmFacts): JsonSchema {
  const schemas = { algorithm: {}, ...valuesOfAll(parameters) };
  const names = anyOf({ const: name }, { type: 'array', contains: { const: name } });
  return conditional(
    { properties: { algorithm: names }, required: ['algorithm'] },
    objectOf<string>(Object.keys(schemas), schemas),
  );
}

function conditional(condition: JsonSchema, consequence: JsonSchema): JsonSchema {
  // biome-ignore lint/suspicious/noThenProperty: `then` is a keyword of JSON Schema, and nothing awaits a schema.
  return { if: condition, then: consequence };
}

/** A plug-in's own parameters are declared in its code, so any other key passes for one. */
const ENTRY = {
  type: 'object',
  required: ['algorithm'],
  properties: {
    algorithm: described('A built-in algorithm or one under `algorithms`', oneOrList(anyOf(BUILT_IN_NAME, TEXT))),
    ...valuesOfAll(commonParameters(false)),
  },
  allOf: Object.values(ALGORITHMS).map(entryRule),
};

export const EXPERIMENT_SCHEMA = schemaDocument('Deslinde experiment', {
  ...objectOf(
    EXPERIMENT_KEYS,
    {
      title: described("The report's title", LOCALISED_TEXT),
      description: described('What the experiment asks, in a sentence or two', LOCALISED_TEXT),
      question: described('What the report answers first: a swept parameter, algorithm or configuration', TEXT),
      instances: described('Instance files, real states such as mx:jalisco, or demo', oneOrList(TEXT)),
      seed: described("The trials' seeds are derived from it", schemaOfRule(SEED_RULE)),
      replicates: described('Trials of each configuration', schemaOfRule(REPLICATES_RULE)),
      save_plans: described("Keep the plan of each configuration's best trial, or of all", { enum: SAVE_PLANS }),
      detached_pieces: described('Replaces this key of every instance', { enum: DETACHED_PIECES }),
      algorithms: described('Your own algorithms by name: a module or a command', {
        ...mapOf(anyOf(TEXT, COMMAND)),
        patternProperties: { '^x-': {} },
      }),
      grid: described(
        'Each entry stands for every combination of its values',
        oneOrList({ $ref: '#/definitions/entry' }),
      ),
      $schema: TEXT,
    },
    ['grid'],
  ),
  // Without `algorithms`, a name that is not built in is a mistake.
  ...conditional(
    { not: { required: ['algorithms'] } },
    { properties: { grid: oneOrList({ type: 'object', properties: { algorithm: oneOrList(BUILT_IN_NAME) } }) } },
  ),
  definitions: { entry: ENTRY, series: SERIES, range: RANGE },
});
