// The cooling of INE's programs, which follows how many of the worse moves are accepted.

/** From `acceptance` up, a stage has `steps` times L steps, and cools by alpha or by `factor` if that is slower. */
interface Band {
  acceptance: number;
  steps: number;
  factor: number;
}

export interface Bands {
  /** The temperature rises until the acceptance has once reached this. */
  preheatUntil: number;
  /** The hottest first. Below the last, the search ends. */
  bands: Band[];
}

export type Temperatures = { T0: number; Tf: number; alpha: number };

const PREHEATING = 1.1;
/** A very short stage can never show the acceptance that ends preheating. */
const HOTTEST = 1e30;

export class Cooling {
  temperature: number;
  /** Of the coming stage, as a multiple of L. */
  steps = 1;
  ended = false;
  private preheating = true;

  constructor(
    private readonly rules: Bands,
    private readonly given: Temperatures,
  ) {
    this.temperature = given.T0;
  }

  /** Sets the next stage from the acceptance of the last. */
  advance(acceptance: number): void {
    const band = this.rules.bands.find((each) => acceptance >= each.acceptance);
    this.preheating &&= acceptance < this.rules.preheatUntil && this.temperature < HOTTEST;
    if (band && this.preheating) this.temperature *= PREHEATING;
    else if (band) {
      this.temperature *= Math.max(this.given.alpha, band.factor);
      this.steps = band.steps;
    }
    this.ended = !band || this.temperature < this.given.Tf;
  }

  /** The multiples of L that it takes to get down to `last`, if every stage is of the slowest band. */
  mostSteps(last = this.given.Tf): number {
    const { steps, factor } = this.rules.bands[this.rules.bands.length - 1];
    return steps * (1 + Math.max(0, Math.log(last / this.temperature) / Math.log(Math.max(this.given.alpha, factor))));
  }
}
