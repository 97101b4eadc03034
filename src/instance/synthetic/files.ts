import { csvText } from '../../files/table/csv-writer.js';
import type { Polygons } from '../../geography/map/map-data.js';
import type { SyntheticState } from './generate.js';

/** Returns the state as the files that a user would have, by name. `command` is the command that writes them again. */
export function stateFiles({ data, polygons }: SyntheticState, command: string): Record<string, string> {
  const { territory, typology, travelTimes } = data;
  const { ids, municipalities, municipalityOf } = territory;
  const features = ids.map((id, section) =>
    JSON.stringify({
      type: 'Feature',
      properties: { section: Number(id), municipality: municipalities[municipalityOf[section]] },
      geometry: { type: 'Polygon', coordinates: [ringOf(polygons, section)] },
    }),
  );
  const instance = (name: string, ending: string): string =>
    [
      `# A synthetic state: nothing in it is real. Made by \`${command}\`.`,
      `name: ${name}`,
      'map: sections.geojson # in metres on a plane',
      'id: section',
      'population: { file: population.csv, column: population }',
      `districts: ${data.districts}`,
      'municipality: municipality',
      'travel_times: { file: travel-times.csv }',
      `${ending}\n`,
    ].join('\n');
  return {
    'sections.geojson': `{"type":"FeatureCollection","name":"synthetic","features":[\n${features.join(',\n')}\n]}\n`,
    'population.csv': csvText(
      ['section', 'population'],
      ids.map((id, section) => [id, territory.population[section]]),
    ),
    'typology.csv': csvText(
      ['section', 'set', 'districts', 'group'],
      ids.map((id, section) => {
        const { name, districts } = typology.sets[typology.setOf[section]];
        return [id, name, districts, typology.groups[typology.groupOf[section]]];
      }),
    ),
    'travel-times.csv': csvText(
      ['from', 'to', 'minutes'],
      travelTimes.times.map(({ from, to, minutes }) => [municipalities[from], municipalities[to], minutes]),
    ),
    'instance.yaml': instance('synthetic', 'typology: typology.csv'),
    'derived.yaml': instance('synthetic-derived', '# No typology is given, so one is derived.'),
  };
}

function ringOf({ xy, starts }: Polygons, ring: number): number[][] {
  return Array.from({ length: starts[ring + 1] - starts[ring] }, (_, at) => [
    xy[2 * (starts[ring] + at)],
    xy[2 * (starts[ring] + at) + 1],
  ]);
}
