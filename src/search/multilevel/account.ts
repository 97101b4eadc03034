import { type Candidate, type Counts, compareRanks } from './candidate.js';
import type { Brood } from './job.js';
import { POPULATION_SIZE } from './multilevel.js';
import { Population } from './population.js';
import { type Region, unitCount } from './region.js';

/** A population that has gained nothing in so many evaluations for each unit is stuck. */
const STUCK = 1500;

/** The search for the lowest f of a region within some counts, and the time that it has had. */
export class Account {
  readonly allowance: Counts;
  readonly population: Population;
  /** The best plan of all its populations. */
  best?: Candidate;
  /** Evaluations given to it since its best plan last improved. */
  fruitless = 0;
  /** Its claim on the region's time. */
  weight = 0;
  /** Of a set: its units, and a plan of the region that holds it in these districts. */
  place?: { units: number[]; host: Candidate; districts: number[] };
  /** How often its population has begun again. */
  era = 0;
  private stalled = 0;

  constructor(
    readonly region: Region,
    { exceptions, fractions }: Counts,
  ) {
    this.allowance = { exceptions, fractions };
    this.population = new Population(region, POPULATION_SIZE, [], this.allowance);
  }

  isBetter(plan: Candidate, other: Candidate | undefined): boolean {
    return !other || compareRanks(plan, other, this.allowance) < 0;
  }

  /** A plan of an earlier era stays out of the population, which it would lead back to the old ground. */
  admit(plan: Candidate, era = this.era): void {
    if (this.isBetter(plan, this.best)) this.best = plan;
    if (era !== this.era) return;
    if (this.isBetter(plan, this.population.best)) this.stalled = 0;
    this.population.admit(plan);
  }

  /** Once stuck, a population is crossed with the best plan if it lacks that, and else begins again. */
  renewIfStuck({ era, evaluations }: Brood): void {
    const { best, population } = this;
    if (era === this.era) this.stalled += evaluations;
    if (!best || this.stalled <= evaluations + STUCK * unitCount(this.region)) return;
    this.stalled = 0;
    if (this.isBetter(best, population.best)) population.admit(best);
    else {
      population.members.length = 0;
      this.era++;
    }
  }
}
