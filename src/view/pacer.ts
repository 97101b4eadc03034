// Watching a sweep must not slow it. So work that is repeated as trials arrive rests in proportion to what it took.
import { usableCores } from '../files/machine.js';

/** The share of all the machine's processor time that one kind of repeated work may take. */
const MACHINE_SHARE = 0.012;
/** On a machine of many cores, it still takes no more than this share of one. */
const MAX_CORE_SHARE = 0.2;

export class Pacer {
  private readonly share = Math.min(MAX_CORE_SHARE, MACHINE_SHARE * usableCores());
  private restsUntil = 0;

  get isRested(): boolean {
    return performance.now() >= this.restsUntil;
  }

  restAfter(milliseconds: number): void {
    this.restsUntil = performance.now() + milliseconds / this.share;
  }
}
