// What the parameters of the objective do. Cost cannot judge them, so these sentences say what they trade.

import type { ObjectiveTradeOff } from '../../analysis/answer/trade-offs.js';
import type { PenaltyEffect } from '../../analysis/calibration.js';
import { levelOf } from '../../analysis/factors.js';
import { formatCost } from '../../drawing/format.js';
import { formatDeviation } from '../tables/calibration.js';
import type { Words } from '../words/words.js';

/** Compares the lowest value of a parameter with the highest. `rows` has one algorithm's values, lowest first. */
export function tradeSentence(rows: ObjectiveTradeOff[], factor: string, { names, answer }: Words): string | undefined {
  if (rows.length < 2) return undefined;
  const change = (format: (row: ObjectiveTradeOff) => string) => ({
    from: format(rows[0]),
    to: format(rows[rows.length - 1]),
  });
  return answer.trades(
    change(({ entry }) => names.level(levelOf(entry, factor))),
    change(({ deviation }) => formatDeviation(deviation)),
    change(({ compactness }) => formatCost(compactness)),
  );
}

/** Says what the highest penalty costs, against the lowest. */
export function penaltySentence({ counts }: PenaltyEffect, { names, findings }: Words): string | undefined {
  const [lowest, highest] = [counts[0], counts[counts.length - 1]];
  const setting = `${names.parameter('range_penalty')} = ${names.level(highest.level)}`;
  if (highest.costChange === undefined) return undefined;
  return findings.penaltyCost(setting, names.level(lowest.level), highest.costChange);
}
