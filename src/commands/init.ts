// `init` writes an instance file and a first experiment for a user's map, and perhaps a table of populations.

import { basename, extname, join, relative, resolve, sep } from 'node:path';
import { OutputFolder } from '../files/output.js';
import { type SchemaName, schemaComment, schemaPath } from '../files/settings/json-schema.js';
import { readTable } from '../files/table/table.js';
import { readMap } from '../geography/map/read-map.js';
import { type Choices, type Proposal, propose } from '../instance/init/guess.js';
import { EXPERIMENT_TEXT, instanceText } from '../instance/init/templates.js';
import { readInstance } from '../instance/instance-file.js';
import { HEADINGS } from '../instance/tables/headings.js';
import { attributeTable } from '../instance/tables/sections.js';
import { InputError } from '../model/errors.js';

export interface InitOptions extends Choices {
  map: string;
  out: string;
  population?: string;
  layer?: string;
  sheet?: string;
}

export interface Initialised {
  instance: string;
  experiment: string;
  proposal: Proposal;
  warnings: string[];
  /** The error that the user must mend before the instance loads. */
  obstacle?: string;
}

export async function initialise(options: InitOptions): Promise<Initialised> {
  const { out, population, layer, sheet, column } = options;
  const [instance, experiment] = [join(out, 'instance.yaml'), join(out, 'experiment.yaml')];
  const output = new OutputFolder(out, { names: ['instance.yaml', 'experiment.yaml'] });

  const map = attributeTable(await readMap(options.map, { layer }));
  const headings = [...map.header, ...HEADINGS.id, ...(column === undefined ? HEADINGS.population : [column])];
  const table = population === undefined ? undefined : await readTable(population, { sheet, headings });
  const warnings: string[] = [];
  const proposal = propose(map, table, options, warnings);

  // A nearby file gets a relative path, since it will be moved with the instance. A distant one is clearer by its full
  // path.
  const fromOut = (path: string): string => {
    const near = relative(out, path).replaceAll(sep, '/') || '.';
    return near.startsWith('../../../') ? resolve(path) : near;
  };
  const name = basename(resolve(options.map), extname(options.map));
  const sources = { name, map: fromOut(options.map), layer, table: population && fromOut(population), sheet };
  const schemaLine = (kind: SchemaName): string => `${schemaComment(kind, fromOut(schemaPath(kind)))}\n`;
  output.add('instance.yaml', schemaLine('instance') + instanceText(proposal, sources));
  output.add('experiment.yaml', schemaLine('experiment') + EXPERIMENT_TEXT);
  warnings.push(...output.commit().notices);
  try {
    return { instance, experiment, proposal, warnings: [...warnings, ...(await readInstance(instance)).warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { instance, experiment, proposal, warnings, obstacle: error.message };
  }
}
