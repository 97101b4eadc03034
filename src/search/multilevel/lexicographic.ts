import { CycleWeights, drawExcessWeight, drawFractionWeight, EXCEPTION_WEIGHT_IN_FRACTIONS } from './penalties.js';
import { compareRanks, NO_DIVISIONS } from './ranking.js';
import type { Strategy } from './strategy.js';

/**
 * Seeks the one plan that ranks first: in range, then with the fewest exceptions and fractions, then of lowest f.
 * Stored trials of `multilevel` and derived typologies repeat only as long as it draws the same random numbers.
 */
export const LEXICOGRAPHIC: Strategy = {
  limits: NO_DIVISIONS,
  keepsTradeOffs: false,
  drawWeights: ({ random }, _current, isOutOfRange) =>
    new CycleWeights(
      1,
      drawExcessWeight(random),
      drawFractionWeight(random, isOutOfRange),
      EXCEPTION_WEIGHT_IN_FRACTIONS,
    ),
  propose: () => undefined,
  isImprovement: ({ part, oldPart }) => compareRanks(part, oldPart) < 0,
  wants: () => false,
  report: () => {},
};
