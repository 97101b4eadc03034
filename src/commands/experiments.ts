// `experiments` lists the ready experiments, or gives the text of one, so that a user can edit a copy without looking
// for it inside the installed package.
import { readFile } from 'node:fs/promises';
import { sep } from 'node:path';
import { parseDocument, visit } from 'yaml';
import type { Lang } from '../drawing/words/lang.js';
import { readPresentation, textIn } from '../experiment/presentation.js';
import { READY_FOLDER, readyNames, readyPath } from '../experiment/source.js';
import { didYouMean, quoted } from '../files/names.js';
import { readSettings } from '../files/settings/settings.js';
import { InputError } from '../model/errors.js';

export function listReadyExperiments(lang: Lang = 'en'): Promise<{ name: string; title: string }[]> {
  return Promise.all(
    readyNames().map(async (name) => {
      const { root } = await readSettings(readyPath(name));
      return { name, title: textIn(readPresentation(root).title, lang) ?? '' };
    }),
  );
}

/** Makes the paths of the experiment's own modules and scripts absolute, since a copy will not lie beside them. */
function withAbsolutePaths(text: string): string {
  const edits: [start: number, end: number, path: string][] = [];
  const document = parseDocument(text);
  visit(document.get('algorithms', true) as Parameters<typeof visit>[0], {
    Scalar(_, node) {
      const file = /^(?:\.\/)?([\w-]+\.(?:ts|py))$/.exec(String(node.value))?.[1];
      if (file && node.range)
        edits.push([node.range[0], node.range[1], `${READY_FOLDER.replaceAll(sep, '/')}/${file}`]);
    },
  });
  return edits.reduceRight(
    (edited, [start, end, path]) => edited.slice(0, start) + JSON.stringify(path) + edited.slice(end),
    text,
  );
}

/** The YAML of a ready experiment, with its comments. It runs from any folder. */
export async function readyExperimentText(typed: string): Promise<string> {
  const names = readyNames();
  const name = typed.replace(/\.ya?ml$/, '');
  if (names.includes(name)) return withAbsolutePaths(await readFile(readyPath(name), 'utf8'));
  throw new InputError(
    `There is no ready experiment ${quoted(typed)}.${didYouMean(name, names)} The ready ones are ${names.join(', ')}.`,
  );
}
