// Reads an instance file and every file that it names. The cheap checks come first and the geometry last, so that the
// user learns of a mistake at once.

import { basename, dirname, extname, relative } from 'node:path';
import { readSettings, type Setting } from '../files/settings/settings.js';
import { listColumns } from '../files/table/table.js';
import { measure } from '../geography/geometry/measure.js';
import { linkIslands } from '../geography/islands.js';
import { readMap } from '../geography/map/read-map.js';
import { InputError } from '../model/errors.js';
import { type Adjacency, adjacencyOf, type Border, bordersOf } from '../model/graph.js';
import { DEFAULT_OBJECTIVE, type Objective } from '../model/objective.js';
import { OBJECTIVE_RULES } from '../model/objective-rules.js';
import { DETACHED_PIECES } from '../model/state.js';
import { counted } from '../model/words.js';
import { applyCrs, readCrs } from './crs.js';
import type { InstanceData } from './instance-data.js';
import { COORDINATES, DISTRICTS_RULE, INSTANCE_KEYS, MUNICIPAL_KEYS, SNAP_RULE } from './instance-keys.js';
import { geometryReading } from './reading.js';
import type { BadReferences } from './references.js';
import { readReferences } from './references.js';
import { readGroups } from './tables/groups.js';
import { readMunicipalities } from './tables/municipalities.js';
import { type Pair, readLinks, readSeparated } from './tables/pairs.js';
import { readPopulation } from './tables/population.js';
import { attributeTable, dropCopies, findSections } from './tables/sections.js';
import { applyFilter, encodingOf, pathOf, type ReadLog } from './tables/source.js';
import { readTravelTimes } from './tables/travel-times.js';
import { readTypology } from './tables/typology.js';

export async function readInstance(source: string, badReferences?: BadReferences): Promise<InstanceData> {
  const { root, sha256 } = await readInstanceFile(source);
  // Seeds are derived from the name, so its accents are normalised: systems encode them differently.
  const name = (root.get('name')?.text() ?? basename(source, extname(source))).normalize('NFC').trim();
  const objective = readObjective(root.get('objective'));
  const mapSetting = root.require('map', "the map's file");
  const districtSetting = root.require('districts', 'the number of districts to draw');
  const districts = districtSetting.number(DISTRICTS_RULE.expected, DISTRICTS_RULE.accepts);
  const snap = root.get('snap')?.number(SNAP_RULE.expected, SNAP_RULE.accepts);
  const coordinates = root.get('coordinates')?.choice(COORDINATES);
  const statedDetachedPieces = root.get('detached_pieces')?.choice(DETACHED_PIECES);
  const crsSetting = root.get('crs');
  const crs = crsSetting && (await readCrs(crsSetting));

  const map = await readMap(pathOf(mapSetting), {
    layer: root.get('layer')?.text(),
    encoding: encodingOf(root.get('encoding')),
  });
  const log: ReadLog = { inputs: [{ role: 'instance', path: basename(source), sha256 }], warnings: [...map.warnings] };
  for (const file of map.files) {
    log.inputs.push({
      role: 'map',
      path: relative(dirname(source), file.path).replaceAll('\\', '/'),
      sha256: file.sha256,
    });
  }
  const features = applyFilter(attributeTable(map), root.get('filter'));
  const idSetting = root.require('id', `the map's column of ids, one of ${listColumns(features)}`);
  const idColumn = features.column([idSetting.text()], `Mend \`id\` in ${idSetting.place}.`);
  const table = dropCopies(features, idColumn, map, log.warnings);
  const sections = findSections(table, idColumn);
  const ids = [...sections.keys.names];
  const population = await readPopulation(root, sections, log);
  if (districts > ids.length) {
    throw districtSetting.error(
      `there are more districts (${districts}) than units: the map has ${counted(ids.length, 'section')}.`,
    );
  }

  const readIfGiven = <Value>(key: string, read: (setting: Setting) => Value): Value | undefined => {
    const setting = root.get(key);
    return setting && read(setting);
  };
  const municipalities = readIfGiven('municipality', (setting) =>
    readMunicipalities(setting, sections, population, log),
  );
  const keys = municipalities?.keys;
  const typology = await readIfGiven('typology', (setting) => readTypology(setting, sections, districts, log));
  const links = (await readIfGiven('links', (setting) => readLinks(setting, sections.keys, log))) ?? [];
  const separated = (keys && (await readIfGiven('separated', (setting) => readSeparated(setting, keys, log)))) ?? [];
  const travelTimes = keys && (await readIfGiven('travel_times', (setting) => readTravelTimes(setting, keys, log)));
  const groups = (keys && (await readIfGiven('groups', (setting) => readGroups(setting, keys, log)))) ?? [];

  const unitOf = new Int32Array(map.features).fill(-1);
  for (const [row, { line }] of table.rows.entries()) unitOf[line - 1] = sections.sectionOf[row];
  const {
    graph,
    shapes,
    parts,
    cornerLinks = [],
    survey,
    warnings,
  } = await measure(map, { ids, unitOf, snap, coordinates, links });
  const crsWarning = crs && (await applyCrs(crsSetting, crs, shapes));
  if (crsWarning) warnings.push(crsWarning);
  const municipalityOf = municipalities?.municipalityOf;
  const adjacency = withLinks(graph, links);
  // An island is linked to its municipality only within its own set. A link into another set would leave the island's
  // set disconnected.
  const municipalPart = municipalityOf?.map(
    (own, at) => own * (typology?.sets.length ?? 1) + (typology?.setOf[at] ?? 0),
  );
  const preferences = [typology?.groupOf, municipalPart, typology?.setOf];
  const islands = linkIslands({ file: map.file, ids, adjacency, shapes, preferences, spots: survey.spots });
  const islandLinks = islands.map(({ island, mainland }): Pair => [island, mainland]);
  const territory = {
    ...graph,
    ...withLinks(adjacency, islandLinks),
    population: population.values,
    ids,
    municipalities: [...(keys?.names ?? [])],
    municipalityOf,
  };
  const reading = {
    map: {
      file: mapSetting.text(),
      format: map.format,
      features: table.rows.length,
      id_column: sections.heading,
      columns: table.header,
      coordinates: survey.coordinates,
      snap: survey.snap,
    },
    population: population.reading,
    ...geometryReading(ids, survey, [...cornerLinks, ...islands], links),
  };
  const data: InstanceData = {
    name,
    file: source,
    synthetic: false,
    districts,
    objective,
    territory,
    shapes,
    survey,
    mapDetails: { islands: [...cornerLinks, ...islands], parts },
    typology,
    separated,
    travelTimes,
    groups,
    detachedPieces: statedDetachedPieces ?? 'separate',
    statedDetachedPieces,
    reading,
    attributes: { table, heading: sections.heading, sectionOf: sections.sectionOf },
    inputs: log.inputs,
    warnings: [...log.warnings, ...warnings],
  };
  return { ...data, ...(await readReferences(root.get('references'), data, badReferences)) };
}

/** Adds each link as a border of length zero. */
function withLinks(adjacency: Adjacency, links: Pair[]): Adjacency {
  if (links.length === 0) return adjacency;
  const borders = [...bordersOf(adjacency), ...links.map(([first, second]): Border => [first, second, 0])];
  return adjacencyOf(adjacency.offsets.length - 1, borders);
}

async function readInstanceFile(source: string): ReturnType<typeof readSettings> {
  if (/\.(geojson[ls]?|topojson|shp|gpkg|zip)$/i.test(source)) {
    throw new InputError(`${source}: this is a map, not an instance file. \`deslinde init\` writes one for it.`);
  }
  const file = await readSettings(source);
  const { root } = file;
  if (root.get('grid') && !root.get('map'))
    throw new InputError(`${source}: this is an experiment. Name one of its instances.`);
  root.entries(INSTANCE_KEYS);
  for (const setting of MUNICIPAL_KEYS.map((key) => root.get(key))) {
    if (!setting || root.get('municipality')) continue;
    throw setting.error(
      `\`${setting.name}\` is about municipalities. Name their column with \`municipality\`, or remove it.`,
    );
  }
  return file;
}

function readObjective(setting: Setting | undefined): Objective {
  const objective = { ...DEFAULT_OBJECTIVE };
  if (!setting || setting.kind === 'empty') return objective;
  for (const [key, value] of setting.entries(Object.keys(OBJECTIVE_RULES)) as [keyof Objective, Setting][]) {
    objective[key] = value.number(OBJECTIVE_RULES[key].expected, OBJECTIVE_RULES[key].accepts);
  }
  if (objective.range_penalty === 0) delete objective.range_penalty;
  return objective;
}
