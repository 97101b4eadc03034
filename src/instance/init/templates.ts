// The commented files that `init` writes.
import type { Filter, Guess, Proposal } from './guess.js';

export interface TemplateSources {
  name: string;
  /** The map's path relative to the instance file. `table` is relative to it too. */
  map: string;
  layer?: string;
  table?: string;
  sheet?: string;
}

/** Writes any text as one YAML scalar, in quotes where it needs them. */
const scalar = (text: string): string =>
  /^[\p{L}\d_./][\p{L}\d_./-]*$/u.test(text) && !/^null$/i.test(text) ? text : JSON.stringify(text);

const line = (setting: string, comment: string): string => `${setting.padEnd(35)} # ${comment.replace(/\s+/g, ' ')}`;

const filterLine = (indent: string, filter: Guess<Filter> | undefined): string[] =>
  filter ? [line(`${indent}filter: { ${filter.value.map(scalar).join(': ')} }`, filter.why)] : [];

function populationLines({ population, tableId, tableFilter }: Proposal, { table, sheet }: TemplateSources): string[] {
  if (!population) {
    return [
      '# The map has no population. Name a table with a row for each section, and remove the # signs:',
      '# population:',
      '#   file: census.csv',
      '#   column: POBTOT',
    ];
  }
  if (!table || !tableId)
    return [line(`population: ${scalar(population.value)}`, `a column of the map: ${population.why}`)];
  return [
    'population:',
    `  file: ${scalar(table)}`,
    ...(sheet ? [`  sheet: ${scalar(sheet)}`] : []),
    line(`  id: ${scalar(tableId.value)}`, tableId.why),
    line(`  column: ${scalar(population.value)}`, population.why),
    ...filterLine('  ', tableFilter),
    line('  # missing: 0', 'count a section without a population as empty'),
  ];
}

export function instanceText(proposal: Proposal, sources: TemplateSources): string {
  const { id, municipality, districts } = proposal;
  return `${[
    '# A Deslinde instance: the state to be divided. Paths are relative to this file.',
    line(`name: ${scalar(sources.name)}`, 'for reports and seeds, so choose it before the first run'),
    `map: ${scalar(sources.map)}`,
    ...(sources.layer ? [`layer: ${scalar(sources.layer)}`] : []),
    ...filterLine('', proposal.mapFilter),
    line(`id: ${scalar(id.value)}`, `the map's column of section ids: ${id.why}`),
    ...populationLines(proposal, sources),
    line(`districts: ${districts.value}`, districts.why),
    municipality
      ? line(
          `municipality: ${scalar(municipality.value)}`,
          `${municipality.why}; without this line, sections move freely`,
        )
      : line('# municipality: MUNICIPIO', 'name this column to apply the municipal rules'),
    'objective:',
    line('  a: 2', "the exponent of a district's population deviation"),
    line('  compactness_weight: 0.5', "as INE's document prints it; 1 gives INE's published scores"),
    line('  tolerance: 0.15', 'a district is in range within 15% of the mean'),
    '',
    line('# typology: typology.csv', 'section, set, districts, group; derived if left out'),
    line('# travel_times: times.csv', 'from, to, minutes between municipalities'),
    line('# separated: separated.csv', 'pairs of municipalities that are no neighbours'),
    line('# groups: groups.csv', 'municipality, group: kept in one district'),
    line('# links: links.csv', 'pairs of sections that count as neighbours'),
  ].join('\n')}\n`;
}

export const EXPERIMENT_TEXT = `${[
  '# A first sweep: simulated annealing from three starting temperatures. It takes about a minute.',
  'instances: [instance.yaml]',
  'seed: 1',
  line('replicates: 10', 'trials of each configuration; use 30 for a report'),
  line('grid:', 'each entry is the product of its lists'),
  '  - algorithm: sa',
  '    T0: [0.3, 1, 3]',
  line('    evaluations: 5e6', 'candidate plans in each trial'),
  line('    enforce_range: true', 'return the best plan that is in range'),
  line('  # - algorithm: abc', 'the bee colony, on the same budget'),
  '  #   M: [10, 20]',
  '  #   evaluations: 5e6',
  '  #   enforce_range: true',
].join('\n')}\n`;
