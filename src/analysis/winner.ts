// The one rule for "is there a winner?".
//
// The leader is picked on the very trials that test it, so any of k rivals could have been tested in its place. Holm's
// adjusted two-sided p is therefore multiplied by k / 2, which is Bonferroni's bound over every possible leader. The
// chance that a side which is truly the best, alone or not, is called beaten is then at most the contest's level.

import { probit } from 'simple-statistics';
import type { BudgetRange } from './budgets.js';
import { groupBy } from './collections.js';
import { type PairedSample, pairedTest } from './comparison.js';
import { holm, SIGNIFICANCE } from './statistics/holm.js';
import type { Entry } from './study.js';

/** If a contest would need more replicates than this, `more` is infinite. */
export const MAX_REPLICATES = 1000;
const POWER = 0.8;

export interface Rival {
  /** The same on every instance. */
  key: string;
  /** What the contest is about: the rival itself, or its algorithm. A side is beaten only when all its rivals are. */
  side: string;
  /** A configuration that it can be named by. */
  entry: Entry;
  sample: PairedSample;
}

/** How a table shows a side: `best` leads, `worse` is beaten by the leader, and `tied` is not. */
export type Mark = 'best' | 'tied' | 'worse';

export interface Decision {
  /**
   * - `winner`: the leader beats every other side.
   * - `tie`: the sides that it does not beat have the same results as the leader.
   * - `open`: the evidence falls short.
   * - `split`: the instances disagree.
   * - `unequal_budgets`, `not_judged`: no test is made, because the budgets or the objectives differ.
   */
  outcome: 'winner' | 'tie' | 'open' | 'split' | 'unequal_budgets' | 'not_judged';
  leader: Rival;
  /** The best rival of each other side, by whether the leader is shown to be better. */
  beaten: Rival[];
  unbeaten: Rival[];
  /** The p of the leader against each other side, with every correction. */
  pValues: ReadonlyMap<string, number>;
  /** The largest of `pValues`. */
  p?: number;
  /** The factor on Holm's p that allows for the choice of the leader and for the report's other contests. */
  correction: number;
  /** The range of the budgets, where they differ. */
  budgets?: BudgetRange;
  /** The fewest blocks with which any side could be beaten. */
  fewest: number;
  /** About how many more replicates would settle an open contest, if the differences are as large as they look. */
  more?: number;
}

export interface ContestTerms {
  /** This contest's share of the significance level. */
  share: number;
  /** False where cost favours some rivals, because they search under another objective. */
  canBeJudged: boolean;
  /** The range of the budgets, where they differ. */
  budgets?: BudgetRange;
  /** This is absent where more replicates give no more blocks. */
  blocksPerReplicate?: number;
}

export const isTested = ({ outcome }: Decision): boolean => outcome !== 'not_judged' && outcome !== 'unequal_budgets';

/** Whether no result at all could have been significant. */
export const hasTooFewBlocks = ({ leader, fewest }: Decision): boolean => leader.sample.size < fewest;

const haveSameResults = ({ sample: first }: Rival, { sample: second }: Rival): boolean =>
  first.size === second.size && [...first].every(([block, value]) => second.get(block) === value);

/** The marks of a contest's sides. Every table takes its marks from here, so none can contradict a verdict. */
export function marksOf(decision: Decision | undefined): Map<string, Mark> {
  if (!decision || decision.outcome === 'not_judged') return new Map();
  const { leader, beaten, unbeaten } = decision;
  const marks = new Map<string, Mark>([[leader.side, 'best']]);
  if (!isTested(decision)) return marks;
  for (const rival of unbeaten) marks.set(rival.side, haveSameResults(rival, leader) ? 'best' : 'tied');
  for (const { side } of beaten) marks.set(side, 'worse');
  return marks;
}

/**
 * The sides that an unbeaten rival is shown to beat, in a contest with one rival on each side. The correction already
 * allows for any rival being tested as the leader. A side that the leader does not beat is never among them.
 */
export function beatenBy(rival: Rival, { leader, beaten, unbeaten, correction }: Decision): Rival[] {
  const others = [leader, ...unbeaten, ...beaten].filter((other) => other !== rival);
  const tests = others.map(({ sample }) => pairedTest(sample, rival.sample));
  const adjusted = holm(tests.map(({ p, z }) => (z > 0 ? p : 1)));
  return others.filter((other, index) => beaten.includes(other) && adjusted[index] * correction < SIGNIFICANCE);
}

/** `ranked` has the leader first, and two sides or more. */
export function decide(ranked: readonly Rival[], terms: ContestTerms): Decision {
  const { share, canBeJudged, budgets, blocksPerReplicate } = terms;
  const [leader] = ranked;
  const sides = [...groupBy(ranked, ({ side }) => side).values()].slice(1);
  const others = sides.map(([best]) => best);
  const correction = ranked.length / 2 / share;
  // The lowest two-sided p of n pairs is 2 / 2^n.
  const fewest = Math.floor(Math.log2((2 * sides.length * correction) / SIGNIFICANCE)) + 1;
  const undecided = { leader, beaten: [], unbeaten: others, pValues: new Map(), correction, fewest };
  const isLikeLeader = (rival: Rival): boolean => haveSameResults(rival, leader);
  if (!canBeJudged) return { ...undecided, outcome: 'not_judged' };
  if (others.every(isLikeLeader)) return { ...undecided, outcome: 'tie' };
  if (budgets) return { ...undecided, outcome: 'unequal_budgets', budgets };

  const tests = sides.map((own) => own.map(({ sample }) => pairedTest(sample, leader.sample)));
  const weakest = tests.map((own) => own.reduce((most, { p, z }) => Math.max(most, z > 0 ? p : 1), 0));
  const corrected = holm(weakest).map((p) => Math.min(1, p * correction));
  const beaten = others.filter((_, side) => corrected[side] < SIGNIFICANCE);
  const unbeaten = others.filter((_, side) => corrected[side] >= SIGNIFICANCE);
  const pValues = new Map(others.map(({ side }, index) => [side, corrected[index]]));
  const decided = { ...undecided, beaten, unbeaten, pValues, p: corrected.reduce((x, y) => Math.max(x, y)) };
  if (unbeaten.length === 0) return { ...decided, outcome: 'winner' };
  if (unbeaten.every(isLikeLeader)) return { ...decided, outcome: 'tie' };
  if (!blocksPerReplicate) return { ...decided, outcome: 'open' };

  // z grows as the root of the pairs, so this many more pairs would bring each z up to the one that is needed.
  const wanted = probit(1 - SIGNIFICANCE / correction / unbeaten.length / 2) + probit(POWER);
  const lacking = tests
    .flatMap((own, side) => (corrected[side] < SIGNIFICANCE ? [] : own))
    .map(({ pairs, z }) => (z === 0 ? Infinity : Math.max(pairs * (wanted / z) ** 2, fewest) - pairs))
    .reduce((x, y) => Math.max(x, y), 1);
  const more = Number(Math.ceil(lacking / blocksPerReplicate).toPrecision(2));
  return { ...decided, outcome: 'open', more: more > MAX_REPLICATES ? Infinity : more };
}
