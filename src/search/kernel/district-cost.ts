import type { Objective } from '../../model/objective.js';
import { polygonConstant, type Range } from '../../model/objective.js';

/** One district's share of f (equation 1.6), with the constants worked out once. */
export class DistrictCost {
  readonly mean: number;
  readonly lower: number;
  readonly upper: number;
  private readonly perPerson: number;
  private readonly exponent: number;
  private readonly shapeFactor: number;
  private readonly shapeOffset: number;

  /** `balanceWeight` scales C1. It is 1 in the document's algorithms, and in every figure that ranks a plan. */
  constructor(
    readonly objective: Objective,
    range: Range,
    private readonly balanceWeight = 1,
  ) {
    this.mean = range.mean;
    this.lower = range.lower;
    this.upper = range.upper;
    this.perPerson = 1 / (range.mean * objective.tolerance);
    this.exponent = objective.a;
    this.shapeOffset = 0.5 * objective.compactness_weight;
    this.shapeFactor = this.shapeOffset * polygonConstant(objective.sides);
  }

  of(people: number, area: number, perimeter: number): number {
    const off = Math.abs(people - this.mean) * this.perPerson;
    const balance = this.exponent === 2 ? off * off : off ** this.exponent;
    return this.balanceWeight * balance + (this.shapeFactor * perimeter) / Math.sqrt(area) - this.shapeOffset;
  }

  /** The people by which a district is beyond the limits. */
  excess(people: number): number {
    return people > this.upper ? people - this.upper : people < this.lower ? this.lower - people : 0;
  }
}
