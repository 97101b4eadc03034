import { NO_MOVE } from '../move.js';
import type { Plan } from '../plan.js';
import { type Floats, type Ints, type int, newFloats, newInts, toBit, toFloat } from '../platform.js';
import type { Workspace } from '../workspace.js';

const LARGEST_BLOCK = 3;
/** After a move, its size's score goes this share of the way toward the move's reward. */
const LEARNING_RATE = 0.2;

/** ABC-RS's moves of one to three adjacent units. Each size has a score, and the size in use is drawn by the scores. */
export class BlockMoves {
  size: int = 1;
  /** The scores of the sizes 1, 2 and 3. */
  readonly scores: Floats = newFloats(LARGEST_BLOCK);
  private readonly block: Ints = newInts(LARGEST_BLOCK);
  /** The units that could join the block. */
  private readonly candidates: Ints;

  constructor(private readonly work: Workspace) {
    this.candidates = newInts(work.units);
    this.restart();
  }

  restart(): void {
    this.size = 1;
    this.scores.fill(1);
  }

  propose(plan: Plan): number {
    if (this.size === 1) return plan.proposeNeighbour();
    const unit = plan.drawBorderUnit();
    const from = plan.districtOf[unit];
    const to = plan.drawTouched(unit);
    // The block stops short of emptying its district.
    const count = this.size < plan.districts[from].size ? this.size : plan.districts[from].size - 1;
    if (count === 0) return NO_MOVE;

    const block = this.block;
    const candidates = this.candidates;
    const graph = plan.graph;
    block[0] = unit;
    for (let taken = 1, listed = 0; taken < count; taken++) {
      const last = block[taken - 1];
      const listedBefore = listed;
      for (let at = graph.offsets[last], end = graph.offsets[last + 1]; at < end; at++) {
        const next = graph.neighbours[at];
        if (plan.districtOf[next] !== from || next === unit) continue;
        let place = 0;
        while (place < listedBefore && candidates[place] !== next) place++;
        if (place === listedBefore) candidates[listed++] = next;
      }
      const chosen = this.work.random.below(listed);
      block[taken] = candidates[chosen];
      candidates[chosen] = candidates[--listed];
    }
    return plan.proposeBlock(block, count, to);
  }

  /** Updates the score of the size in use. After a rejection it also draws the next size. */
  learn(change: number, isAccepted: boolean): void {
    const scores = this.scores;
    const reward: number = change <= 0 ? 1 : isAccepted ? 0.5 : 0;
    scores[this.size - 1] += LEARNING_RATE * (reward - scores[this.size - 1]);
    if (isAccepted) return;
    // These floors are INE's. They keep every size in use.
    scores[0] = Math.max(scores[0], toFloat(6) / 210);
    scores[1] = Math.max(scores[1], toFloat(5) / 210);
    scores[2] = Math.max(scores[2], toFloat(4) / 210);
    const draw = this.work.random.uniform() * (scores[0] + scores[1] + scores[2]);
    this.size = 1 + toBit(draw >= scores[0]) + toBit(draw >= scores[0] + scores[1]);
  }
}
