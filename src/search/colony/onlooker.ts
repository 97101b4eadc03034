import { type BestPlan, COST_ROUNDING } from '../kernel/best-plan.js';
import { NO_MOVE, type Plan } from '../kernel/plan.js';
import type { Random } from '../random.js';
import type { FoodSource } from './food-source.js';

/** Draws tried before all candidates are listed. Either way the choice is uniform. */
const QUICK_DRAWS = 6;

/** The onlooker's combination of two food sources, section 3.2. */
export class Onlooker {
  private readonly candidates: Int32Array;

  /** A combination is kept if it changes the cost by less than `threshold`. */
  constructor(
    units: number,
    private readonly threshold = -COST_ROUNDING,
  ) {
    this.candidates = new Int32Array(units);
  }

  /**
   * For a random unit k, makes its district in `origin` (D_i) more like its district in `destination` (D_j): one unit
   * of H1 comes in and one of H2 goes out. True if the result was better and replaced `origin`.
   */
  visit(origin: FoodSource, destination: FoodSource, best: BestPlan, random: Random): boolean {
    const { plan } = origin;
    const { borders, sketched: brought, outOfRange } = plan;
    const guide = destination.plan.districtOf;
    const k = random.below(guide.length);
    const i = plan.districtOf[k];
    const j = guide[k];

    // Equation 3.2, among the units that touch D_i.
    const around = origin.frontierSize(i);
    const incoming = this.draw(origin.frontier(i), 0, around, plan, guide, j, true, random);
    const gain = incoming < 0 ? NO_MOVE : plan.propose(incoming, i, -1);

    const count = gain === NO_MOVE ? 0 : plan.movedCount;

    if (count > 0) plan.sketch();

    // Equation 3.3, among the units that touch another district. The piece with k stays.
    const outgoing = this.draw(borders.units, borders.start[i], borders.count[i], plan, guide, j, false, random);
    const loss = outgoing < 0 ? NO_MOVE : plan.proposeAway(outgoing, k, random);
    const receiver = plan.to;

    const kept = (count > 0 ? gain : 0) + (loss === NO_MOVE ? 0 : loss) < this.threshold;
    // A rejected candidate can be the best only by its range, when the source itself is out of it.
    if (!kept && outOfRange > 0 && best.enforceRange) {
      // A sketch notes no changes: these are noted for the best plan to copy, and again since they then go back.
      for (let index = 0; index < count; index++) plan.noteChange(brought[index]);
      if (loss === NO_MOVE) best.offer(plan);
      else best.offerProposed(plan, loss);
      for (let index = 0; index < count; index++) plan.noteChange(brought[index]);
    }
    if (count > 0) plan.erase();
    if (!kept) return false;

    if (count > 0) {
      plan.proposeUnits(brought, count, i);
      origin.commit();
    }
    if (loss !== NO_MOVE) {
      plan.propose(outgoing, receiver, k);
      origin.commit();
    }
    best.offer(plan);
    return true;
  }

  /** Uniform among `size` units from `start` that belong to H1 or, if not `inside`, to H2; -1 if there is none. */
  private draw(
    units: Int32Array,
    start: number,
    size: number,
    plan: Plan,
    guide: Int32Array,
    j: number,
    inside: boolean,
    random: Random,
  ): number {
    const { candidates } = this;
    for (let attempt = 0; attempt < QUICK_DRAWS; attempt++) {
      const unit = units[start + random.below(size)];
      if ((guide[unit] === j) === inside && (inside || isOnBorder(plan, unit))) return unit;
    }
    const outside = inside ? 0 : 1;
    let count = 0;
    for (let place = start; place < start + size; place++) {
      const unit = units[place];
      candidates[count] = unit;
      count = (count + ((((guide[unit] ^ j) - 1) >>> 31) ^ outside)) | 0;
    }
    while (count > 0) {
      const place = random.below(count);
      if (inside || isOnBorder(plan, candidates[place])) return candidates[place];
      candidates[place] = candidates[--count];
    }
    return -1;
  }
}

/** The border list is from before the first half, which may have closed a unit in. */
function isOnBorder({ districtOf, graph, foreign, sketchedCount }: Plan, unit: number): boolean {
  if (foreign[unit] > sketchedCount) return true;
  const { offsets, neighbours } = graph;
  for (let at = offsets[unit]; at < offsets[unit + 1]; at++)
    if (districtOf[neighbours[at]] !== districtOf[unit]) return true;
  return false;
}
