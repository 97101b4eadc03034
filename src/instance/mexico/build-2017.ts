// Builds a state's instances of 2017 from its public files. The same sources always give the same bytes, which results
// folders rely on to resume.

import { readFileSync } from 'node:fs';
import { csvText } from '../../files/table/csv-writer.js';
import { measure } from '../../geography/geometry/measure.js';
import { boxOf } from '../../geography/geometry/planar.js';
import type { Polygons } from '../../geography/map/map-data.js';
import { readMap } from '../../geography/map/read-map.js';
import { membersOf } from '../../model/graph.js';
import { sumOf } from '../../model/objective.js';
import { listSome } from '../../model/words.js';
import { codeOf, crsOf, type Role } from './catalogue.js';
import { carryOver, readCensusHistory, type SectionCount } from './census.js';
import { connectedGroups, labelsOf, linksOf, type MeasuredMap } from './contiguity.js';
import { type DistrictTotal, fitPopulation } from './fit.js';
import { KINDS_2017, nameOfState } from './names.js';
import { describeOrigin, ORIGIN_FILE, type PopulationOrigin } from './origin.js';
import { bestKnown, unpackPlan } from './records.js';
import { readScenario, type Scenario } from './scenario.js';
import { cannotBuild, instanceText, linksTable, planTable, type StateFiles } from './state-files.js';

/** The scenarios of one legislature: the federal one, or the state's. */
interface Legislature {
  /** The prefix of its tables' file names. */
  prefix: string;
  first: Scenario;
  /** The file name of the last plan, and the sections of each of its districts by number. */
  last: [file: string, districts: Map<number, number[]>];
  kinds: (keyof typeof KINDS_2017)[];
}

export async function buildState2017(state: string, paths: Record<Role<2017>, string>): Promise<StateFiles> {
  const map = await readMap(paths.map);
  const [numbers, municipalities, adopted] = ['seccion', 'municipio', 'distrito'].map((name) =>
    (map.columns.get(name) ?? []).map(Number),
  );
  const ids = numbers.map(String);
  const measured = { ids, municipalities, ...(await measure(map, { ids, unitOf: [...ids.keys()] })) };
  const [west, , east] = boxOf((map.geometry as Polygons).xy);
  const crs = crsOf(state, (west + east) / 2);

  const scenarios = [paths.federal_first, paths.local_first, paths.local_last].map((path) =>
    readScenario(readFileSync(path), numbers, municipalities),
  );
  const [federal, local, lastLocal] = scenarios;
  for (const { districts } of scenarios) {
    const assigned = new Set(districts.flatMap(({ sections }) => sections));
    const unassigned = ids.filter((_, section) => !assigned.has(section));
    if (unassigned.length === 0) continue;
    throw cannotBuild(
      state,
      `its map repeats sections, or has some that INE's scenarios lack (${listSome(unassigned)}).`,
    );
  }
  const counts = carryOver(numbers, await readCensusHistory(codeOf(state), paths));
  const totals = scenarios.flatMap(({ districts }) => districts);
  const people = fitPopulation(counts, totals);
  const origin = originOf(counts, people, totals, [federal, local]);

  const adoptedPlan = new Map(
    [...membersOf(adopted, Math.max(...adopted) + 1).entries()].filter(([, { length }]) => length > 0),
  );
  const legislatures: Legislature[] = [
    { prefix: 'ine', first: federal, last: ['ine-adopted-plan.csv', adoptedPlan], kinds: ['ine', 'derived', 'free'] },
    {
      prefix: 'ine-local',
      first: local,
      last: ['ine-local-last-plan.csv', planOf(lastLocal)],
      kinds: ['local', 'local-derived'],
    },
  ];
  return Object.assign(
    {
      'sections.topojson': readFileSync(paths.map),
      'population.csv': csvText(
        ['seccion', 'poblacion', 'estimada', 'censo'],
        counts.map(({ estimated, census }, at) => [ids[at], people[at], Number(estimated), census]),
      ),
      [ORIGIN_FILE]: `${JSON.stringify(origin, null, 2)}\n`,
    },
    ...legislatures.map((legislature) => legislatureFiles(state, crs, describeOrigin(origin), measured, legislature)),
  );
}

const planOf = ({ districts }: Scenario): Map<number, number[]> =>
  new Map(districts.map(({ number, sections }) => [number, sections]));

function originOf(
  counts: SectionCount[],
  people: number[],
  totals: DistrictTotal[],
  [federal, local]: Scenario[],
): PopulationOrigin {
  const changes = counts.map((count, at) => (count.estimated ? 0 : Math.abs(people[at] - count.people)));
  const misses = totals.map((total) => Math.abs(sumOf(total.sections.map((at) => people[at])) - total.people));
  return {
    population: sumOf(people),
    estimated_sections: counts.filter(({ estimated }) => estimated).length,
    estimated_people: sumOf(people.filter((_, at) => counts[at].estimated)),
    census_change: Math.round(sumOf(changes)),
    largest_miss: Math.max(...misses),
    published_cost: { federal: federal.cost, local: local.cost },
  };
}

function legislatureFiles(
  state: string,
  crs: string,
  about: string,
  measured: MeasuredMap,
  { prefix, first, last, kinds }: Legislature,
): StateFiles {
  const { ids } = measured;
  const plans: Legislature['last'][] = [[`${prefix}-first-plan.csv`, planOf(first)], last];
  const links = linksOf(
    measured,
    plans.flatMap(([, plan]) => [...plan.values()]),
    first.groups,
  );
  const setOf = labelsOf(
    ids.length,
    first.sets.map((districts) => districts.flatMap(({ sections }) => sections)),
  );
  const groupOf = labelsOf(ids.length, connectedGroups(measured, links, first.groups));
  const files: StateFiles = {
    [`${prefix}-first-scores.csv`]: csvText(
      ['distrito', 'poblacion', 'c1', 'c2'],
      first.districts.map(({ number, people, c1, c2 }) => [number, people, c1, c2]),
    ),
    [`${prefix}-typology.csv`]: csvText(
      ['seccion', 'conjunto', 'distritos', 'grupo'],
      ids.map((id, at) => [id, setOf[at] + 1, first.sets[setOf[at]]?.length, groupOf[at] + 1 || null]),
    ),
    [`${prefix}-separated.csv`]: csvText(
      ['municipio1', 'municipio2', 'minutos', 'media', 'desviacion'],
      first.separated,
    ),
  };
  if (links.length > 0) files[`${prefix}-links.csv`] = linksTable(ids, links);
  for (const [file, plan] of plans) {
    const [numbers, placeOf] = [[...plan.keys()], labelsOf(ids.length, [...plan.values()])];
    files[file] = planTable(ids, (section) => numbers[placeOf[section]]);
  }
  for (const kind of kinds) {
    const { meaning, municipal, typology } = KINDS_2017[kind];
    const record = bestKnown()[nameOfState(state, kind)];
    const recordFile = `${kind === 'ine' ? '' : `${kind}-`}best-known-plan.csv`;
    if (record) {
      const plan = unpackPlan(record.plan);
      files[recordFile] = planTable(ids, (section) => plan[section] + 1);
    }
    files[`${kind}.yaml`] = instanceText([
      `# ${meaning}. The map and the plans are INE's, and the census is INEGI's.`,
      `# ${about}`,
      `name: ${state}-${kind}`,
      'map: sections.topojson',
      `crs: ${crs}`,
      'id: seccion',
      'population: { file: population.csv, column: poblacion }',
      `districts: ${first.districts.length}`,
      'objective: { compactness_weight: 1 }',
      municipal && 'municipality: municipio',
      municipal && `separated: ${prefix}-separated.csv`,
      typology && `typology: ${prefix}-typology.csv`,
      links.length > 0 && `links: ${prefix}-links.csv`,
      'references:',
      `  ine-first: ${plans[0][0]}`,
      `  ine-last: ${plans[1][0]}`,
      record && `  best-known: ${recordFile} # ${record.command}`,
    ]);
  }
  return files;
}
