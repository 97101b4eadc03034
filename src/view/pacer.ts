// Watching a sweep must not slow it down. So work that is repeated as trials arrive then pauses, for a time in
// proportion to how long it took.
import { usableCores } from '../files/machine.js';

/** The share of all the machine's processor time that one kind of repeated work may take. */
const MACHINE_SHARE = 0.012;
/** On a machine of many cores, it still takes no more than this share of one. */
const MAX_CORE_SHARE = 0.2;

export class Pacer {
  private readonly share = Math.min(MAX_CORE_SHARE, MACHINE_SHARE * usableCores());
  private pausedUntil = 0;

  get isDue(): boolean {
    return performance.now() >= this.pausedUntil;
  }

  pauseAfter(milliseconds: number): void {
    this.pausedUntil = performance.now() + milliseconds / this.share;
  }
}
