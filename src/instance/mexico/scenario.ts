// A scenario of INE's system: a plan with its published figures, and the typology that it was drawn under.
import { unzipSync } from 'fflate';
import { decodeText } from '../../files/text.js';

type Figure = number | string;

interface Published {
  distritos: { d: Figure; des: { mu: Figure; s?: Figure[] }[]; p: { t: Figure; v: Figure }[] }[];
  partes: { primerdistrito: Figure; distritos: Figure; municipios: { id: Figure }[] }[];
  cumulos: { secciones: Figure[] }[];
  separados?: Record<string, Figure>[];
  vecindades?: Record<string, Figure>[];
  total: { p: Figure };
}

export interface ScenarioDistrict {
  number: number;
  /** Indices in the map's order. */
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
  /** Two municipalities, their minutes, and the mean and deviation of the state's. */
  separated: number[][];
  /** f with `compactness_weight: 1`. */
  cost: number;
}

/** `ids` and `municipalities` are the map's, section by section. */
export function readScenario(zip: Uint8Array, ids: number[], municipalities: number[]): Scenario {
  const published: Published = JSON.parse(decodeText(Object.values(unzipSync(zip))[0]));
  const indexOf = new Map(ids.map((id, section) => [id, section]));
  const sectionsAt = (listed: Figure[]): number[] => listed.flatMap((id) => indexOf.get(Number(id)) ?? []);
  const whole = (municipality: Figure): number[] =>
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
    // A municipality's detached piece has a number of its own, which the map lacks.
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
 * A set's districts follow its `primerdistrito` unless they were renumbered, so they are found by their municipalities.
 * A municipality can be in two sets: the narrower set chooses first, and the numbers settle what is left open.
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
