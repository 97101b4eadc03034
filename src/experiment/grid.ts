// The grid of an experiment is a list of entries. An entry names an algorithm and gives some of its parameters one or
// more values, and it stands for every combination of those values. This file reads a grid and expands it.
import { LIMITS } from '../files/limits.js';
import { didYouMean } from '../files/names.js';
import { isAnchorHolder, type Setting } from '../files/settings/settings.js';
import { type Objective, sumOf } from '../model/objective.js';
import { counted } from '../model/words.js';
import type { AlgorithmFacts, Catalogue } from '../search/algorithm.js';
import { resolveParameters } from '../search/algorithms.js';
import { type Parameter, ParameterError, type Parameters, type ParameterValue } from '../search/parameters.js';
import { type GridOverrides, refuseUnusedOverrides, withOverrides } from './overrides.js';
import { type Between, isBetween, readBetween } from './sampling/between.js';
import { readSeries, type Series } from './series.js';

/** A parameter and the values that it takes, each with the place that gave it. */
interface Axis {
  name: string;
  setting: Setting;
  parts: { setting: Setting; values: Series<ParameterValue> }[];
  /** A range for `tune` to sample. An axis with a range has no parts. */
  range?: Between;
}

/** An entry of the grid for one algorithm. An entry that lists several algorithms becomes one of these for each. */
export interface GridEntry {
  setting: Setting;
  algorithm: AlgorithmFacts;
  axes: Axis[];
}

type Value = { name: string; value: ParameterValue; setting: Setting };

const readValue = (item: Setting, { isText }: Parameter): ParameterValue =>
  isText && typeof item.content === 'string' ? item.content : item.scalar();

/** A plug-in need not declare `integer`, so a default of a thousand or more also marks a parameter as a count. */
function countsSomething({ numbers, accepts, default: fallback }: Parameter): boolean {
  if (numbers) return numbers.type === 'integer';
  if (typeof fallback !== 'number' || !Number.isInteger(fallback)) return false;
  return fallback >= 1000 || !(accepts(fallback + 0.5) || accepts(fallback - 0.5));
}

function readAxis(name: string, setting: Setting, algorithm: AlgorithmFacts, algorithms: Catalogue): Axis {
  if (!Object.hasOwn(algorithm.parameters, name)) {
    if (name === 'tolerance') throw setting.error('`tolerance` cannot be swept. Set it in the instance’s `objective`.');
    const names = Object.keys(algorithm.parameters);
    const owner = Object.values(algorithms).find(({ parameters }) => Object.hasOwn(parameters, name));
    const cause = owner
      ? `\`${name}\` is a parameter of ${owner.name}, not of ${algorithm.name}.`
      : `unknown key \`${name}\`.`;
    // The Spanish spelling differs by too many letters for `didYouMean` to find it.
    const hint = didYouMean(name.replace(/^alfa$/i, 'alpha'), names);
    throw setting.error(`${cause}${hint} ${algorithm.name} takes ${names.join(', ')}.`);
  }
  if (setting.items().length === 0) throw setting.error(`\`${name}\` is an empty list. Give it a value, or remove it.`);
  if (countsSomething(algorithm.parameters[name])) setting.refuseThousandsPoint();
  if (setting.items().some(isBetween))
    return { name, setting, parts: [], range: readBetween(name, setting, algorithm.parameters[name]) };
  const parts = setting.items().map((item) => ({
    setting: item,
    values:
      item.kind === 'map' ? readSeries(item) : { length: 1, at: () => readValue(item, algorithm.parameters[name]) },
  }));
  return { name, setting, parts };
}

function readEntry(setting: Setting, algorithms: Catalogue, overrides: GridOverrides): GridEntry[] {
  const names = Object.keys(algorithms);
  const pairs = setting.entries().filter(([key]) => key !== 'algorithm' && !isAnchorHolder(key));
  const misspelt = pairs.find(
    ([key]) => didYouMean(key, ['algorithm']) && !names.some((name) => Object.hasOwn(algorithms[name].parameters, key)),
  );
  if (misspelt) throw misspelt[1].error(`unknown key \`${misspelt[0]}\`. Did you mean \`algorithm\`?`);
  const chosen = setting.require('algorithm', names.join(' or '));
  if (chosen.items().length === 0) throw chosen.mustBe(names.join(' or '));
  return [...new Set(chosen.items().map((item) => algorithms[item.choice(names)]))].map((algorithm) => ({
    setting,
    algorithm,
    axes: withOverrides(pairs, algorithm, overrides).map(([name, values]) =>
      readAxis(name, values, algorithm, algorithms),
    ),
  }));
}

export function readGrid(grid: Setting, algorithms: Catalogue, overrides: GridOverrides): GridEntry[] {
  const entries = grid.items().flatMap((item) => readEntry(item, algorithms, overrides));
  if (entries.length === 0) throw grid.error('`grid` is empty. Add an entry, such as `- algorithm: sa`.');
  const inGrid = entries.map(({ algorithm }) => algorithm);
  refuseUnusedOverrides(overrides, inGrid, algorithms);
  return entries;
}

/** Refuses a grid past the limits by counting it, before any of it is expanded. */
export function refuseLargeGrid(grid: Setting, entries: GridEntry[], instances: number, replicates: number): void {
  const sizes = entries.map(({ axes }) =>
    axes.reduce((size, { parts }) => size * (sumOf(parts.map(({ values }) => values.length)) || 1), instances),
  );
  const configurations = sumOf(sizes);
  for (const [count, limit, noun] of [
    [configurations, LIMITS.configurations, 'configuration'],
    [configurations * replicates, LIMITS.trials, 'trial'],
  ] as const) {
    if (count <= limit) continue;
    throw grid.error(
      `on ${counted(instances, 'instance')} with ${counted(replicates, 'replicate')}, the grid makes ` +
        `${counted(count, noun)}, past the limit of ${counted(limit, noun)}. Narrow it, or split the experiment.`,
    );
  }
}

function valuesOf({ name, parts }: Axis): Value[] {
  return parts.flatMap(({ setting, values }) =>
    Array.from({ length: values.length }, (_, index) => ({ name, value: values.at(index), setting })),
  );
}

/** The grid with its series written out. */
export function listGrid(grid: GridEntry[]): Record<string, string | ParameterValue[] | Between>[] {
  return grid.map(({ algorithm, axes }) => ({
    algorithm: algorithm.name,
    ...Object.fromEntries(axes.map((axis) => [axis.name, axis.range ?? valuesOf(axis).map(({ value }) => value)])),
  }));
}

/** Every combination with its defaults filled in. Within an entry, the last key changes fastest. */
export function expandGrid(grid: GridEntry[], objective: Objective): { algorithm: string; parameters: Parameters }[] {
  return grid.flatMap(({ setting, algorithm, axes }) =>
    axes
      .map(valuesOf)
      .reduce<Value[][]>((rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])), [[]])
      .map((row) => {
        try {
          const given = Object.fromEntries(row.map(({ name, value }) => [name, value]));
          return { algorithm: algorithm.name, parameters: resolveParameters(algorithm, given, objective) };
        } catch (error) {
          if (!(error instanceof ParameterError)) throw error;
          throw (row.find(({ name }) => name === error.parameter)?.setting ?? setting).error(error.message);
        }
      }),
  );
}
