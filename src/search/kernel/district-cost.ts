import { type Objective, polygonConstant, type Range } from '../../model/objective.js';
import { Power } from './power.js';

/** Places in the totals of a move's two districts: of the one that gives and, `TO` further on, of the one that takes. */
export const PLACES = { PEOPLE: 0, AREA: 1, PERIMETER: 2, COST: 3, TO: 4 } as const;
// V8 folds a module's own constants into the code, but not exported or imported ones.
const { PEOPLE, AREA, PERIMETER, COST, TO } = PLACES;

/** One district's share of f (equation 1.6), with the constants worked out once. */
export class DistrictCost {
  readonly mean: number;
  readonly lower: number;
  readonly upper: number;
  /** Where `ofMove` takes the quick power: the size below which a change must be priced again by `of`. Otherwise -1. */
  readonly doubt: number;
  private readonly perPerson: number;
  private readonly exponent: number;
  private readonly penalty: number;
  private readonly shapeFactor: number;
  private readonly shapeOffset: number;

  /** `balanceWeight` scales C1. It is 1 in the document's algorithms, and in every figure that ranks a plan. */
  constructor(
    readonly objective: Objective,
    range: Range,
    private readonly balanceWeight = 1,
    private readonly power = quickPower(objective),
  ) {
    this.mean = range.mean;
    this.lower = range.lower;
    this.upper = range.upper;
    this.doubt = power ? 1e-9 : -1;
    this.perPerson = 1 / (range.mean * objective.tolerance);
    this.exponent = objective.a;
    this.penalty = objective.range_penalty ?? 0;
    this.shapeOffset = 0.5 * objective.compactness_weight;
    this.shapeFactor = this.shapeOffset * polygonConstant(objective.sides);
  }

  /** The same with C1 scaled. */
  eased(balanceWeight: number): DistrictCost {
    return new DistrictCost(this.objective, this, balanceWeight, this.power);
  }

  of(people: number, area: number, perimeter: number): number {
    const off = Math.abs(people - this.mean) * this.perPerson;
    const balance = this.exponent === 2 ? off * off : off ** this.exponent;
    const charged = balance > 1 ? balance + this.penalty * (balance - 1) : balance;
    return this.balanceWeight * charged + (this.shapeFactor * perimeter) / Math.sqrt(area) - this.shapeOffset;
  }

  /** `of` for the inner loop: fills in the two costs of a move from its other totals. */
  ofMove(totals: Float64Array): void {
    const { power, exponent, penalty, balanceWeight, shapeFactor, shapeOffset } = this;
    let from = Math.abs(totals[PEOPLE] - this.mean) * this.perPerson;
    let to = Math.abs(totals[PEOPLE + TO] - this.mean) * this.perPerson;
    if (power) {
      const { values } = power;
      values[0] = from;
      values[1] = to;
      power.raise();
      from = values[0];
      to = values[1];
    } else if (exponent === 2) {
      from *= from;
      to *= to;
    } else if (exponent !== 1) {
      from **= exponent;
      to **= exponent;
    }
    if (penalty > 0) {
      if (from > 1) from += penalty * (from - 1);
      if (to > 1) to += penalty * (to - 1);
    }
    totals[COST] = balanceWeight * from + (shapeFactor * totals[PERIMETER]) / Math.sqrt(totals[AREA]) - shapeOffset;
    totals[COST + TO] =
      balanceWeight * to + (shapeFactor * totals[PERIMETER + TO]) / Math.sqrt(totals[AREA + TO]) - shapeOffset;
  }

  /** The people by which a district is beyond the limits. */
  excess(people: number): number {
    return people > this.upper ? people - this.upper : people < this.lower ? this.lower - people : 0;
  }
}

/** Only where costs are small, so that their last digits lie well below the margins by which plans are compared. */
function quickPower({ a, compactness_weight, tolerance }: Objective): Power | undefined {
  return a !== 1 && a !== 2 && a < 3 && compactness_weight <= 100 && tolerance >= 0.05 ? new Power(a) : undefined;
}
