import { NO_MOVE, type Plan } from '../kernel/plan.js';
import type { Random } from '../random.js';

/** By size, from 1. */
const LEAST_SCORES = [6 / 210, 5 / 210, 4 / 210];
const LEARNING = 0.2;

/** ABC-RS's moves of one to three adjacent units. The size in use follows how each size has fared. */
export class BlockMoves {
  size = 1;
  readonly scores = Float64Array.of(1, 1, 1);
  private readonly options: number[] = [];

  constructor(private readonly random: Random) {}

  propose(plan: Plan): number {
    const { districtOf, borders, moved } = plan;
    const { random } = this;
    if (this.size === 1) return plan.proposeNeighbour(random);
    const from = random.below(plan.districts);
    const unit = borders.units[borders.start[from] + random.below(borders.count[from])];
    const to = plan.drawTouched(unit, random);
    const count = Math.min(this.size, plan.size[from] - 1);
    if (count === 0) return NO_MOVE;

    const { options } = this;
    const { offsets, neighbours } = plan.graph;
    moved[0] = unit;
    for (let taken = 1, open = 0; taken < count; taken++) {
      const last = moved[taken - 1];
      const earlier = open;
      for (let at = offsets[last], end = offsets[last + 1]; at < end; at++) {
        const next = neighbours[at];
        if (districtOf[next] !== from || next === unit) continue;
        let known = 0;
        while (known < earlier && options[known] !== next) known++;
        if (known === earlier) options[open++] = next;
      }
      const place = random.below(open);
      moved[taken] = options[place];
      options[place] = options[--open];
    }
    return plan.proposeBlock(count, to);
  }

  learn(change: number, accepted: boolean): void {
    const { scores } = this;
    scores[this.size - 1] += LEARNING * ((change <= 0 ? 1 : accepted ? 0.5 : 0) - scores[this.size - 1]);
    if (accepted) return;
    for (let size = 0; size < 3; size++) scores[size] = Math.max(scores[size], LEAST_SCORES[size]);
    const draw = this.random.uniform() * (scores[0] + scores[1] + scores[2]);
    this.size = 1 + +(draw >= scores[0]) + +(draw >= scores[0] + scores[1]);
  }
}
