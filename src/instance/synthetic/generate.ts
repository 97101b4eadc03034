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
import { drawSections, type Uniform } from './sections.js';
import { areConnected, drawMunicipalities, drawRoads } from './municipalities.js';
import { plantPlan, assignPopulation } from './plant.js';

export interface SyntheticOptions {
  /** From 50 to 200,000; 1,500 if left out. */
  sections?: number;
  /** A whole number; 1 if left out. */
  seed?: number;
  /** The share by which the cities' districts lie above the mean, as in sets of real states. It makes a low `a` fail. */
  lean?: number;
}

export interface SyntheticState {
  data: InstanceData & Required<Pick<InstanceData, 'typology' | 'travelTimes'>> & { territory: Required<Territory> };
  polygons: Polygons;
  /** A valid plan: the proof that there is one, and far from the best. */
  plan: Int32Array;
}

const [FEWEST, MOST] = [50, 200_000];
const PEOPLE_PER_SECTION = 2000;

/** A made-up state with a typology and travel times. The same size and seed always give the same state. */
export function generateState(options: SyntheticOptions = {}): InstanceData {
  return synthesise(options).data;
}

export function synthesise({ sections = 1500, seed = 1, lean = 0 }: SyntheticOptions): SyntheticState {
  if (!Number.isInteger(sections) || sections < FEWEST || sections > MOST) {
    throw new InputError(
      `A synthetic state has a whole number of sections from ${FEWEST} to ${MOST}, not ${sections}.`,
    );
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`The seed must be a whole number, not ${seed}.`);
  // Hashed, because seedrandom takes "1" and "11" as one seed.
  const random = seedrandom.alea(createHash('sha256').update(`${sections} ${seed}`).digest('hex'));
  for (;;) {
    const state = attempt(sections, lean, random);
    if (state) return state;
  }
}

/** Gives nothing in the odd case that a city or the sierra cuts the countryside in two. */
function attempt(sections: number, lean: number, random: Uniform): SyntheticState | undefined {
  const districts = Math.max(5, Math.round(9 * (sections / 1500) ** 0.6));
  // Two cities hold whole districts and are sets of their own. The port fits no whole number, so it is divided.
  const cities = [
    { name: 'Metrópoli', districts: Math.round(districts * 0.35) },
    { name: 'Capital', districts: 1 },
    { name: 'Puerto', districts: 1.4 },
  ].slice(0, districts < 8 ? 1 : 3);
  const own = cities.slice(0, 2);
  const shares = cities.map((city) => city.districts / districts);

  const land = drawSections(sections, shares, random);
  const ids = land.sites.map((_, section) => String(section + 1));
  const { graph, shapes } = measurePolygons('demo', land.polygons, { ids, unitOf: Int32Array.from(ids.keys()) });
  const sizes = shares.map((share) => Math.round(share * sections));
  const towns = drawMunicipalities(graph, land, sizes, (0.55 * sections) / districts, random);
  const { municipalityOf, seats } = towns;
  const roads = drawRoads(graph, land, towns, cities.length, random);
  if (!roads) return undefined;
  const { times, sierra } = roads;
  const crossesSierra = (first: number, second: number): boolean =>
    municipalityOf[first] === sierra.from && municipalityOf[second] === sierra.to;
  const open = [...bordersOf(graph)].filter(([a, b]) => !crossesSierra(a, b) && !crossesSierra(b, a));
  const reachable = adjacencyOf(sections, open);

  const municipalities = seats.map((_, index) => cities[index]?.name ?? `Municipio ${index + 1}`);
  const typology: Typology = {
    sets: [...own, { name: 'Resto', districts: own.reduce((left, city) => left - city.districts, districts) }],
    setOf: municipalityOf.map((municipality) => Math.min(municipality, own.length)),
    groups: municipalities.slice(cities.length),
    groupOf: municipalityOf.map((municipality) => Math.max(-1, municipality - cities.length)),
  };
  if (!areConnected(reachable, typology.setOf, typology.sets.length)) return undefined;

  const weights = Float64Array.from(ids, () => Math.exp(1.4 * (random() - random())));
  const plan = plantPlan(reachable, typology, weights, random);
  const urban = districts - typology.sets[own.length].districts;
  const quota = (district: number): number =>
    ((PEOPLE_PER_SECTION * sections) / districts) *
    (1 + (district < urban ? lean : (-lean * urban) / (districts - urban)));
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
      travelTimes: { times },
      groups: [],
      inputs: [],
      warnings: [],
    },
    polygons: land.polygons,
    plan,
  };
}
