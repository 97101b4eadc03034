// Orders the configurations of one instance. The order alone names no winner: winner.ts decides which of the
// differences are significant.

import { ascending, SUMMARIES, type SummaryName } from '../experiment/statistics.js';
import { type FriedmanTest, friedmanTest } from './statistics/friedman.js';
import { holm, SIGNIFICANCE } from './statistics/holm.js';
import { varghaDelaney } from './statistics/ranks.js';
import { type SignedRankTest, signedRankTest } from './statistics/wilcoxon.js';

/** One value for each replicate, the lower the better. A replicate has the same seed in every configuration. */
export type PairedSample = ReadonlyMap<number, number>;

export interface Placing<Rival> {
  rival: Rival;
  /** The place, from 0 for the best. Rivals with equal summaries share one. */
  place: number;
  /** The comparison with the first. `a12` is the chance that a trial of the first beats one of this rival. */
  test?: { pairs: number; p: number; adjusted: number; a12: number };
}

export function pairedTest(sample: PairedSample, control: PairedSample): SignedRankTest & { pairs: number } {
  const differences = [...sample].flatMap(([replicate, value]) => {
    const other = control.get(replicate);
    return other === undefined ? [] : [value - other];
  });
  return { pairs: differences.length, ...signedRankTest(differences) };
}

/**
 * Orders the rivals of one instance by a summary of their samples, and tests each against the best, by Wilcoxon's test
 * on the seeds that both have, with Holm's correction.
 *
 * A rival without values is left out. One with under half as many values as another comes last, so that a lucky first
 * trial does not win. A rival with fewer faults than the leader takes first place, unless it is significantly worse.
 */
export function rankRivals<Rival>(
  rivals: readonly Rival[],
  sampleOf: (rival: Rival) => PairedSample,
  summary: SummaryName,
  faultsOf: (rival: Rival) => number = () => 0,
): Placing<Rival>[] {
  const samples = rivals.map((rival) => ({ rival, sample: sampleOf(rival) })).filter(({ sample }) => sample.size > 0);
  if (samples.length === 0) return [];
  const largest = samples.reduce((most, { sample }) => Math.max(most, sample.size), 0);
  const scored = samples.map(({ rival, sample }) => {
    const values = ascending([...sample.values()]);
    const hasFewTrials = Number(2 * sample.size < largest);
    return { rival, sample, values, hasFewTrials, score: SUMMARIES[summary](values), mean: SUMMARIES.mean(values) };
  });
  type Scored = (typeof scored)[number];
  const order = (x: Scored, y: Scored): number =>
    x.hasFewTrials - y.hasFewTrials || x.score - y.score || x.mean - y.mean;
  const [leader] = scored.sort(order);
  const safer = scored
    .filter(({ rival, hasFewTrials }) => !hasFewTrials && faultsOf(rival) < faultsOf(leader.rival))
    .sort((x, y) => faultsOf(x.rival) - faultsOf(y.rival));
  const best = safer.find(({ sample }) => !isWorse(pairedTest(sample, leader.sample))) ?? leader;
  const equals = scored.filter((other) => other !== best && order(other, best) === 0);
  const others = [...equals, ...scored.filter((other) => order(other, best) !== 0)];

  const tests = others.map(({ sample }) => pairedTest(sample, best.sample));
  const adjusted = holm(tests.map(({ p }) => p));
  let place = 0;
  const placings = others.map((other, index): Placing<Rival> => {
    const { pairs, p } = tests[index];
    if (order(other, others[index - 1] ?? best) !== 0) place++;
    const test = { pairs, p, adjusted: adjusted[index], a12: varghaDelaney(other.values, best.values) };
    return { rival: other.rival, place, test };
  });
  return [{ rival: best.rival, place: 0 }, ...placings];
}

function isWorse({ p, direction }: Pick<SignedRankTest, 'p' | 'direction'>): boolean {
  return p < SIGNIFICANCE && direction > 0;
}

/** A row of values for each replicate that all the samples have. */
export function completeBlocks(samples: readonly PairedSample[]): Map<number, number[]> {
  const shared = [...(samples[0]?.keys() ?? [])].filter((replicate) =>
    samples.every((sample) => sample.has(replicate)),
  );
  return new Map(shared.map((replicate) => [replicate, samples.map((sample) => sample.get(replicate) as number)]));
}

/** Friedman's test with seeds as blocks. It needs two samples and two seeds. */
export function friedmanOverSeeds(samples: readonly PairedSample[]): FriedmanTest | undefined {
  const blocks = [...completeBlocks(samples).values()];
  return samples.length > 1 && blocks.length > 1 ? friedmanTest(blocks) : undefined;
}
