// This file gives the display names of algorithms, parameters and references. In English they are the keys themselves.
import { type FactorLevel, type Factors, levelOf, type Setup } from '../../analysis/factors.js';

const SPANISH_ALGORITHMS = new Map([
  ['sa', 'recocido simulado'],
  ['abc', 'colonia de abejas'],
  ['ine-sa', 'recocido simulado del INE'],
  ['abc-rs', 'híbrido ABC-RS'],
  ['multilevel', 'búsqueda multinivel'],
]);

/** The symbols of INE's document, such as a, T0 and M, are not translated. */
const SPANISH_PARAMETERS = new Map([
  ['instance', 'instancia'],
  ['algorithm', 'algoritmo'],
  ['alpha', 'alfa'],
  ['compactness_weight', 'peso de compacidad'],
  ['enforce_range', 'rango exigido'],
  ['evaluations', 'evaluaciones'],
  ['local_search', 'búsqueda local'],
  ['plans', 'escenarios'],
  ['range_penalty', 'penalización'],
  ['sides', 'lados'],
  ['tolerance', 'desviación máxima'],
]);

const SPANISH_REFERENCES = new Map([
  ['ine-first', 'primer escenario del INE'],
  ['ine-last', 'último escenario del INE'],
  ['ine-adopted', 'plan aprobado por el INE'],
  ['best-known', 'mejor escenario conocido'],
]);

interface Terms {
  algorithm(key: string): string;
  parameter(key: string): string;
  reference(label: string): string;
  value(value: boolean | number | string): string;
}

function namesFrom(terms: Terms) {
  const level = (value: FactorLevel): string =>
    value === undefined ? '–' : value === Infinity ? '∞' : terms.value(value);
  /** Gives "alpha = 0.9, L = 1000". */
  const settings = (setup: Setup, names: readonly string[]): string =>
    names
      .filter((name) => levelOf(setup, name) !== undefined)
      .map((name) => `${terms.parameter(name)} = ${level(levelOf(setup, name))}`)
      .join(', ');
  /** Gives "sa (alpha = 0.9, L = 1000)". */
  const configuration = (setup: Setup, factors: Factors): string => {
    const own = settings(setup, factors.get(setup.algorithm) ?? []);
    return `${terms.algorithm(setup.algorithm)}${own && ` (${own})`}`;
  };
  const { algorithm, parameter, reference } = terms;
  return { algorithm, parameter, reference, level, settings, configuration };
}

const en = namesFrom({ algorithm: String, parameter: String, reference: String, value: String });

const es = namesFrom({
  algorithm: (key) => SPANISH_ALGORITHMS.get(key) ?? key,
  parameter: (key) => SPANISH_PARAMETERS.get(key) ?? key,
  reference: (label) => SPANISH_REFERENCES.get(label) ?? label,
  value: (value) => (typeof value === 'boolean' ? (value ? 'sí' : 'no') : String(value)),
});

export const NAMES = { en, es };
