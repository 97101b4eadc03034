// What each swept parameter does, the others being equal.

import { groupBy } from '../../analysis/collections.js';
import type { Verdict } from '../../analysis/comparison.js';
import { effectsOf } from '../../analysis/effects.js';
import { formatLevel, type Level } from '../../analysis/factors.js';
import { type Study, standingsOf } from '../../analysis/study.js';
import { inWords } from '../../drawing/format.js';
import { type Finding, finding, isOrAre, onInstances } from './finding.js';

/** "L = 10 ranks best on 3 of 4 instances and L = 20 on 1". `levels` has a value once for each instance where it holds. */
function claim(factor: string, levels: Level[], predicate: (values: number) => string, instances: number): string {
  const counts = [...groupBy(levels, (level) => level)].sort((x, y) => y[1].length - x[1].length);
  const names = counts.map(([level]) => formatLevel(level));
  if (instances === 1) return `${factor} = ${inWords(names)} ${predicate(names.length)}`;
  const parts = counts.map(([, { length }], index) =>
    index === 0
      ? `${factor} = ${names[0]} ${predicate(1)}${onInstances(length, instances)}`
      : `${factor} = ${names[index]} on ${length}`,
  );
  return inWords(parts);
}

/** `effects` has the verdicts on the factor's values, instance by instance. */
export function worseValues(factor: string, effects: Verdict<Level>[][]): string {
  const worse = effects.flat().flatMap(({ rival, mark }) => (mark === 'worse' ? [rival] : []));
  if (worse.length === 0)
    return `No value is significantly worse than the best${effects.length > 1 ? ' on any one instance' : ''}.`;
  return `${claim(factor, worse, (values) => `${isOrAre(values)} significantly worse than the best`, effects.length)}.`;
}

function factorFindings(study: Study, algorithm: string, factor: string): Finding[] {
  const effects = effectsOf(study, algorithm, factor, standingsOf);
  const topic = `${factor} in ${algorithm}`;
  if (effects.length === 0) return [];
  const telling = effects.filter((verdicts) => verdicts.some(({ mark }) => mark !== 'best'));
  if (telling.length === 0) return finding(topic, 'All its values rank alike.');
  const winners = telling.map(([{ rival }]) => rival);
  return finding(
    topic,
    `Other parameters being equal, ${claim(factor, winners, () => 'ranks best', effects.length)}.`,
    worseValues(factor, effects),
    (factor === 'compactness_weight' || factor === 'sides') && `The ranking favours the instance's own ${factor}.`,
  );
}

/** Of every swept parameter but a. */
export function parameterFindings(study: Study): Finding[] {
  return [...study.factors].flatMap(([algorithm, factors]) =>
    factors.flatMap((factor) => (factor === 'a' ? [] : factorFindings(study, algorithm, factor))),
  );
}
