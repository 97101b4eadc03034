// The cooling schedule of INE's programs. A stage is a run of steps at one temperature, and its acceptance is the share
// of worse moves that it accepted. The acceptance falls in one of several bands, which sets the next stage's
// temperature and length.

import { log } from '../platform.js';

export class Band {
  constructor(
    /** The band applies from this acceptance up. */
    readonly acceptance: number,
    /** The next stage has this many times L steps. */
    readonly steps: number,
    /** The temperature falls by alpha, or by this factor if that is slower. */
    readonly factor: number,
  ) {}
}

export class CoolingRules {
  constructor(
    /** The temperature rises until the acceptance has once reached this. */
    readonly preheatUntil: number,
    /** The hottest band comes first. Below the last, the search ends. */
    readonly bands: Band[],
  ) {}
}

const PREHEATING = 1.1;
/** Preheating also ends here, because a very short stage can never show the acceptance that ends it. */
const HOTTEST = 1e30;

export class Cooling {
  temperature: number = 0;
  /** The length of the next stage, as a multiple of L. */
  steps: number = 1;
  ended: boolean = false;
  private isPreheating: boolean = true;

  constructor(
    private readonly rules: CoolingRules,
    private readonly T0: number,
    readonly Tf: number,
    private readonly alpha: number,
  ) {
    this.restart();
  }

  restart(): void {
    this.temperature = this.T0;
    this.steps = 1;
    this.ended = false;
    this.isPreheating = true;
  }

  /** Sets the next stage from the acceptance of the last. */
  advance(acceptance: number): void {
    const bands = this.rules.bands;
    let band = 0;
    while (band < bands.length && acceptance < bands[band].acceptance) band++;
    if (acceptance >= this.rules.preheatUntil || this.temperature >= HOTTEST) this.isPreheating = false;
    if (band === bands.length) {
      this.ended = true;
      return;
    }
    if (this.isPreheating) this.temperature *= PREHEATING;
    else {
      this.temperature *= Math.max(this.alpha, bands[band].factor);
      this.steps = bands[band].steps;
    }
    this.ended = this.temperature < this.Tf;
  }

  /** The multiples of L that it takes to cool down to `last`, if every stage is of the slowest band. */
  mostSteps(last: number): number {
    const slowest = this.rules.bands[this.rules.bands.length - 1];
    return slowest.steps * (1 + Math.max(0, log(last / this.temperature) / log(Math.max(this.alpha, slowest.factor))));
  }

  /** An upper estimate of the evaluations of a run that has not started yet. */
  mostEvaluations(L: number, walkers: number): number {
    return Math.ceil(L * walkers * this.mostSteps(this.Tf));
  }
}
