import { type Objective, polygonConstant, type Range } from '../model/objective.js';
import { DistrictCost } from './kernel/district-cost.js';

/** The kernel's cost of a district, for use outside the kernel, with the objective that it was made from. */
export class CostModel extends DistrictCost {
  constructor(
    readonly objective: Objective,
    { mean, lower, upper }: Range,
  ) {
    const { tolerance, a, range_penalty = 0, compactness_weight, sides } = objective;
    super(mean, lower, upper, tolerance, a, range_penalty, compactness_weight, polygonConstant(sides), 1);
  }
}
