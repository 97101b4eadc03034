import { type Counts, costTie, isWithin } from './candidate.js';

export interface Point extends Counts {
  cost: number;
}

/** The points that no other beats in exceptions, fractions and cost at once, the fewest exceptions and fractions first. */
export class Front<Member extends Point> {
  members: Member[] = [];

  constructor(members: Iterable<Member> = []) {
    for (const member of members) this.offer(member);
  }

  admits(counts: Counts, cost: number): boolean {
    const tie = cost + costTie(cost);
    for (const member of this.members) if (member.cost <= tie && isWithin(member, counts)) return false;
    return true;
  }

  offer(newcomer: Member): boolean {
    if (!this.admits(newcomer, newcomer.cost)) return false;
    const tie = newcomer.cost - costTie(newcomer.cost);
    this.members = this.members.filter((member) => member.cost < tie || !isWithin(newcomer, member));
    this.members.push(newcomer);
    this.members.sort((x, y) => x.exceptions - y.exceptions || x.fractions - y.fractions);
    return true;
  }
}

/** A front of up to so many points is kept whole. */
const LONG = 40;
const LONGEST = 150;
/** On a long front, a division must lower f by this share. */
const LEAST_GAIN = 0.001;

/** Ends a long front where more divisions no longer pay. `kept` stays in any case. */
export function withoutIdle<Member extends Point>(members: Member[], kept?: Member): Member[] {
  const divisions = ({ exceptions, fractions }: Counts): number => exceptions + fractions;
  const left = new Set(members);
  for (const member of [...members].sort((x, y) => divisions(y) - divisions(x))) {
    if (left.size <= LONG) break;
    const isMatchedBy = (other: Member): boolean =>
      isWithin(other, member) &&
      other.cost - member.cost < LEAST_GAIN * member.cost * (divisions(member) - divisions(other));
    if (member !== kept && (left.size > LONGEST || members.some(isMatchedBy))) left.delete(member);
  }
  return [...left];
}

/** A saving of this share of f is worth telling of. */
const MUCH_LOWER = 0.1;

/** The first point that costs much less than the front's first, for one more divided municipality: up to two fractions. */
export function cheaperNeighbour([first, ...others]: readonly Point[]): Point | undefined {
  return others.find(
    (other) =>
      isWithin(other, { exceptions: first.exceptions + 1, fractions: first.fractions + 2 }) &&
      other.cost <= (1 - MUCH_LOWER) * first.cost,
  );
}

/** The front of all ways to take one point from each list. `picks` are the points taken. */
export function sumFronts<Part extends Point>(lists: readonly (readonly Part[])[]): (Point & { picks: Part[] })[] {
  let sums = [{ exceptions: 0, fractions: 0, cost: 0, picks: [] as Part[] }];
  for (const list of lists) {
    const front = new Front<(typeof sums)[number]>();
    for (const { exceptions, fractions, cost, picks } of sums) {
      for (const part of list) {
        const counts = { exceptions: exceptions + part.exceptions, fractions: fractions + part.fractions };
        if (front.admits(counts, cost + part.cost))
          front.offer({ ...counts, cost: cost + part.cost, picks: [...picks, part] });
      }
    }
    sums = front.members;
  }
  return sums;
}
