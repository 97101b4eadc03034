import { InputError } from '../../model/errors.js';

const LANGS = ['en', 'es'] as const;

export type Lang = (typeof LANGS)[number];

/** Reads a language's code, or a locale such as es-MX. */
export function parseLang(given = 'en'): Lang {
  const lang = LANGS.find((each) => each === String(given).toLowerCase().split(/[-_]/)[0]);
  if (!lang) throw new InputError(`--lang must be en (English) or es (Spanish), not "${given}".`);
  return lang;
}

/** This is the `--lang` option of every command that writes a report, a table or a picture. */
export const LANG_OPTION = {
  describe: 'The language of reports, tables and pictures: en (the default) or es',
  type: 'string',
  requiresArg: true,
  coerce: (value: string | string[]): Lang => parseLang([value].flat().at(-1)),
} as const;
