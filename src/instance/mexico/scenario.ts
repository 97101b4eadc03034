// Reads a scenario of INE's system: a plan with its published figures, and the typology under which it was drawn.

import { unzipSync } from 'fflate';
import { decodeText } from '../../files/text.js';

/** INE's files often hold a number as text. */
type Numeric = number | string;

interface Published {
  distritos: { d: Numeric; des: { mu: Numeric; s?: Numeric[] }[]; p: { t: Numeric; v: Numeric }[] }[];
  partes: { primerdistrito: Numeric; distritos: Numeric; municipios: { id: Numeric }[] }[];
  cumulos: { secciones: Numeric[] }[];
  separados?: Record<string, Numeric>[];
  vecindades?: Record<string, Numeric>[];
  total: { p: Numeric };
}

export interface ScenarioDistrict {
  number: number;
  /** The district's sections, as indices in the map's order. */
  sections: number[];
  people: number;
  c1?: number;
  c2?: number;
}

export interface Scenario {
  districts: ScenarioDistrict[];
  /** Each territorial set's districts. */
  sets: ScenarioDistrict[][];
  /** The sections that move as one unit. */
  groups: number[][];
  /**
   * Each separated pair: its two municipalities, their travel time, and the mean and deviation of the state's times.
   */
  separated: number[][];
  /** The published cost, which is f with `compactness_weight: 1`. */
  cost: number;
}

/** Reads a zipped scenario. `ids` and `municipalities` give each section's numbers on the map. */
export function readScenario(zip: Uint8Array, ids: number[], municipalities: number[]): Scenario {
  const published: Published = JSON.parse(decodeText(Object.values(unzipSync(zip))[0]));
  const indexOf = new Map(ids.map((id, section) => [id, section]));
  const sectionsAt = (listed: Numeric[]): number[] => listed.flatMap((id) => indexOf.get(Number(id)) ?? []);
  const whole = (municipality: Numeric): number[] =>
    [...ids.keys()].filter((at) => municipalities[at] === +municipality);
  const districts = published.distritos.map(({ d, des, p }): ScenarioDistrict => {
    const [people, c1, c2] = [1, 7, 8]
      .map((type) => p.find(({ t }) => +t === type)?.v)
      .map((v) => (v === undefined ? v : +v));
    const sections = des.flatMap(({ mu, s }) => (s?.length ? sectionsAt(s) : whole(mu)));
    return { number: +d, sections, people: people as number, c1, c2 };
  });
  const separated = (published.separados ?? published.vecindades ?? [])
    .map((pair) => ['municipio1', 'municipio2', 'tiempo', 'tiempopromedio', 'desviacion'].map((key) => +pair[key]))
    // INE gives a municipality's detached piece a number of its own. The map lacks it, so such pairs are dropped.
    .filter((pair) => pair.slice(0, 2).every((municipality) => municipalities.includes(municipality)));
  return {
    districts,
    sets: setsOf(published).map((places) => places.map((place) => districts[place])),
    groups: published.cumulos.map(({ secciones }) => sectionsAt(secciones)),
    separated,
    cost: +published.total.p,
  };
}

/**
 * Finds each set's districts. Their numbers follow the set's `primerdistrito` only if INE did not renumber them, so
 * they are matched by their municipalities. A municipality can be in two sets: the set with fewer municipalities
 * chooses first, and the districts' numbers break ties.
 */
function setsOf({ distritos, partes }: Published): number[][] {
  const free = new Set(distritos.keys());
  const sets = partes.map((): number[] => []);
  for (const set of [...partes.keys()].sort((x, y) => partes[x].municipios.length - partes[y].municipios.length)) {
    const { municipios, primerdistrito: first, distritos: count } = partes[set];
    const members = new Set(municipios.map(({ id }) => +id));
    const misfit = (place: number): number => {
      const { d, des } = distritos[place];
      return 2 * des.filter(({ mu }) => !members.has(+mu)).length + Number(+d <= +first || +d > +first + +count);
    };
    sets[set] = [...free].sort((x, y) => misfit(x) - misfit(y)).slice(0, +count);
    for (const place of sets[set]) free.delete(place);
  }
  return sets;
}
