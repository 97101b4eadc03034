// Builds a state's instances of 2023: the sections of the 2020 census, and the federal and local districts in force.
// Not every state's map has been tried, so the build checks itself. It refuses a state whose instance would be wrong,
// and records any smaller discrepancy, which every command then shows as a warning. The same sources always give the
// same bytes.

import { csvText } from '../../files/table/csv-writer.js';
import { crsMember } from '../../geography/crs/systems.js';
import { measure } from '../../geography/geometry/measure.js';
import type { Attribute, MapData, Polygons } from '../../geography/map/map-data.js';
import { readMap } from '../../geography/map/read-map.js';
import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/objective.js';
import { counted, listSome } from '../../model/words.js';
import { type AdoptedPlan, adoptedPlan, type CensusMap } from './adopted-plan.js';
import { codeOf, type Role } from './catalogue.js';
import { type CensusRow, readCensus2020 } from './census.js';
import { type BuildChecks, CHECKS_FILE, describeChecks, discrepanciesOf } from './checks.js';
import { KINDS_2023 } from './names.js';
import { type Polygon, polygonsOf } from './overlay.js';
import { cannotBuild, instanceText, linksTable, planTable, type StateFiles } from './state-files.js';

const [MAP_FILE, POPULATION_FILE] = ['2023-sections.geojson', '2023-population.csv'];

/** If a plan leaves more of the sections uncovered than this, its polygons do not belong to the map. */
const MAX_SHARE_OUTSIDE = 0.02;

export async function buildState2023(state: string, paths: Record<Role<2023>, string>): Promise<StateFiles> {
  try {
    const census = await readCensus2020(codeOf(state), paths);
    const [map, federal, local] = [await readMap(paths.map), await readMap(paths.federal), await readMap(paths.local)];
    return await filesOf2023(state, census, { map, federal, local });
  } catch (error) {
    throw error instanceof InputError ? cannotBuild(`${state} of 2023`, error.message) : error;
  }
}

/** Throws an InputError if the maps and the census do not agree. */
export async function filesOf2023(
  state: string,
  census: Map<number, CensusRow>,
  maps: Record<'map' | 'federal' | 'local', MapData>,
): Promise<StateFiles> {
  const sections = await joinCensus(maps.map, census);
  const { ids, population } = sections;
  const levels = {
    federal: readLevel(sections, maps.federal, 'distritof'),
    local: readLevel(sections, maps.local, 'distritol'),
  };
  const checks: BuildChecks = {
    sections: ids.length,
    population: sumOf(population),
    uncounted_sections: ids.filter((id) => !census.has(Number(id))),
    federal: levels.federal.checks,
    local: levels.local.checks,
  };
  const files: StateFiles = {
    [MAP_FILE]: geoJsonOf(sections, (maps.map.geometry as Polygons).crs),
    [POPULATION_FILE]: csvText(
      ['seccion', 'poblacion'],
      ids.map((id, section) => [id, population[section]]),
    ),
    [CHECKS_FILE]: `${JSON.stringify(checks, null, 2)}\n`,
  };
  for (const [kind, { meaning, level, municipal }] of Object.entries(KINDS_2023)) {
    const { plan, links, numbers } = levels[level];
    const [planFile, linksFile] = [`2023-${level}-adopted-plan.csv`, `2023-${level}-links.csv`];
    files[planFile] = planTable(ids, (section) => numbers[plan[section]]);
    if (links.length > 0) files[linksFile] = linksTable(ids, links);
    files[`${kind}.yaml`] = instanceText([
      `# ${meaning}. The map and the plan are INE's, and the census is INEGI's.`,
      ...[describeChecks(checks), ...discrepanciesOf(checks, level)].map((sentence) => `# ${sentence}`),
      `name: ${state}-${kind}`,
      `map: ${MAP_FILE}`,
      'id: seccion',
      `population: { file: ${POPULATION_FILE}, column: poblacion }`,
      `districts: ${numbers.length}`,
      'objective: { compactness_weight: 1 }',
      municipal && 'municipality: municipio',
      links.length > 0 && `links: ${linksFile}`,
      'references:',
      `  ine-adopted: ${planFile}`,
    ]);
  }
  return files;
}

/** Reads a column of keys such as `06_0338`, the state and a number, as those numbers. An empty key gives NaN. */
function numbersUnder({ file, columns }: MapData, prefix: string): number[] {
  const heading = [...columns.keys()].find((name) => name.toLowerCase().startsWith(prefix));
  if (heading === undefined) throw new InputError(`${file} has no column ${prefix}.`);
  return (columns.get(heading) as Attribute[]).map((key) => Number(/\d+$/.exec(`${key}`)?.[0]));
}

/** Merges the features that have the same number into one unit, and lists the units in ascending order. */
function unitsOf(map: MapData, prefix: string): { numbers: number[]; unitOf: number[]; polygons: Polygon[][] } {
  const keys = numbersUnder(map, prefix);
  const drawn = new Set((map.geometry as Polygons).featureOf);
  const numbers = [...new Set(keys.filter((key, feature) => key > 0 && drawn.has(feature)))].sort((x, y) => x - y);
  const indexOf = new Map(numbers.map((number, unit) => [number, unit]));
  const unitOf = keys.map((key) => indexOf.get(key) ?? -1);
  return { numbers, unitOf, polygons: polygonsOf(map.geometry as Polygons, unitOf, numbers.length) };
}

async function joinCensus(map: MapData, census: Map<number, CensusRow>): Promise<CensusMap> {
  const { numbers, unitOf, polygons } = unitsOf(map, 'seccion');
  const drawn = new Set(numbers);
  const lost = [...census].filter(([number, { people }]) => people > 0 && !drawn.has(number));
  if (lost.length > 0) {
    const people = counted(sumOf(lost.map(([, row]) => row.people)), 'person', 'people');
    const some = listSome(lost.map(([number]) => number));
    throw new InputError(`its map lacks ${counted(lost.length, 'section')} of the census (${some}), with ${people}.`);
  }
  const municipalities = numbers.map((number) => census.get(number)?.municipality ?? 0);
  numbersUnder(map, 'municipio').forEach((municipality, feature) => {
    if (municipality > 0 && unitOf[feature] >= 0) municipalities[unitOf[feature]] = municipality;
  });
  const ids = numbers.map(String);
  const population = Float64Array.from(numbers, (number) => census.get(number)?.people ?? 0);
  const { graph, shapes } = await measure(map, { ids, unitOf });
  return { ids, municipalities, population, polygons, graph, shapes };
}

function readLevel(sections: CensusMap, districts: MapData, prefix: string): AdoptedPlan & { numbers: number[] } {
  const { numbers, polygons } = unitsOf(districts, prefix);
  if (numbers.at(-1) !== numbers.length) {
    throw new InputError(
      `the districts of ${districts.file} are not numbered from 1 without a gap (${listSome(numbers, 50)}).`,
    );
  }
  const adopted = adoptedPlan(sections, polygons, numbers);
  const outside = adopted.checks.outside_sections;
  if (outside.length > Math.max(1, MAX_SHARE_OUTSIDE * sections.ids.length)) {
    throw new InputError(
      `the districts of ${districts.file} do not cover ${counted(outside.length, 'section')} (${listSome(outside)}).`,
    );
  }
  return { ...adopted, numbers };
}

/**
 * The map is written as GeoJSON, with every digit of its coordinates. Any GIS then opens it, and its sections have the
 * plain numbers under which INE's and INEGI's tables list them.
 */
function geoJsonOf({ ids, municipalities, polygons }: CensusMap, crs: string | undefined): string {
  const positions = (ring: Float64Array): number[][] =>
    Array.from({ length: ring.length / 2 }, (_, point) => [ring[2 * point], ring[2 * point + 1]]);
  const features = ids.map((id, section) =>
    JSON.stringify({
      type: 'Feature',
      properties: { seccion: Number(id), municipio: municipalities[section] },
      geometry: { type: 'MultiPolygon', coordinates: polygons[section].map((rings) => rings.map(positions)) },
    }),
  );
  const head = JSON.stringify({ type: 'FeatureCollection', ...crsMember(crs) }).slice(0, -1);
  return `${head},"features":[\n${features.join(',\n')}\n]}\n`;
}
