// The one rule for "is there a winner?".
//
// The leader is picked on the very trials that test it, so any of k rivals could have been tested in its place. Holm's
// adjusted two-sided p is therefore multiplied by k / 2, which is Bonferroni's bound over every possible leader. The
// chance that a side which is truly the best, alone or not, is called beaten is then at most the contest's level.

import { probit } from 'simple-statistics';
import type { Budgets } from './budgets.js';
import { groupBy } from './collections.js';
import { type PairedSample, pairedTest } from './comparison.js';
import { holm, SIGNIFICANCE } from './statistics/holm.js';
import type { Entry } from './study.js';

/** More than this is of no practical use. */
export const MAX_REPLICATES = 1000;
const POWER = 0.8;

export interface Rival {
  /** The same on every instance. */
  key: string;
  /** What it competes for: itself, or its algorithm. A side is beaten only when all its rivals are. */
  side: string;
  /** A configuration that it can be named by. */
  entry: Entry;
  sample: PairedSample;
}

export interface Decision {
  /** `tie`: no block tells the unbeaten apart. `split`: the instances disagree. `open`: the evidence falls short. */
  outcome: 'winner' | 'tie' | 'unequal_budgets' | 'split' | 'open';
  leader: Rival;
  /** The best rival of each other side, by whether the leader is shown to be better. */
  beaten: Rival[];
  unbeaten: Rival[];
  /** Against the closest side, with every correction. */
  p?: number;
  budgets?: Budgets;
  /** The fewest blocks with which any side could be beaten. */
  fewest: number;
  /** Where it is open: about how many more replicates would settle it, if the differences are as large as they look. */
  more?: number;
}

export interface Terms {
  /** This contest's share of the significance level. */
  share: number;
  /** Where they differ. */
  budgets?: Budgets;
  /** Absent where more replicates give no more blocks. */
  blocksPerReplicate?: number;
}

/** `ranked` has the leader first, and two sides or more. */
export function decide(ranked: readonly Rival[], { share, budgets, blocksPerReplicate }: Terms): Decision {
  const [leader] = ranked;
  const sides = [...groupBy(ranked, ({ side }) => side).values()].slice(1);
  const others = sides.map(([best]) => best);
  const correction = ranked.length / 2 / share;
  // The lowest two-sided p of n pairs is 2 / 2^n.
  const fewest = Math.floor(Math.log2((2 * sides.length * correction) / SIGNIFICANCE)) + 1;
  const undecided = { leader, beaten: [], unbeaten: others, fewest };
  const isLikeLeader = ({ sample }: Rival): boolean =>
    sample.size === leader.sample.size && [...sample].every(([block, value]) => leader.sample.get(block) === value);
  if (others.every(isLikeLeader)) return { ...undecided, outcome: 'tie' };
  if (budgets) return { ...undecided, outcome: 'unequal_budgets', budgets };

  const tests = sides.map((own) => own.map(({ sample }) => pairedTest(sample, leader.sample)));
  const weakest = tests.map((own) => own.reduce((most, { p, z }) => Math.max(most, z > 0 ? p : 1), 0));
  const corrected = holm(weakest).map((p) => Math.min(1, p * correction));
  const beaten = others.filter((_, side) => corrected[side] < SIGNIFICANCE);
  const unbeaten = others.filter((_, side) => corrected[side] >= SIGNIFICANCE);
  const decided = { leader, beaten, unbeaten, fewest, p: corrected.reduce((x, y) => Math.max(x, y)) };
  if (unbeaten.length === 0) return { ...decided, outcome: 'winner' };
  if (unbeaten.every(isLikeLeader)) return { ...decided, outcome: 'tie' };
  if (!blocksPerReplicate) return { ...decided, outcome: 'open' };

  const wanted = probit(1 - SIGNIFICANCE / correction / unbeaten.length / 2) + probit(POWER);
  const lacking = tests
    .flatMap((own, side) => (corrected[side] < SIGNIFICANCE ? [] : own))
    .map(({ pairs, z }) => (z === 0 ? Infinity : Math.max(pairs * (wanted / z) ** 2, fewest) - pairs))
    .reduce((x, y) => Math.max(x, y), 1);
  const more = Number(Math.ceil(lacking / blocksPerReplicate).toPrecision(2));
  return { ...decided, outcome: 'open', more: more > MAX_REPLICATES ? Infinity : more };
}
