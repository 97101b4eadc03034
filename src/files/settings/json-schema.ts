// An editor can complete and check a YAML file while it is typed, if it has a JSON Schema. This file has the parts from
// which the schemas of instances and experiments are put together. They are in draft 7, which editors know best.
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AllowedValues } from '../../model/value-rule.js';

export type JsonSchema = Readonly<Record<string, unknown>>;

export type SchemaName = 'experiment' | 'instance';

/** A JSON file has no comments, so it names its schema under this key. Deslinde ignores the value. */
export const SCHEMA_KEY = '$schema';

export const anyOf = (...schemas: JsonSchema[]): JsonSchema => (schemas.length === 1 ? schemas[0] : { anyOf: schemas });

export const described = (description: string, schema: JsonSchema): JsonSchema => ({ description, ...schema });

/** Deslinde reads `14` as text where it wants a name, while an editor reads it as a number. */
export const TEXT = anyOf({ type: 'string', minLength: 1 }, { type: 'number' }, { type: 'boolean' });

export const EMPTY: JsonSchema = { type: 'null' };

/** Numbers such as `1_000_000` are text to most YAML parsers. A schema cannot check the bounds of these. */
const NUMBER_AS_TEXT = { type: 'string', pattern: '^[-+]?(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][-+]?\\d+)?$' };

/** JSON has no infinity, so YAML's `.inf` can only be described as the value that is nothing else. */
const INFINITY = [
  { enum: ['.inf', 'inf', 'Infinity'] },
  {
    not: anyOf(...['string', 'boolean', 'null', 'array', 'object'].map((type) => ({ type })), {
      type: 'number',
      maximum: Number.MAX_VALUE,
    }),
  },
];

export function schemaOfRule({ numbers, constants = [] }: AllowedValues): JsonSchema {
  const words = constants.includes(true) ? ['yes', 'no', 'sí'] : [];
  const listed = [...constants.filter((constant) => constant !== Infinity), ...words];
  return anyOf(
    ...(numbers ? [{ ...numbers }, NUMBER_AS_TEXT] : []),
    ...(listed.length > 0 ? [{ enum: listed }] : []),
    ...(constants.includes(Infinity) ? INFINITY : []),
  );
}

export const NUMBER = schemaOfRule({ numbers: { type: 'number' } });

/** Wherever Deslinde takes a list, it also takes a single item. */
export const oneOrList = (item: JsonSchema): JsonSchema => anyOf(item, { type: 'array', minItems: 1, items: item });

/** A map whose keys the user chooses. */
export const mapOf = (values: JsonSchema): JsonSchema => ({ type: 'object', additionalProperties: values });

/**
 * A map with exactly the `keys` that its reader knows, and any that hold or merge anchors. If a reader gains a key,
 * the build fails until `schemas` describes it.
 */
export function objectOf<Key extends string>(
  keys: readonly Key[],
  schemas: Readonly<Record<NoInfer<Key>, JsonSchema>>,
  required: NoInfer<Key>[] = [],
): JsonSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, schemas[key]])),
    patternProperties: { '^(x-|<<$)': {} },
    additionalProperties: false,
    ...(required.length > 0 && { required }),
  };
}

export function schemaDocument(title: string, schema: JsonSchema): JsonSchema {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...schema };
}

/** The build writes the schemas to dist/schema/. */
export function schemaPath(name: SchemaName): string {
  return fileURLToPath(new URL(`../../../dist/schema/${name}.schema.json`, import.meta.url));
}

/** The comment by which editors find a YAML file's schema. `path` is absolute, or relative to that file. */
export function schemaComment(name: SchemaName, path: string): string {
  // Editors end the reference at a space, and would take a drive letter for the scheme of a URL.
  const reference = /^[\w./@+-]+$/.test(path) ? path : pathToFileURL(schemaPath(name)).href;
  return `# yaml-language-server: $schema=${reference}`;
}
