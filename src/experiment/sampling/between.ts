import { didYouMean } from '../../files/names.js';
import type { Setting } from '../../files/settings/settings.js';
import type { Parameter } from '../../search/parameters.js';

/** A range that `tune` samples, both ends included. */
export interface Between {
  between: [low: number, high: number];
  log: boolean;
  whole: boolean;
}

export const BETWEEN_KEYS = ['between', 'log', 'whole'] as const;

/** A misspelt `between` counts too, so that its error lists the keys of a range and not those of a series. */
export function isBetween(setting: Setting): boolean {
  const isBetweenKey = ([key]: [string, Setting]): boolean => key === 'between' || didYouMean(key, ['between']) !== '';
  return setting.kind === 'map' && setting.entries().some(isBetweenKey);
}

function readBoolean(setting: Setting | undefined): boolean | undefined {
  const value = setting?.kind === 'scalar' ? setting.scalar() : undefined;
  if (setting && typeof value !== 'boolean') throw setting.mustBe('true or false');
  return value as boolean | undefined;
}

/** A plug-in's parameter may declare no type. It is then whole if its default and both ends are written as whole. */
function looksWhole({ accepts, default: fallback }: Parameter, ends: Setting[]): boolean {
  const isUntyped = accepts(-Number.MAX_VALUE) && accepts(Number.MAX_VALUE);
  const isWritten = (end: Setting): boolean => Number.isInteger(end.number()) && !end.text().includes('.');
  return isUntyped && Number.isInteger(fallback) && ends.every(isWritten);
}

/** Reads `{ between: [low, high], log, whole }`. */
export function readBetween(name: string, setting: Setting, parameter: Parameter): Between {
  if (setting.kind === 'list') {
    throw setting.error(
      `\`${name}\` has a range inside a list. Give the range alone, and the rest in another grid entry.`,
    );
  }
  setting.entries(BETWEEN_KEYS);
  const pair = setting.require('between', 'the two ends');
  const ends = pair.items();
  if (ends.length !== 2) throw pair.error('`between` must be the two ends of the range, such as [0.8, 0.999].');
  const [low, high] = ends.map((end) => end.number('two finite numbers'));
  if (low === high) throw pair.error(`both ends of the range are ${low}. Part them, or write \`${name}: ${low}\`.`);
  if (low > high) throw pair.error(`the lower end comes first. Write \`between: [${high}, ${low}]\`.`);
  const refused = ends.find((end) => !parameter.accepts(end.number()));
  if (refused) {
    throw refused.error(`${name} must be ${parameter.expected}, so its range cannot end at ${refused.number()}.`);
  }
  const log = readBoolean(setting.get('log')) ?? false;
  if (log && low <= 0) {
    throw setting.error(`\`log: true\` needs both ends above 0, and one is ${low}. Raise it, or remove \`log\`.`);
  }
  if (!Number.isFinite(log ? high / low : high - low)) throw pair.error('the range is too wide to sample. Narrow it.');

  const onlyWhole = [low, high].every(Number.isInteger) && !parameter.accepts(low + 0.5);
  const whole = readBoolean(setting.get('whole')) ?? (onlyWhole || looksWhole(parameter, ends));
  if (onlyWhole && !whole) throw setting.error(`${name} must be ${parameter.expected}. Remove \`whole: false\`.`);
  if (whole && ![low, high].every(Number.isInteger)) {
    throw setting.error(`\`whole: true\` needs whole ends, not ${low} and ${high}.`);
  }
  return { between: [low, high], log, whole };
}
