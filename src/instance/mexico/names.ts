// Reads the names of the real instances, such as `mx:jalisco`, `mx:jalisco/2023-local` and `mx:all`.

import { didYouMean, fold, quoted } from '../../files/names.js';
import { InputError } from '../../model/errors.js';
import { STATES, type Year } from './catalogue.js';

export const KINDS_2017 = {
  ine: { meaning: 'The federal instance that INE solved in 2017', municipal: true, typology: true },
  derived: { meaning: 'The federal districts, with no typology given', municipal: true, typology: false },
  free: { meaning: 'The federal districts, with no municipal rules', municipal: false, typology: false },
  local: { meaning: "The state legislature's instance that INE solved", municipal: true, typology: true },
  'local-derived': {
    meaning: "The state legislature's districts, with no typology given",
    municipal: true,
    typology: false,
  },
};

export const KINDS_2023 = {
  '2023': { meaning: 'The federal districts in force since 2023', level: 'federal', municipal: true },
  '2023-local': { meaning: "The state legislature's districts in force since 2023", level: 'local', municipal: true },
  '2023-free': {
    meaning: 'The federal districts of 2023, with no municipal rules',
    level: 'federal',
    municipal: false,
  },
} as const;

const KINDS = [KINDS_2017, KINDS_2023].flatMap(Object.keys);

export const yearOf = (kind: string): Year => (Object.hasOwn(KINDS_2023, kind) ? 2023 : 2017);

export const ALL = 'all';

const OTHER_NAMES = new Map([
  ['cdmx', 'ciudad-de-mexico'],
  ['distrito-federal', 'ciudad-de-mexico'],
  ['estado-de-mexico', 'mexico'],
  ['edomex', 'mexico'],
  ['coahuila-de-zaragoza', 'coahuila'],
  ['michoacan-de-ocampo', 'michoacan'],
  ['veracruz-de-ignacio-de-la-llave', 'veracruz'],
]);

export const isNamed = (source: string): boolean => /^\s*mx:/i.test(source);

/** Splits a name, with or without its `mx:`, into a state, which may be ALL, and a kind. Errors start with `place`. */
export function parseName(source: string, place = source): { state: string; kind: string } {
  const [typed, ...rest] = source
    .replace(/^\s*mx:/i, '')
    .split(/[/\\]/)
    .map((part) => fold(part).replaceAll(' ', '-'));
  const [state, kind] = [OTHER_NAMES.get(typed) ?? typed, rest.join('/') || 'ine'];
  if (state !== ALL && !STATES.includes(state)) {
    throw new InputError(
      `${place}: there is no state ${quoted(typed)}.${didYouMean(typed, STATES)} \`deslinde fetch --list\` names all 32.`,
    );
  }
  if (!KINDS.includes(kind)) {
    throw new InputError(
      `${place}: there is no kind ${quoted(kind)}.${didYouMean(kind, KINDS)} The kinds are ${KINDS.join(', ')}.`,
    );
  }
  return { state, kind };
}

export const nameOfState = (state: string, kind: string): string => `mx:${state}${kind === 'ine' ? '' : `/${kind}`}`;

/** Returns the path of a name's instance file within a folder of states. */
export function fileOfName(source: string): string {
  const { state, kind } = parseName(source);
  return `${state}/${kind}.yaml`;
}
