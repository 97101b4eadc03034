// A Pareto front: the points that no other point beats in exceptions, fractions and f at once.

import type { DivisionCounts } from '../model/divisions.js';
import { costTie } from '../search/kernel/multilevel/pareto-archive.js';
import { isWithin, type ParetoPoint } from '../search/multilevel/ranking.js';

export class ParetoFront<Member extends ParetoPoint> {
  /** The fewest exceptions come first, and then the fewest fractions. Any change makes a new array. */
  members: Member[] = [];

  constructor(members: Iterable<Member> = []) {
    for (const member of members) this.offer(member);
  }

  /** Whether no member is at least as good as the point. */
  admits(point: ParetoPoint): boolean {
    const highestTie = point.cost + costTie(point.cost);
    return !this.members.some((member) => member.cost <= highestTie && isWithin(member, point));
  }

  offer(newcomer: Member): void {
    if (!this.admits(newcomer)) return;
    const lowestBeaten = newcomer.cost - costTie(newcomer.cost);
    const unbeaten = this.members.filter((member) => member.cost < lowestBeaten || !isWithin(newcomer, member));
    this.members = [...unbeaten, newcomer].sort((x, y) => x.exceptions - y.exceptions || x.fractions - y.fractions);
  }
}

/** A front of up to `KEPT_WHOLE` points is never pruned, and no front keeps more than `MOST_POINTS`. */
const KEPT_WHOLE = 40;
const MOST_POINTS = 150;
/** On a long front, each further exception or fraction must lower f by this share. */
export const LEAST_GAIN = 0.001;

/** Drops from a long front the points whose further divisions gain too little. `kept` stays in any case. */
export function pruned<Member extends ParetoPoint>(members: Member[], kept?: Member): Member[] {
  const divisions = ({ exceptions, fractions }: DivisionCounts): number => exceptions + fractions;
  const left = new Set(members);
  for (const member of members.toSorted((x, y) => divisions(y) - divisions(x))) {
    if (left.size <= KEPT_WHOLE) break;
    const gainsLittleOver = (other: Member): boolean =>
      isWithin(other, member) &&
      other.cost - member.cost < LEAST_GAIN * member.cost * (divisions(member) - divisions(other));
    if (member !== kept && (left.size > MOST_POINTS || members.some(gainsLittleOver))) left.delete(member);
  }
  return [...left];
}

/** The user is told of a plan that saves this share of f. */
const NOTABLE_SAVING = 0.1;

/**
 * The first point that costs much less than the front's first, for one more divided municipality. That is at most one
 * more exception and two more fractions.
 */
export function cheaperNeighbour([first, ...others]: readonly ParetoPoint[]): ParetoPoint | undefined {
  return others.find(
    (other) =>
      isWithin(other, { exceptions: first.exceptions + 1, fractions: first.fractions + 2 }) &&
      other.cost <= (1 - NOTABLE_SAVING) * first.cost,
  );
}

/** The front of all ways to take one point from each list and add them up. `picks` are the points that were taken. */
export function sumFronts<Part extends ParetoPoint>(
  lists: readonly (readonly Part[])[],
): (ParetoPoint & { picks: Part[] })[] {
  let sums = [{ exceptions: 0, fractions: 0, cost: 0, picks: [] as Part[] }];
  for (const list of lists) {
    const front = new ParetoFront<(typeof sums)[number]>();
    for (const { exceptions, fractions, cost, picks } of sums) {
      for (const part of list) {
        const sum = {
          exceptions: exceptions + part.exceptions,
          fractions: fractions + part.fractions,
          cost: cost + part.cost,
        };
        if (front.admits(sum)) front.offer({ ...sum, picks: [...picks, part] });
      }
    }
    sums = front.members;
  }
  return sums;
}
