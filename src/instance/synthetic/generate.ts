// The demo and the tests need a state that looks like a real one, needs no download and surely has a valid plan. This
// folder generates one from a size and a seed: it draws the sections, grows municipalities over them, plants a plan
// that keeps the rules, and only then assigns the population, so that the planted plan is in range.

import { createHash } from 'node:crypto';
import seedrandom from 'seedrandom';
import { measurePolygons } from '../../geography/geometry/measure.js';
import type { Polygons } from '../../geography/map/map-data.js';
import { InputError } from '../../model/errors.js';
import { adjacencyOf, bordersOf } from '../../model/graph.js';
import { DEFAULT_OBJECTIVE } from '../../model/objective.js';
import type { Typology } from '../../model/state.js';
import type { Territory } from '../../model/territory.js';
import type { InstanceData } from '../instance-data.js';
import { areConnected, drawMunicipalities, drawRoads } from './municipalities.js';
import { assignPopulation, plantPlan } from './plant.js';
import { drawSections, type Uniform } from './sections.js';

export interface SyntheticOptions {
  /** The number of sections, from 50 to 200,000. The default is 1,500. */
  sections?: number;
  /** A whole number. The default is 1. */
  seed?: number;
  /**
   * The share by which the cities' districts exceed the mean population, as some sets of real states do. With such
   * sets, a low exponent `a` leaves districts out of range.
   */
  urbanExcess?: number;
}

export interface SyntheticState {
  data: InstanceData & Required<Pick<InstanceData, 'typology' | 'travelTimes'>> & { territory: Required<Territory> };
  polygons: Polygons;
  /** The planted plan. It proves that a valid plan exists, and is far from the best. */
  plan: Int32Array;
}

const [MIN_SECTIONS, MAX_SECTIONS] = [50, 200_000];
const PEOPLE_PER_SECTION = 2000;

/** Generates a state with a typology and travel times. The same size and seed always give the same state. */
export function generateState(options: SyntheticOptions = {}): InstanceData {
  return synthesise(options).data;
}

export function synthesise({ sections = 1500, seed = 1, urbanExcess = 0 }: SyntheticOptions): SyntheticState {
  if (!Number.isInteger(sections) || sections < MIN_SECTIONS || sections > MAX_SECTIONS) {
    throw new InputError(
      `A synthetic state has a whole number of sections from ${MIN_SECTIONS} to ${MAX_SECTIONS}, not ${sections}.`,
    );
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`The seed must be a whole number, not ${seed}.`);
  // The seed is hashed because seedrandom gives "1" and "11" the same sequence.
  const random = seedrandom.alea(createHash('sha256').update(`${sections} ${seed}`).digest('hex'));
  for (;;) {
    const state = attempt(sections, urbanExcess, random);
    if (state) return state;
  }
}

/** Draws one state. Returns undefined in the rare case that a city or the separated pair disconnects the rural set. */
function attempt(sections: number, urbanExcess: number, random: Uniform): SyntheticState | undefined {
  const districts = Math.max(5, Math.round(9 * (sections / 1500) ** 0.6));
  // The first two cities hold whole districts and are sets of their own. The port fits no whole number of districts, so
  // it must be divided.
  const cities = [
    { name: 'Metrópoli', districts: Math.round(districts * 0.35) },
    { name: 'Capital', districts: 1 },
    { name: 'Puerto', districts: 1.4 },
  ].slice(0, districts < 8 ? 1 : 3);
  const ownSets = cities.slice(0, 2);
  const shares = cities.map((city) => city.districts / districts);

  const drawn = drawSections(sections, shares, random);
  const ids = drawn.sites.map((_, section) => String(section + 1));
  const { graph, shapes } = measurePolygons('demo', drawn.polygons, { ids, unitOf: Int32Array.from(ids.keys()) });
  const sizes = shares.map((share) => Math.round(share * sections));
  const towns = drawMunicipalities(graph, drawn, sizes, (0.55 * sections) / districts, random);
  const { municipalityOf, seats } = towns;
  const roads = drawRoads(graph, drawn, towns, cities.length, random);
  if (!roads) return undefined;
  const { times, separated } = roads;
  const isSeparated = (first: number, second: number): boolean =>
    municipalityOf[first] === separated.from && municipalityOf[second] === separated.to;
  const open = [...bordersOf(graph)].filter(([a, b]) => !isSeparated(a, b) && !isSeparated(b, a));
  const reachable = adjacencyOf(sections, open);

  const municipalities = seats.map((_, index) => cities[index]?.name ?? `Municipio ${index + 1}`);
  const typology: Typology = {
    sets: [...ownSets, { name: 'Resto', districts: ownSets.reduce((left, city) => left - city.districts, districts) }],
    setOf: municipalityOf.map((municipality) => Math.min(municipality, ownSets.length)),
    groups: municipalities.slice(cities.length),
    groupOf: municipalityOf.map((municipality) => Math.max(-1, municipality - cities.length)),
  };
  if (!areConnected(reachable, typology.setOf, typology.sets.length)) return undefined;

  const weights = Float64Array.from(ids, () => Math.exp(1.4 * (random() - random())));
  const plan = plantPlan(reachable, typology, weights, random);
  const urban = districts - typology.sets[ownSets.length].districts;
  const quota = (district: number): number =>
    ((PEOPLE_PER_SECTION * sections) / districts) *
    (1 + (district < urban ? urbanExcess : (-urbanExcess * urban) / (districts - urban)));
  const population = assignPopulation(plan, districts, weights, quota, random);
  return {
    data: {
      name: 'demo',
      file: 'demo',
      synthetic: true,
      districts,
      objective: { ...DEFAULT_OBJECTIVE },
      territory: { ids, municipalities, municipalityOf, population, ...graph },
      shapes,
      typology,
      separated: [],
      detachedPieces: 'separate',
      travelTimes: { times },
      groups: [],
      inputs: [],
      warnings: [],
    },
    polygons: drawn.polygons,
    plan,
  };
}
