import type { DivisionCounts } from '../../model/divisions.js';
import type { Assignment } from '../../model/problem.js';
import type { Random } from '../random.js';
import { compareRanks, type RankedPlan } from './ranking.js';
import type { Region } from './region.js';

export const POPULATION_SIZE = 8;
/** Two plans count as versions of one if they differ in less than this share of their district borders. */
const SAME_PLAN = 0.15;
/** The chance that a child is made from scratch, with no parents. */
const FROM_SCRATCH_CHANCE = 0.1;
/** This is added to that chance for an empty population, and less of it as the population fills. */
const EARLY_FROM_SCRATCH_CHANCE = 0.3;

/** A few distinct plans of one region, the best first. */
export class Population {
  members: RankedPlan[];

  constructor(
    private readonly region: Region,
    private readonly capacity: number,
    private readonly limits: DivisionCounts,
    members: readonly RankedPlan[] = [],
  ) {
    this.members = [...members];
  }

  get best(): RankedPlan | undefined {
    return this.members[0];
  }

  /** Returns two parents, the better first, or none for a child made from scratch. */
  drawParents(random: Random): RankedPlan[] {
    const { members } = this;
    const fromScratchChance = FROM_SCRATCH_CHANCE + EARLY_FROM_SCRATCH_CHANCE * (1 - members.length / this.capacity);
    if (members.length < 2 || random.uniform() < fromScratchChance) return [];
    const first = Math.min(random.below(members.length), random.below(members.length));
    const second = (first + 1 + random.below(members.length - 1)) % members.length;
    return [members[Math.min(first, second)], members[Math.max(first, second)]];
  }

  /**
   * Keeps the population diverse. A newcomer is refused if it is a version of a member that it does not beat. It
   * replaces the nearest member that it beats, if it is a version of that one or the population is full. Otherwise it
   * takes a free place, if there is one.
   */
  admit(newcomer: RankedPlan): void {
    const { members } = this;
    const distances = members.map(({ plan }) => this.distance(plan, newcomer.plan));
    const isBeaten = members.map((member) => compareRanks(newcomer, member, this.limits) < 0);
    if (distances.some((distance, place) => distance < SAME_PLAN && !isBeaten[place])) return;
    let nearest = -1;
    distances.forEach((distance, place) => {
      if (isBeaten[place] && (nearest < 0 || distance < distances[nearest])) nearest = place;
    });
    if (nearest >= 0 && (members.length >= this.capacity || distances[nearest] < SAME_PLAN))
      members[nearest] = newcomer;
    else if (members.length < this.capacity) members.push(newcomer);
    members.sort((x, y) => compareRanks(x, y, this.limits));
  }

  /** The Jaccard distance between the two plans' sets of district borders. */
  private distance(x: Assignment, y: Assignment): number {
    const { offsets, neighbours } = this.region.graph;
    let inEither = 0;
    let inOne = 0;
    for (let unit = 0; unit < x.length; unit++) {
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const inX = +(x[unit] !== x[neighbours[at]]);
        const inY = +(y[unit] !== y[neighbours[at]]);
        inEither += inX | inY;
        inOne += inX ^ inY;
      }
    }
    return inOne / inEither;
  }
}
