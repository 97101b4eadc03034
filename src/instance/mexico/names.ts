// `mx:jalisco`, `mx:jalisco/local`, `mx:all`.
import { didYouMean, fold, quoted } from '../../files/names.js';
import { InputError } from '../../model/errors.js';
import { STATES } from './catalogue.js';

export const KINDS = {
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

/** `state` may be ALL. The `mx:` is optional here. */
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
  if (!Object.hasOwn(KINDS, kind)) {
    const kinds = Object.keys(KINDS);
    throw new InputError(
      `${place}: there is no kind ${quoted(kind)}.${didYouMean(kind, kinds)} The kinds are ${kinds.join(', ')}.`,
    );
  }
  return { state, kind };
}

export const nameOfState = (state: string, kind: string): string => `mx:${state}${kind === 'ine' ? '' : `/${kind}`}`;

/** Within a folder of states. */
export function fileOfName(source: string): string {
  const { state, kind } = parseName(source);
  return `${state}/${kind}.yaml`;
}
