import { metropolisAccepts } from '../metropolis.js';
import { NO_MOVE } from '../move.js';
import type { RandomStream } from '../random-stream.js';

/** Metropolis's rule at one temperature. It counts the worse proposals (W), and those of them that it accepts (A). */
export class Stage {
  worse: number = 0;
  accepted: number = 0;
  private temperature: number = 0;

  constructor(private readonly random: RandomStream) {}

  begin(temperature: number): void {
    this.temperature = temperature;
    this.worse = 0;
    this.accepted = 0;
  }

  /** @inline */
  accepts(change: number): boolean {
    if (change <= 0) return true;
    if (change === NO_MOVE) return false;
    this.worse++;
    if (!metropolisAccepts(change, this.temperature, this.random)) return false;
    this.accepted++;
    return true;
  }
}
