import type { Assignment } from '../../model/problem.js';
import type { Random } from '../random.js';
import { type Candidate, compareRanks, NO_DIVISIONS } from './candidate.js';
import { recombine, redraw, restart } from './operators.js';
import type { Region } from './region.js';
import type { Search } from './search.js';

/** Plans closer than this, as a share of their district borders, count as versions of one. */
const SAME_PLAN = 0.15;
/** The chance of a plan from nothing: always, and on top of that while the population is not full. */
const RESTARTS = 0.1;
const EARLY_RESTARTS = 0.3;

/** A few distinct plans of one region, the best first. */
export class Population {
  readonly members: Candidate[];

  constructor(
    private readonly region: Region,
    private readonly capacity: number,
    members: readonly Candidate[] = [],
    private readonly allowance = NO_DIVISIONS,
  ) {
    this.members = [...members];
  }

  get best(): Candidate | undefined {
    return this.members[0];
  }

  /** Two parents, the better first, or none for a plan from nothing. */
  chooseParents(random: Random): Candidate[] {
    const { members } = this;
    if (members.length < 2 || random.uniform() < RESTARTS + EARLY_RESTARTS * (1 - members.length / this.capacity))
      return [];
    const first = Math.min(random.below(members.length), random.below(members.length));
    const second = (first + 1 + random.below(members.length - 1)) % members.length;
    return [members[Math.min(first, second)], members[Math.max(first, second)]];
  }

  /** A newcomer takes the place of the likest plan that it beats, which keeps the rest diverse. */
  admit(newcomer: Candidate): void {
    const { members } = this;
    const distances = members.map(({ plan }) => this.distance(plan, newcomer.plan));
    const beaten = members.map((member) => compareRanks(newcomer, member, this.allowance) < 0);
    if (distances.some((distance, place) => distance < SAME_PLAN && !beaten[place])) return;
    let likest = -1;
    distances.forEach((distance, place) => {
      if (beaten[place] && (likest < 0 || distance < distances[likest])) likest = place;
    });
    if (likest >= 0 && (members.length >= this.capacity || distances[likest] < SAME_PLAN)) members[likest] = newcomer;
    else if (members.length < this.capacity) members.push(newcomer);
    members.sort((x, y) => compareRanks(x, y, this.allowance));
  }

  /** Of the borders that either plan cuts, the share that only one does. */
  private distance(x: Assignment, y: Assignment): number {
    const { offsets, neighbours } = this.region.graph;
    let either = 0;
    let one = 0;
    for (let unit = 0; unit < x.length; unit++) {
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const inX = +(x[unit] !== x[neighbours[at]]);
        const inY = +(y[unit] !== y[neighbours[at]]);
        either += inX | inY;
        one += inX ^ inY;
      }
    }
    return one / either;
  }
}

/** Makes one new plan from what `chooseParents` gave. `watch` sees each step's outcome. */
export function breed(
  region: Region,
  parents: readonly Candidate[],
  search: Search,
  watch: (candidate: Candidate) => void = () => {},
): Candidate {
  let child = parents[0] ?? restart(region, search);
  if (parents[1]) child = recombine(region, child, parents[1], search);
  watch(child);
  const redraws = region.districts > 2 ? Math.ceil(region.districts / 2) : 0;
  for (let count = 0; count < redraws && search.left > 0; count++) {
    child = redraw(region, child, search);
    watch(child);
  }
  return child;
}
