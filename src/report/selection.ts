// The part of a results folder that a report, or one item of a layout, is about.

import { analysisOf } from '../analysis/analysis.js';
import { distinct } from '../analysis/collections.js';
import { type FactorLevel, levelOf, levelsOf, parameterNames, type Setup } from '../analysis/factors.js';
import { analyseSearch } from '../analysis/search-study.js';
import { analyse } from '../analysis/study.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import type { RaceRecord } from '../experiment/folder/race-record.js';
import type { Results } from '../experiment/results.js';
import { didYouMean, quoted } from '../files/names.js';
import { InputError } from '../model/errors.js';
import { listSome } from '../model/words.js';
import { parseTarget, type ReportOptions } from './options.js';
import type { Report } from './report.js';
import type { Words } from './words/words.js';

export interface Selection extends Pick<ReportOptions, 'instances' | 'algorithms' | 'target'> {
  /** Parameters, each with the values to keep. */
  where?: [string, FactorLevel[]][];
}

function refuseUnknown(flag: string, what: string, names: string[], known: string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `${flag}: these results have no ${what} ${quoted(unknown)}.${didYouMean(unknown, known)} They have ${listSome(known, 12)}.`,
  );
}

export function reportOn(
  results: Results & { manifest: Manifest },
  race: RaceRecord | undefined,
  { instances = [], algorithms = [], where = [], target, rows, columns, statistic }: Selection & Report['grid'],
  words: Words,
): Report {
  const all = results.configurations;
  const known = (name: string): string[] => distinct(levelsOf(all, name).flatMap((level) => level ?? [])).map(String);
  refuseUnknown('--instances', 'instance named', instances, known('instance'));
  refuseUnknown('--algorithms', 'algorithm named', algorithms, known('algorithm'));
  for (const [name, levels] of where) {
    refuseUnknown('`where`', 'parameter', [name], parameterNames(all));
    refuseUnknown('`where`', `${name} of`, levels.map(String), known(name));
  }

  const filters: [string, FactorLevel[]][] = [['instance', instances], ['algorithm', algorithms], ...where];
  // A filter on a parameter keeps the algorithms that do not have that parameter.
  const isKept = (setup: Setup): boolean =>
    filters.every(([name, kept]) => kept.length === 0 || [undefined, ...kept].includes(levelOf(setup, name)));
  const configurations = all.filter(isKept);
  if (configurations.length === 0) throw new InputError('no configuration meets all that is asked. Ask for less.');
  const names = new Set(configurations.map(({ instance }) => instance));
  const kept = { ...results, instances: results.instances.filter(({ name }) => names.has(name)), configurations };
  const record = race && { ...race, candidates: race.candidates.filter(isKept) };
  if (record?.method === 'search' && algorithms.length > 0)
    record.importance = record.importance?.filter(({ algorithm }) => algorithms.includes(algorithm));
  // A folder may not yet hold its copy of an instance that has no trial.
  const tried = new Set(configurations.filter(({ trials }) => trials.length > 0).map(({ instance }) => instance));
  const referencesOf = (name: string) => (tried.has(name) ? results.scoreReferences(name) : []);
  const study =
    record?.method === 'search' ? analyseSearch(kept, record, referencesOf) : analyse(kept, record, referencesOf);
  return {
    study: analysisOf(study, results.manifest.experiment.question),
    words,
    grid: { rows, columns, statistic },
    target: parseTarget(target, names.size),
    combine: results.combine,
    countsWholeMunicipalities: results.detachedPieces === 'joined',
  };
}
