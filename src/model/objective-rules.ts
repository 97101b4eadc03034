// The values that the objective's parameters may have, both in an instance file and in an experiment's grid.
import type { Objective } from './objective.js';
import { numberRule, type ValueRule, valueRule } from './value-rule.js';

const WEIGHT_RULE = numberRule('a number from 0 to 1,000,000', { minimum: 0, maximum: 1e6 });

export const OBJECTIVE_RULES: Record<keyof Objective, ValueRule> = {
  a: numberRule('a number above 0 and at most 20', { exclusiveMinimum: 0, maximum: 20 }),
  compactness_weight: WEIGHT_RULE,
  range_penalty: WEIGHT_RULE,
  tolerance: numberRule('a share from 0.000001 to below 1, such as 0.15 for 15%', {
    minimum: 1e-6,
    exclusiveMaximum: 1,
  }),
  sides: valueRule('a whole number from 3 up, or .inf for the circle', {
    numbers: { type: 'integer', minimum: 3 },
    constants: [Infinity],
  }),
};
