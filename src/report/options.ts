import type { Target } from '../drawing/charts/progress.js';
import type { Results } from '../experiment/results.js';
import { didYouMean, quoted } from '../files/names.js';
import { InputError } from '../model/errors.js';
import { listSome } from '../model/words.js';
import type { Layout } from './tables/pivot.js';

export interface ReportOptions extends Layout {
  /** By name. The default is all. */
  instances?: string[];
  /** Of the target charts: a cost, or a margin over the lowest cost in range, such as "5%". */
  target?: number | string;
  /** Hears each caution that the page opens with. */
  onNotice?(message: string): void;
}

export function selectInstances(results: Results, names: string[] | undefined): Results {
  if (!names?.length) return results;
  const known = results.instances.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `--instances: these results have no instance named ${quoted(unknown)}.${didYouMean(unknown, known)} They have ${listSome(known, 12)}.`,
    );
  }
  const wanted = new Set(names);
  return {
    ...results,
    instances: results.instances.filter(({ name }) => wanted.has(name)),
    configurations: results.configurations.filter(({ instance }) => wanted.has(instance)),
  };
}

export function parseTarget(target: ReportOptions['target'], instances: number): Target | undefined {
  if (target === undefined) return undefined;
  const [, digits, percent] = /^(.+?)\s*(%?)$/.exec(String(target).trim()) ?? [];
  const value = Number(digits);
  if (!Number.isFinite(value) || (percent && value < 0)) {
    throw new InputError(
      `--target must be a cost, such as 11.5, or a margin over the lowest cost, such as 5%, not "${target}".`,
    );
  }
  if (percent) return { above: value / 100 };
  if (instances > 1)
    throw new InputError(
      '--target: one cost cannot suit several instances. Give a margin such as 5%, or choose one with --instances.',
    );
  return { cost: value };
}
