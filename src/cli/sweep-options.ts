// Declares the options that several commands share, and parses their numbers, durations and sizes.
import type { Argv, Options } from 'yargs';
import type { Shard } from '../experiment/design.js';
import type { RunOptions } from '../experiment/options.js';

const SECONDS = new Map(Object.entries({ '': 1, ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86_400 }));
const MEGABYTES = new Map(Object.entries({ '': 1, m: 1, mb: 1, g: 1024, gb: 1024 }));

/** Converts "1h30m" to the base unit, or gives NaN. "1h30" is refused, since its 30 could be minutes or seconds. */
function parseAmount(text: string, units: Map<string, number>): number {
  const compact = text.toLowerCase().replaceAll(' ', '');
  const parts = [...compact.matchAll(/(\d+\.?\d*|\.\d+)([a-z]*)/g)];
  const isAllRead = parts.length > 0 && parts.map(([part]) => part).join('') === compact;
  if (!isAllRead || (parts.length > 1 && parts.some(([, , unit]) => unit === ''))) return Number.NaN;
  return parts.reduce((sum, [, count, unit]) => sum + Number(count) * (units.get(unit) ?? Number.NaN), 0);
}

/** Declares an option with one value. If the option is given twice, the last value counts. */
export function single<T>(describe: string, parse: (text: string) => T) {
  const coerce = (value: string | string[]): T => parse([value].flat().at(-1) as string);
  return { describe, type: 'string', requiresArg: true, coerce } satisfies Options;
}

/**
 * Declares an option that takes a whole number, such as 20000, 20_000 or 2e4. JavaScript would read "20.000" as twenty
 * and an empty text as zero, so both are refused here. The command checks the number's range.
 */
export function wholeNumber(flag: string, describe: string) {
  return single(describe, (text) => {
    const typed = String(text).trim();
    if (/^[-+]?\d{1,3}([., ]\d{3})+$/.test(typed))
      throw new Error(`${flag} is "${typed}", which looks like a number with a thousands separator. Write it without.`);
    return typed === '' ? Number.NaN : Number(typed.replace(/(?<=\d)_(?=\d)/g, ''));
  });
}

function amountParser(flag: string, units: Map<string, number>, examples: string): (text: string) => number {
  return (text) => {
    const value = parseAmount(text, units);
    if (Number.isNaN(value)) throw new Error(`${flag} must be like ${examples}, not "${text}".`);
    return value;
  };
}

export const duration = (flag: string): ((text: string) => number) =>
  amountParser(flag, SECONDS, '90s, 20m, 8h or 1h30m');

function parseShard(text: string): Shard {
  const match = /^(\d+)\/(\d+)$/.exec(text.trim());
  if (!match) throw new Error(`--shard must be K/N with K from 1 to N, such as 2/8, not "${text}".`);
  return { index: Number(match[1]), count: Number(match[2]) };
}

export const INSTANCE = {
  describe: 'An instance file, a real state such as mx:jalisco, or demo',
  type: 'string',
  demandOption: true,
} as const;
export const STATES_FOLDER = single('A folder of states, which mx: names then mean; nothing is downloaded', String);

export const OUT_IS_MISSING = '--out is missing. Name the results folder with --out, as in --out out/sweep.';

export const OPTIONS = {
  out: single('The results folder', String),
  data: single('The folder that instance paths are relative to, and that mx: names then mean', String),
  instances: {
    describe: "Instance files, names such as mx:jalisco, or demo, in place of the experiment's",
    type: 'string',
    array: true,
    requiresArg: true,
  },
  set: {
    describe: 'Give a parameter other values, in each algorithm that takes it: KEY=VALUE, with the value in YAML',
    type: 'string',
    requiresArg: true,
    coerce: (assignments: string | string[]): string[] => [assignments].flat(),
  },
  replicates: wholeNumber('--replicates', "Trials of each configuration, in place of the experiment's"),
  seed: wholeNumber('--seed', "The random seed, in place of the experiment's"),
  workers: wholeNumber('--workers', 'Threads to run trials on (default: one for each core)'),
  'max-time': single('Stop after this long, as with Ctrl-C: 90s, 20m, 8h', duration('--max-time')),
  'trial-time-limit': single('Fail a trial that runs for longer', duration('--trial-time-limit')),
  'trial-memory-limit': single(
    'Fail a trial that takes more memory: 500MB, 2GB',
    amountParser('--trial-memory-limit', MEGABYTES, '500MB or 2GB'),
  ),
  redis: single('Run the trials on `deslinde worker`s, through the Redis at this URL', String),
  'redis-timeout': single('Give up on a lost Redis after this long (default: 1m)', duration('--redis-timeout')),
  shard: single('Run only part K of N, beside the other parts: K/N', parseShard),
} as const;

/** The arguments that `withSweepOptions` parses. */
export type SweepArguments = Partial<Omit<RunOptions, 'signal' | 'onNotice' | 'onProgress'>> & { experiment: string };

/** Declares the experiment file and every option above but --shard. They parse to the names of RunOptions. */
export function withSweepOptions(yargs: Argv): Argv<SweepArguments> {
  const { shard: _, ...options } = OPTIONS;
  return yargs
    .positional('experiment', {
      describe: 'A YAML or JSON file, or a name that `deslinde experiments` lists',
      type: 'string',
      demandOption: true,
    })
    .options(options);
}
