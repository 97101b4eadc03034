import { metropolisAccepts } from '../kernel/metropolis.js';
import { NO_MOVE } from '../kernel/plan.js';
import type { Random } from '../random.js';

/** Metropolis's rule at one stage, counting the worse proposals (W) and those of them that it accepts (A). */
export class Stage {
  worse = 0;
  accepted = 0;

  constructor(
    private readonly temperature: number,
    private readonly random: Random,
  ) {}

  accepts(change: number): boolean {
    if (change <= 0) return true;
    if (change === NO_MOVE) return false;
    const accepted = metropolisAccepts(change, this.temperature, this.random);
    this.worse++;
    this.accepted += +accepted;
    return accepted;
  }
}
