// Which configuration and which algorithm is best, and how sure that is.

import type { OverallRanking } from '../../analysis/across.js';
import { groupBy } from '../../analysis/collections.js';
import type { Verdict } from '../../analysis/comparison.js';
import { type Factors, nameOf } from '../../analysis/factors.js';
import { SIGNIFICANCE } from '../../analysis/statistics/holm.js';
import { medianInterval } from '../../analysis/statistics/intervals.js';
import { ascending, median } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry, type InstanceStudy, type Study } from '../../analysis/study.js';
import { formatCost, inWords, outOf, stateP } from '../../drawing/format.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';
import { counted } from '../../model/words.js';
import { type Finding, finding, isOrAre, onInstances } from './finding.js';

function figuresOf(entry: Entry): string {
  const costs = ascending(costsOf(entry));
  if (costs.length === 0) return 'no finished trial';
  if (costs.length === 1)
    return `one finished trial, of cost ${formatCost(costs[0])} and ${entry.outOfRange ? 'out of' : 'in'} range`;
  const interval = medianInterval(costs).map(formatCost).join(' to ');
  return `a median cost of ${formatCost(median(costs))} (95% interval ${interval}) and ${outOf(entry.outOfRange, costs.length)} trials out of range`;
}

/** How the rest stand against the best. */
function theOthers(others: { label: string; mark: string }[]): string {
  const close = others.filter(({ mark }) => mark !== 'worse').map(({ label }) => label);
  const worse = others.length - close.length;
  if (others.length === 1) return `${others[0].label} is ${worse ? '' : 'not '}significantly worse.`;
  if (worse === 0) return `None of the other ${counted(others.length, 'configuration')} is significantly worse.`;
  if (close.length === 0) return `All ${counted(worse, 'other configuration')} are significantly worse.`;
  const rest = close.length > 3 ? `the remaining ${close.length}` : inWords(close);
  return `Of the other ${counted(others.length, 'configuration')}, ${worse} ${isOrAre(worse)} significantly worse; ${rest} ${isOrAre(close.length)} not.`;
}

function friedmanSentence(p: number, blocks: string): string {
  return `Friedman's test, with ${blocks} as blocks, ${p < SIGNIFICANCE ? 'shows' : 'does not show'} that the configurations differ (${stateP(p)}).`;
}

/** Of an instance with a finished trial. */
export function instanceSentences({ name, ranking: [{ rival }, ...others], friedman }: InstanceStudy): string[] {
  if (others.length === 0) return [`On ${name}, ${rival.label} has ${figuresOf(rival)}.`];
  return [
    `On ${name}, the best configuration is ${rival.label}, with ${figuresOf(rival)}.`,
    theOthers(others.map(({ rival: { label }, mark }) => ({ label, mark }))),
    ...(friedman ? [friedmanSentence(friedman.p, counted(friedman.blocks, 'seed'))] : []),
  ];
}

export function bestFindings(study: Study, overall: OverallRanking | undefined): Finding[] {
  if (!overall) {
    const ranked = study.instances.filter(({ ranking }) => ranking.length > 0);
    const topic = ranked.some(({ ranking }) => ranking.length > 1) ? 'Best configuration' : 'Result';
    return finding(
      topic,
      ...ranked.slice(0, 4).flatMap(instanceSentences),
      ranked.length > 4 && 'The tables have the other instances.',
    );
  }
  const { friedman, places } = overall;
  const [best, ...others] = places.map((place) => ({ ...place, label: place.entries[0].label }));
  const wins =
    best.wins > 0
      ? `and is the best${onInstances(best.wins, friedman.blocks)}`
      : 'though it is not the best on any one';
  return finding(
    'Best configuration',
    `Across ${counted(friedman.blocks, 'instance')}, ${best.label} has the best mean rank (${best.meanRank.toFixed(2)} of ${places.length}), ${wins}.`,
    theOthers(others),
    friedmanSentence(friedman.p, 'instances'),
  );
}

/** How a measure of the first of each pair typically stands to that of the second. */
function typicalRatio(pairs: Entry[][], measure: 'reference_objective' | 'seconds'): number | undefined {
  const medianOf = ({ finished }: Entry): number =>
    finished.length > 0 ? median(finished.map((trial) => trial[measure])) : 0;
  const ratios = pairs.map((pair) => pair.map(medianOf)).flatMap(([x, y]) => (x > 0 && y > 0 ? [x / y] : []));
  return ratios.length > 0 ? median(ratios) : undefined;
}

/** One algorithm against the winner, on the instances that the winner won. */
function defeatSentence(duels: (Verdict<Entry> & { winner: Entry })[]): string {
  const clear = duels.filter(({ mark }) => mark === 'worse').length;
  const where = duels.length > 1 && clear > 0 ? ` on ${clear === duels.length ? 'each' : clear} of them` : '';
  const verdict = `${duels[0].rival.algorithm} is ${clear > 0 ? '' : 'not '}significantly worse${where}`;
  const pairs = duels.map(({ rival, winner }) => [rival, winner]);
  const [cost, time] = [typicalRatio(pairs, 'reference_objective'), typicalRatio(pairs, 'seconds')];
  if (!cost || !time) return `${verdict}.`;
  const gap = `${Math.abs(100 * (cost - 1)).toFixed(1)}% ${cost < 1 ? 'lower' : 'higher'}`;
  return `${verdict}: its median cost is ${duels.length > 1 ? 'typically ' : ''}${gap}, in ${Number(time.toPrecision(2))} times the time.`;
}

export function algorithmFindings(study: Study): Finding[] {
  const contests = study.instances.map(({ champions }) => champions).filter(({ length }) => length > 1);
  const winners = [...groupBy(contests, ([{ rival }]) => rival.algorithm)].sort((x, y) => y[1].length - x[1].length);
  const sentences = winners.flatMap(([winner, won]) => {
    const duels = won.flatMap(([best, ...others]) => others.map((verdict) => ({ ...verdict, winner: best.rival })));
    const defeats = [...groupBy(duels, ({ rival }) => rival.algorithm).values()].map(defeatSentence);
    const tied = won.every(([, { mark }]) => mark === 'best');
    return [`${winner} comes ${tied ? 'joint ' : ''}first${onInstances(won.length, contests.length)}.`, ...defeats];
  });
  return finding(
    'Algorithms',
    sentences.length > 0 && study.allFactors.length > 0 && 'Each is taken at its best configuration.',
    ...sentences,
  );
}

const ENDINGS: Record<RaceRecord['end'], string> = {
  decided: 'It ended with one configuration left.',
  replicates: 'It ended when the replicates ran out.',
  budget: 'It ended when its budget was spent.',
  stopped: 'It was stopped early: run the same `deslinde tune` again to finish it.',
};

export function raceSentences({ candidates, trials, sweep_trials, end }: RaceRecord, factors: Factors): string[] {
  const left = candidates.filter(({ outcome }) => outcome !== 'dropped');
  const others =
    left.length > 1
      ? `, the best of the ${left.length} survivors by range and median cost; the race could not show the others to be worse`
      : '';
  return [
    `The race dropped ${outOf(candidates.length - left.length, candidates.length)} configurations, using ${outOf(trials, sweep_trials)} trials of the full sweep (${Math.round((100 * trials) / sweep_trials)}%).`,
    ENDINGS[end],
    ...(left[0].outcome === 'winner' ? [`The winner is ${nameOf(left[0], factors)}${others}.`] : []),
  ];
}
