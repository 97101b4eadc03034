import type { DivisionCounts } from '../model/divisions.js';
import { hasRoomForCorridors } from '../search/multilevel/corridors.js';
import { POPULATION_SIZE, Population } from '../search/multilevel/population.js';
import { compareRanks, type RankedPlan } from '../search/multilevel/ranking.js';
import { type Region, type Subregion, unitCount } from '../search/multilevel/region.js';

/** A population has stagnated once it has not improved for this many evaluations per unit. */
const STAGNATION = 1500;

/** The search for the lowest f of one region within limits on its exceptions and fractions. */
export class Subproblem {
  readonly limits: DivisionCounts;
  readonly population: Population;
  /** The best plan that it has had, also from before a restart. */
  best?: RankedPlan;
  /** How much of the time it should get, in proportion to the other subproblems. At 0 it gets none. */
  weight = 0;
  /** How often its population has been emptied to start again. */
  restarts = 0;
  /** The evaluations charged to it since it last improved. A job is charged when it starts. */
  private sinceImprovement = 0;
  private sincePopulationImproved = 0;

  constructor(
    readonly region: Region,
    { exceptions, fractions }: DivisionCounts,
  ) {
    this.limits = { exceptions, fractions };
    this.population = new Population(region, POPULATION_SIZE, this.limits);
  }

  isBetter(plan: RankedPlan, other: RankedPlan | undefined): boolean {
    return !other || compareRanks(plan, other, this.limits) < 0;
  }

  /**
   * `restarts` is the count at the time when the plan's job began. A plan from before a restart stays out of the
   * population, because it would lead the new population back to the old plans.
   */
  admit(plan: RankedPlan, restarts = this.restarts): void {
    if (this.isBetter(plan, this.best)) this.best = plan;
    if (restarts !== this.restarts) return;
    if (this.isBetter(plan, this.population.best)) this.sincePopulationImproved = 0;
    this.population.admit(plan);
  }

  noteEvaluations(evaluations: number): void {
    this.sinceImprovement += evaluations;
  }

  noteImprovement(): void {
    this.sinceImprovement = 0;
  }

  /**
   * How long it would have gone without improvement after `more` evaluations, relative to its size and weight. The
   * least stale subproblem gets the next job. One whose best plan is out of range may take ten times as long.
   */
  staleness(more: number): number {
    const { region, best, weight } = this;
    // A region with more district borders, and longer ones, needs more evaluations for each improvement.
    const patience = Math.sqrt(unitCount(region)) * (region.districts - 1) * (best?.excess ? 10 : 1);
    return (this.sinceImprovement + more) / (patience * weight);
  }

  /** A stagnant population gets the best plan to recombine with. If it has that already, it restarts. */
  restartIfStagnant(jobEvaluations: number, restarts: number): void {
    const { best, population } = this;
    if (restarts === this.restarts) this.sincePopulationImproved += jobEvaluations;
    if (!best || this.sincePopulationImproved <= jobEvaluations + STAGNATION * unitCount(this.region)) return;
    this.sincePopulationImproved = 0;
    if (this.isBetter(best, population.best)) population.admit(best);
    else {
      population.members = [];
      this.restarts++;
    }
  }
}

/**
 * The subproblem of one territorial set that a plan of the front holds. Its limits are the counts that it has there.
 */
export class SetSubproblem extends Subproblem {
  /** The set's units in the whole region. */
  readonly units: number[];
  /** The districts that the set has in `host`. */
  districts: readonly number[];
  readonly canBeSearched: boolean;

  constructor(
    { region, units, districts }: Subregion,
    initialPlan: RankedPlan,
    /** A plan of the whole region that holds the set. What is found for the set is put into it. */
    public host: RankedPlan,
  ) {
    // Inside one municipality there is nothing to count, and the search is faster without the count.
    const isOneMunicipality =
      region.municipalities?.fits.length === 1 && initialPlan.exceptions + initialPlan.fractions === 0;
    super(isOneMunicipality ? { ...region, municipalities: undefined } : region, initialPlan);
    this.units = units;
    this.districts = districts;
    this.canBeSearched = hasRoomForCorridors(region);
    this.admit(initialPlan);
  }
}
