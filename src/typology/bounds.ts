import type { CountedRules, DivisionCounts } from '../model/divisions.js';
import { piecesOf } from '../model/graph.js';
import { municipalPopulations } from '../model/municipalities.js';
import { fittingDistricts, type Range, sumOf } from '../model/objective.js';

/** No valid plan has fewer exceptions, or fewer fractions, than these. They follow from the populations and the map. */
export function leastDivisions(rules: CountedRules, range: Range): DivisionCounts {
  const { territory, districts, groups } = rules;
  const { municipalityOf } = territory;
  const people = municipalPopulations(territory);
  const fitting = [...people.keys()].filter((each) => fittingDistricts(people[each], range).length > 0);

  /**
   * Municipalities can have districts of their own only if each piece of them, and of the rest, fits whole districts.
   */
  const canStandAlone = (alone: number[]): boolean => {
    if (groups.some(({ municipalities: all }) => new Set(all).size > 1 && all.some((each) => alone.includes(each))))
      return false;
    const sides = new Int32Array(people.length).fill(-1);
    for (const each of alone) sides[each] = each;
    const { count, pieceOf } = piecesOf(
      territory,
      municipalityOf.map((each) => sides[each]),
    );
    const totals = new Float64Array(count);
    pieceOf.forEach((piece, section) => {
      totals[piece] += territory.population[section];
    });
    const counts = Array.from(totals, (total) => fittingDistricts(total, range));
    return (
      sumOf(counts.map((each) => Math.min(...each))) <= districts &&
      sumOf(counts.map((each) => Math.max(...each))) >= districts
    );
  };

  const able = fitting.filter((each) => canStandAlone([each]));
  return {
    exceptions: fitting.length - able.length + (canStandAlone(able) ? 0 : 1),
    // A municipality that is too large for one district, and cannot have districts of its own, leaves a fraction.
    fractions: people.filter((total, each) => total > range.upper && !able.includes(each)).length,
  };
}
