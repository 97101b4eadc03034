import { expect, test } from 'vitest';
import { checkOptionValues, numberRule, valueRule, wholeNumberRule } from '../../src/model/value-rule.js';

const VALUES = [-1, 0, 0.5, 1, 2, Infinity, Number.NaN, '1', 'auto', true, null];

test.each([
  [numberRule(''), [-1, 0, 0.5, 1, 2]],
  [numberRule('', { minimum: 0, maximum: 1 }), [0, 0.5, 1]],
  [numberRule('', { exclusiveMinimum: 0, exclusiveMaximum: 1 }), [0.5]],
  [wholeNumberRule(0), [0, 1, 2]],
  [valueRule('', { numbers: { type: 'integer', minimum: 2 }, constants: [Infinity, 'auto'] }), [2, Infinity, 'auto']],
])('rule %# accepts only its values', (rule, accepted) => expect(VALUES.filter(rule.accepts)).toEqual(accepted));

test('one error names every bad option, and passes those that were not given', () => {
  const rule = wholeNumberRule(1, 1000);
  const checks = [0, undefined, 5, 1.5].map((value, index) => [`--${'abcd'[index]}`, value, rule]);
  expect(() => checkOptionValues(checks)).toThrow(
    /^--a must be a whole number from 1 to 1,000\.\n--d must be a whole number from 1 to 1,000\.$/,
  );
});
