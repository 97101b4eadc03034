// Describes how an instance was read, in the sentences that `inspect` prints.

import type { Repairs, Spot } from '../geography/geometry/measurement.js';
import { counted, listSome } from '../model/words.js';
import type { InstanceData } from './instance-data.js';
import type { PopulationReading } from './reading.js';

const REPAIRS: Record<keyof Repairs, [singular: string, plural: string]> = {
  unclosed_rings: ['ring closed', 'rings closed'],
  empty_rings: ['empty ring dropped', 'empty rings dropped'],
  spikes: ['spike removed', 'spikes removed'],
  snapped_vertices: ['vertex snapped', 'vertices snapped'],
  t_junctions: ['T-junction joined', 'T-junctions joined'],
  slivers: ['sliver closed', 'slivers closed'],
  merged_features: ['feature merged into its section', 'features merged into their sections'],
};

const DEFECTS: [Spot['kind'], singular: string, plural: string][] = [
  ['gap', 'gap or lake', 'gaps or lakes'],
  ['overlap', 'overlap', 'overlaps'],
  ['crossing', 'outline that crosses itself', 'outlines that cross themselves'],
  ['no_area', 'section without area', 'sections without area'],
];

const MAX_ISLANDS_LISTED = 20;

const rounded = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** Returns the lines about the map, the population, the repairs and the islands. */
export function describeReading({ reading, territory }: InstanceData): string[] {
  const sections = counted(territory.ids.length, 'section');
  const { length } = territory.municipalities;
  const size = length > 0 ? `${sections} in ${counted(length, 'municipality', 'municipalities')}` : sections;
  if (!reading) return [`Map: a generated, synthetic state of ${size}.`];

  const { map, islands, links } = reading;
  const unit = map.coordinates === 'degrees' ? 'm' : 'map units';
  const measured = {
    graph: 'Areas and borders are as the graph gives them.',
    degrees: `Longitude and latitude, measured on the globe; borders within ${rounded(map.snap)} ${unit} are one.`,
    projected: `Projected, measured on the plane; borders within ${rounded(map.snap)} ${unit} are one.`,
  }[map.coordinates];
  const repairs = (Object.entries(reading.repairs) as [keyof Repairs, number][])
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => counted(count, ...REPAIRS[kind]));
  const trouble = DEFECTS.flatMap(([kind, singular, plural]) => {
    const spots = reading.trouble.filter((spot) => spot.kind === kind);
    const near = listSome([...new Set(spots.flatMap((spot) => spot.sections))]);
    return spots.length > 0 ? [`Left as drawn: ${counted(spots.length, singular, plural)} (at ${near}).`] : [];
  });
  const linked = islands.slice(0, MAX_ISLANDS_LISTED).map(({ section, linked_to, sections: count, distance }) => {
    return `  ${section} (${counted(count, 'section')}) is linked to ${linked_to}, ${rounded(distance)} ${unit} away.`;
  });
  if (islands.length > MAX_ISLANDS_LISTED)
    linked.push(`  … and ${islands.length - MAX_ISLANDS_LISTED} more; --json lists all.`);
  return [
    `Map: ${map.file} (${map.format}), ${size}, with ids from ${map.id_column}.`,
    `Coordinates: ${measured}`,
    ...describePopulation(reading.population),
    `Repairs: ${repairs.join(', ') || 'none'}.`,
    ...trouble,
    ...(links.length > 0 ? [`Links given: ${listSome(links.map((pair) => pair.join(' to ')))}.`] : []),
    islands.length > 0 ? `Islands: ${islands.length}. Give \`links\` to join them elsewhere.` : 'Islands: none.',
    ...linked,
  ];
}

function describePopulation({
  file,
  column,
  total,
  matched,
  missing,
  extra,
  skipped_lines,
}: PopulationReading): string[] {
  const tally = (ids: string[], what: string): string =>
    `${ids.length.toLocaleString('en-US')} ${what}${ids.length > 0 ? ` (${listSome(ids)})` : ''}`;
  const people = `Population: ${counted(total, 'person', 'people')}, from ${column} in ${file ?? 'the map'}.`;
  if (file === null) return [missing.length > 0 ? `${people} ${tally(missing, 'missing')}.` : people];
  const skipped =
    skipped_lines.length > 0 ? ` Lines passed over as titles, totals or notes: ${listSome(skipped_lines)}.` : '';
  return [
    people,
    `Join: ${matched.toLocaleString('en-US')} matched, ${tally(missing, 'missing')}, ${tally(extra, 'extra')}.${skipped}`,
  ];
}
