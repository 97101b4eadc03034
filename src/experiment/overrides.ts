// `--set`, `--replicates` and `--seed` change an experiment without an edit to its file. The changes are made before
// the grid is expanded, so the trials are exactly those of the same grid written by hand.
import { didYouMean, quoted } from '../files/names.js';
import { settingOfFlag, settingsOfValue } from '../files/settings/given.js';
import type { Setting } from '../files/settings/setting.js';
import { InputError } from '../model/errors.js';
import type { AlgorithmFacts, Catalogue } from '../search/algorithm.js';
import type { GridValues } from './definition.js';

export interface OverrideOptions {
  /**
   * Values for each algorithm of the grid that takes the key: `{ a: [1, 2] }`, or `['a=[1, 2]']` as on the command
   * line. Setting `evaluations` drops `L`, and the reverse.
   */
  set?: Readonly<Record<string, GridValues | undefined>> | readonly string[];
  /** Replaces the experiment's `replicates`. */
  replicates?: number;
  /** Replaces the experiment's `seed`. */
  seed?: number;
}

/** The values of `--set` by parameter, in the order in which they were given. */
export type GridOverrides = ReadonlyMap<string, Setting>;

/** Both set the length of a search, so an entry can have only one of the two. */
const REPLACES = new Map([
  ['evaluations', 'L'],
  ['L', 'evaluations'],
]);

/** Advice for each key that a user may well try to set, although it is not a parameter. */
const OTHER_KEYS = new Map([
  ...['replicates', 'seed', 'instances'].map((key): [string, string] => [key, `Use --${key}.`]),
  ['tolerance', 'Set it in the instance’s `objective`.'],
  ...['algorithm', 'title', 'description', 'question', 'save_plans', 'detached_pieces'].map((key): [string, string] => [
    key,
    'Edit the experiment; `deslinde experiments NAME` prints a ready one.',
  ]),
]);

const canonicalKey = (typed: string): string => typed.normalize('NFKC').trim().replace(/^α$/, 'alpha');

function readAssignment(given: unknown): [string, Setting] {
  // Windows's cmd passes on the single quotes that other shells remove.
  const text = String(given).replace(/^'(.*)'$/s, '$1');
  const [, typedKey, yaml] = /^([^=]*[^=\s]\s*)=(.*)$/s.exec(text) ?? [];
  if (typedKey === undefined)
    throw new InputError(`--set must be KEY=VALUE, such as evaluations=2e5 or "a=[1, 2]", not ${quoted(text)}.`);
  const key = canonicalKey(typedKey);
  return [key, settingOfFlag(yaml.trim(), `--set ${quoted(text).slice(1, -1)}`, key)];
}

/** Reads the option `set`. If a key is given twice, its last value counts. */
export function readOverrides(set: OverrideOptions['set']): GridOverrides {
  const overrides = new Map(
    typeof set === 'string' || Array.isArray(set)
      ? [set].flat().map(readAssignment)
      : settingsOfValue(set ?? {}, 'set', 'set')
          .entries()
          .map(([key, setting]) => [canonicalKey(key), setting]),
  );
  if (overrides.has('L') && overrides.has('evaluations'))
    throw new InputError('--set: L and evaluations both set the length of the search. Give only one of them.');
  return overrides;
}

/** Whether `--set` gives this parameter its values, or drops it. */
export function isOverridden(key: string, overrides: GridOverrides): boolean {
  return overrides.has(key) || overrides.has(REPLACES.get(key) ?? '');
}

/** An entry's keys and values for one of its algorithms. A changed key keeps its place, and an added one comes last. */
export function withOverrides(
  pairs: [string, Setting][],
  { parameters }: AlgorithmFacts,
  overrides: GridOverrides,
): [string, Setting][] {
  const entry = new Map(pairs);
  for (const [key, setting] of overrides) {
    if (!Object.hasOwn(parameters, key)) continue;
    entry.set(key, setting);
    entry.delete(REPLACES.get(key) ?? '');
  }
  return [...entry];
}

/** Refuses a key that none of the grid's algorithms takes, since the run would silently ignore it. */
export function refuseUnusedOverrides(overrides: GridOverrides, inGrid: AlgorithmFacts[], all: Catalogue): void {
  const taken = new Set(inGrid.flatMap(({ parameters }) => Object.keys(parameters)));
  for (const [key, setting] of overrides) {
    if (taken.has(key)) continue;
    const wayOut = OTHER_KEYS.get(key);
    if (wayOut) throw setting.error(`\`${key}\` is not a parameter of the grid. ${wayOut}`);
    const owner = Object.values(all).find(({ parameters }) => Object.hasOwn(parameters, key));
    const hint = owner ? ` It is a parameter of ${owner.name}.` : didYouMean(key.replace(/^alfa$/i, 'alpha'), taken);
    const names = [...new Set(inGrid.map(({ name }) => name))].join(', ');
    throw setting.error(
      `no algorithm of this grid (${names}) takes \`${key}\`.${hint} You can set ${[...taken].join(', ')}.`,
    );
  }
}
