// The calibration of a, judged as the document judges it.

import { distinct, groupBy, spaced, total } from '../../analysis/collections.js';
import { effectsOf } from '../../analysis/effects.js';
import { formatSettings, type Level, levelsOf } from '../../analysis/factors.js';
import { type Entry, outOfRangeOf, type Study } from '../../analysis/study.js';
import { inWords, outOf } from '../../drawing/format.js';
import { counted } from '../../model/words.js';
import { type Finding, finding } from './finding.js';
import { worseValues } from './parameters.js';

const MOST_SETTINGS = 3;
const MOST_VALUES = 6;

function countsByExponent(entries: Entry[]): { a: Level; out: number; all: number }[] {
  const byValue = groupBy(entries, ({ parameters }) => parameters.a as Level);
  return levelsOf(entries, 'a').map((a) => {
    const own = byValue.get(a) ?? [];
    return { a, out: total(own, ({ outOfRange }) => outOfRange), all: total(own, ({ finished }) => finished.length) };
  });
}

/** The document's question: from which a on is every district in range? */
function exponentVerdict(entries: Entry[]): string {
  const counts = countsByExponent(entries);
  const lastOut = counts.findLastIndex(({ out }) => out > 0);
  if (lastOut < 0) return 'No trial is out of range at any a, so these results favour no value.';
  if (lastOut + 1 < counts.length) return `From a = ${counts[lastOut + 1].a} up, no trial is out of range.`;
  const fewest = counts.reduce((best, count) => (count.out / count.all <= best.out / best.all ? count : best));
  const last = counts[lastOut];
  const troubled = entries.filter(({ parameters, outOfRange }) => parameters.a === last.a && outOfRange > 0);
  const where = inWords(distinct(troubled.map(({ instance }) => instance)));
  const least =
    fewest === last
      ? ', though no lower value leaves fewer'
      : `; a = ${fewest.a} leaves the fewest, ${outOf(fewest.out, fewest.all)}`;
  return `Even a = ${last.a} leaves ${outOf(last.out, last.all)} trials out of range (on ${where})${least}.`;
}

function countsSentence(entries: Entry[], setting: string): string {
  const counts = spaced(countsByExponent(entries), MOST_VALUES);
  const list = (items: unknown[]): string => inWords(items.map(String));
  const shares = counts.every(({ all }) => all === counts[0].all)
    ? `${list(counts.map(({ out }) => out))} of ${counted(counts[0].all, 'trial')}`
    : `${list(counts.map(({ out, all }) => outOf(out, all)))} trials`;
  return `${setting ? `With ${setting}: ` : ''}a = ${list(counts.map(({ a }) => a))} leave${counts.length > 1 ? '' : 's'} ${shares} out of range.`;
}

function exponentDetails(study: Study, entries: Entry[]): Finding[] {
  const { algorithm } = entries[0];
  if (!entries.some(({ outOfRange }) => outOfRange > 0))
    return finding(`a in ${algorithm}`, 'No trial is out of range.');
  const others = study.factors.get(algorithm)?.filter((name) => name !== 'a') ?? [];
  const settings = [...groupBy(entries, (entry) => formatSettings(entry, others))];
  const counts =
    settings.length <= MOST_SETTINGS
      ? settings.map(([setting, own]) => countsSentence(own, setting))
      : [countsSentence(entries, `all values of ${inWords(others)}`)];
  return finding(`a in ${algorithm}`, ...counts, worseValues('a', effectsOf(study, algorithm, 'a', outOfRangeOf)));
}

export function exponentFindings(study: Study): Finding[] {
  const entries = study.entries.filter(
    ({ algorithm, finished }) => finished.length > 0 && study.factors.get(algorithm)?.includes('a'),
  );
  if (entries.length === 0) return [];
  const anyOut = entries.some(({ outOfRange }) => outOfRange > 0);
  const byAlgorithm = anyOut ? [...groupBy(entries, ({ algorithm }) => algorithm).values()] : [];
  return [
    ...finding(
      'The exponent a',
      exponentVerdict(entries),
      "The exponent is judged by the trials with a district out of range, and not by cost, which favours the instance's own a.",
      anyOut && study.instances.length > 1 && 'The counts add up all instances; the tests are made within each.',
    ),
    ...byAlgorithm.flatMap((own) => exponentDetails(study, own)),
  ];
}
