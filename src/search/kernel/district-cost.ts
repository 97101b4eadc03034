import { pow } from './platform.js';
import { Power } from './power.js';

/** One district's share of f (equation 1.6), with the constants worked out once. */
export class DistrictCost {
  /**
   * A change in `quick` costs up to this size must be computed again with `exact`. It is -1 if `quick` is itself exact.
   */
  readonly uncertainty: number;
  private readonly usesTable: boolean;
  private readonly power: Power;
  private readonly perPerson: number;
  private readonly shapeFactor: number;
  private readonly shapeOffset: number;

  constructor(
    /** The mean population of a district, and the limits of the range. */
    readonly mean: number,
    readonly lower: number,
    readonly upper: number,
    readonly tolerance: number,
    readonly a: number,
    readonly rangePenalty: number,
    readonly compactnessWeight: number,
    /** The k of equation 1.4. */
    readonly polygonConstant: number,
    /** Scales C1. It is 1 in the document's algorithms, and in every figure that ranks a plan. */
    private readonly balanceWeight: number,
  ) {
    this.power = new Power(a);
    // The table is used only where costs are small, so that its error lies far below the margins that compare plans.
    this.usesTable = a !== 1 && a !== 2 && a < 3 && compactnessWeight <= 100 && tolerance >= 0.05;
    this.uncertainty = this.usesTable ? 1e-9 : -1;
    this.perPerson = 1 / (mean * tolerance);
    this.shapeOffset = 0.5 * compactnessWeight;
    this.shapeFactor = this.shapeOffset * polygonConstant;
  }

  exact(people: number, area: number, perimeter: number): number {
    return this.withShape(this.raise(this.deviation(people)), area, perimeter);
  }

  /**
   * The same for the inner loop. Its last digits may differ from those of `exact`.
   * @inline
   */
  quick(people: number, area: number, perimeter: number): number {
    const deviation = this.deviation(people);
    return this.withShape(this.usesTable ? this.power.raise(deviation) : this.raise(deviation), area, perimeter);
  }

  /**
   * The number of people by which a district is beyond the limits.
   * @inline
   */
  excess(people: number): number {
    return people > this.upper ? people - this.upper : people < this.lower ? this.lower - people : 0;
  }

  /**
   * The distance from the mean, in tolerances.
   * @inline
   */
  private deviation(people: number): number {
    return Math.abs(people - this.mean) * this.perPerson;
  }

  /** @inline */
  private raise(deviation: number): number {
    return this.a === 2 ? deviation * deviation : this.a === 1 ? deviation : pow(deviation, this.a);
  }

  /**
   * Adds the range penalty (INE's manual, equation 2.2) and the weighted C2 to C1.
   * @inline
   */
  private withShape(c1: number, area: number, perimeter: number): number {
    const penalised = this.rangePenalty > 0 && c1 > 1 ? c1 + this.rangePenalty * (c1 - 1) : c1;
    return this.balanceWeight * penalised + (this.shapeFactor * perimeter) / Math.sqrt(area) - this.shapeOffset;
  }
}
