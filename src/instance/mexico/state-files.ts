// What the builders of both years share: the form of a built state's tables and instance files, and their refusal.

import { csvText } from '../../files/table/csv-writer.js';
import type { Border } from '../../model/graph.js';
import { UnavailableStateError } from './sources.js';

/** The content of each file of a state's folder, by its name. */
export type StateFiles = Record<string, string | Buffer>;

export const planTable = (ids: string[], districtOf: (section: number) => number): string =>
  csvText(
    ['seccion', 'distrito'],
    ids.map((id, section) => [id, districtOf(section)]),
  );

export const linksTable = (ids: string[], links: Border[]): string =>
  csvText(
    ['origen', 'destino'],
    links.map(([from, to]) => [ids[from], ids[to]]),
  );

/** Joins the lines of an instance file, leaving out those that do not apply. */
export const instanceText = (lines: (string | false | undefined)[]): string => `${lines.filter(Boolean).join('\n')}\n`;

export const cannotBuild = (state: string, cause: string): UnavailableStateError =>
  new UnavailableStateError(`${state} cannot be built: ${cause}`);
