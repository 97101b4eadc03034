import type { PlanScore } from '../commands/score.js';
import type { ConstraintVerdict } from '../model/constraints.js';
import { counted } from '../model/words.js';
import { alignColumns, signedPercent, whole } from './text.js';

const MAX_DETAILS = 40;

/** Summarises a score, as in "valid, 1 exception, 4 fractions, f = 11.2552". */
export function standingOf({ valid, out_of_range, exceptions, fractions, objective, constraints }: PlanScore): string {
  const municipal = constraints[3].verdict !== 'not_applicable';
  return [
    valid ? 'valid' : out_of_range > 0 ? `not valid (${counted(out_of_range, 'district')} out of range)` : 'not valid',
    ...(municipal ? [counted(exceptions, 'exception'), counted(fractions, 'fraction')] : []),
    `f = ${objective.toFixed(4)}`,
  ].join(', ');
}

export function districtTable({ districts, c1, c2 }: PlanScore): string[] {
  const rows = districts.map((each) => [
    String(each.district),
    whole(each.population),
    signedPercent(each.deviation),
    each.c1.toFixed(4),
    each.c2.toFixed(4),
    each.in_range ? '' : 'out of range',
  ]);
  const people = whole(districts.reduce((sum, { population }) => sum + population, 0));
  const sums = ['sum', people, '', c1.toFixed(4), c2.toFixed(4), ''];
  return alignColumns([['district', 'population', 'deviation', 'C1', 'C2', ''], ...rows, sums]);
}

export function verdictLines({ constraints, fractions, exceptions }: PlanScore): string[] {
  const inWords = ({ constraint, verdict }: ConstraintVerdict): string => {
    if (verdict === 'counted')
      return constraint === 4 ? counted(fractions, 'fraction') : counted(exceptions, 'exception');
    return { met: 'met', broken: 'BROKEN', not_applicable: 'does not apply' }[verdict];
  };
  return constraints.flatMap((each) => [
    `${each.constraint}. ${each.name}: ${inWords(each)}`,
    ...each.details.slice(0, MAX_DETAILS).map((detail) => `     ${detail}`),
    ...(each.details.length > MAX_DETAILS
      ? [`     … and ${each.details.length - MAX_DETAILS} more; --json lists all.`]
      : []),
  ]);
}
