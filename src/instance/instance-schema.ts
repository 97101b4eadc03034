// The JSON Schema of an instance file, made from the keys and rules that its readers check.
import {
  anyOf,
  described,
  EMPTY,
  type JsonSchema,
  mapOf,
  objectOf,
  oneOrList,
  schemaDocument,
  schemaOfRule,
  TEXT,
} from '../files/settings/json-schema.js';
import { DEFAULT_OBJECTIVE, type Objective } from '../model/objective.js';
import { OBJECTIVE_RULES } from '../model/objective-rules.js';
import { DETACHED_PIECES } from '../model/state.js';
import {
  COORDINATES,
  CUTOFF_RULE,
  DECIMAL_MARKS,
  DISTRICTS_RULE,
  EXTRA_TABLE_KEYS,
  INSTANCE_KEYS,
  MAP_POPULATION_KEYS,
  MISSING_RULE,
  MUNICIPAL_KEYS,
  REFERENCE_KEYS,
  REPEATED_IDS,
  SNAP_RULE,
  TABLE_KEYS,
} from './instance-keys.js';

const TABLE_OPTIONS = {
  file: described('A CSV, TSV or XLSX file', TEXT),
  sheet: described("A sheet's name, or its number from 1", TEXT),
  encoding: described('An encoding such as utf-8 or windows-1252', TEXT),
  decimal: described('The decimal mark of its numbers', { enum: DECIMAL_MARKS }),
  filter: described('Keep only the rows that have these values, by column', mapOf(oneOrList(TEXT))),
  column: described('The column to read', TEXT),
  id: described('The column of section ids', TEXT),
  missing: described('0 counts a section without a population as empty', schemaOfRule(MISSING_RULE)),
  cutoff: described('Municipalities that are more minutes apart are not neighbours', schemaOfRule(CUTOFF_RULE)),
};

/** A table is named by its file alone, or with options. */
function table(extraKeys: readonly (keyof typeof TABLE_OPTIONS)[] = []): JsonSchema {
  return anyOf(TEXT, objectOf([...TABLE_KEYS, ...extraKeys], TABLE_OPTIONS, ['file']));
}

function objectiveKey(key: keyof Objective, meaning: string): JsonSchema {
  const rule = OBJECTIVE_RULES[key];
  return { description: `${meaning}: ${rule.expected}`, default: DEFAULT_OBJECTIVE[key], ...schemaOfRule(rule) };
}

const OBJECTIVE = objectOf(Object.keys(OBJECTIVE_RULES) as (keyof Objective)[], {
  a: objectiveKey('a', "The exponent of a district's population deviation"),
  compactness_weight: objectiveKey('compactness_weight', 'The weight of compactness in the cost'),
  range_penalty: objectiveKey('range_penalty', 'The extra cost of a district out of range'),
  tolerance: objectiveKey('tolerance', 'How far from the mean population a district may be'),
  sides: objectiveKey('sides', 'The sides of the polygon that counts as perfectly compact'),
});

export const INSTANCE_SCHEMA = schemaDocument('Deslinde instance', {
  ...objectOf(
    INSTANCE_KEYS,
    {
      name: described("The instance's name in results. The trials' seeds depend on it", TEXT),
      map: described("The map's file", TEXT),
      id: described("The map's column of section ids", TEXT),
      population: described(
        'A column of the map, or a table',
        anyOf(table(EXTRA_TABLE_KEYS.population), objectOf(MAP_POPULATION_KEYS, TABLE_OPTIONS, ['column'])),
      ),
      districts: described('How many districts to draw', schemaOfRule(DISTRICTS_RULE)),
      objective: described('The parameters of the cost', anyOf(OBJECTIVE, EMPTY)),
      municipality: described('The column of municipalities. Without it no municipal rule applies', TEXT),
      typology: described('A table of territorial sets. Without it one is derived', table(EXTRA_TABLE_KEYS.typology)),
      links: described('A table of sections that count as neighbours', table()),
      separated: described('A table of municipalities that are not neighbours', table()),
      travel_times: described('A table of minutes between municipalities', table(EXTRA_TABLE_KEYS.travel_times)),
      groups: described('A table of municipalities to keep in one district', table()),
      layer: described('The layer to read, if the map has several', TEXT),
      encoding: TABLE_OPTIONS.encoding,
      filter: TABLE_OPTIONS.filter,
      repeated_ids: described('Features with one id repeat a population, or each hold a share', { enum: REPEATED_IDS }),
      snap: described('Borders within this distance of each other are joined', schemaOfRule(SNAP_RULE)),
      coordinates: described("The kind of the map's coordinates", { enum: COORDINATES }),
      crs: described('An EPSG code, a PROJ string or the text of a .prj', TEXT),
      references: described(
        'Plans to compare with, by label',
        anyOf(mapOf(anyOf(TEXT, objectOf(REFERENCE_KEYS, TABLE_OPTIONS, ['file']))), EMPTY),
      ),
      detached_pieces: described('Whether each piece of a municipality counts as one', { enum: DETACHED_PIECES }),
      $schema: TEXT,
    },
    ['map', 'id', 'population', 'districts'],
  ),
  dependencies: Object.fromEntries(MUNICIPAL_KEYS.map((key) => [key, ['municipality']])),
});
