// Says which territory keeps a state from having a plan in range.

import { scorePlan } from '../model/checker.js';
import { membersOf } from '../model/graph.js';
import { municipalPieces, sectionsOfGroup } from '../model/municipalities.js';
import { type Range, sumOf } from '../model/objective.js';
import type { Assignment, Rules } from '../model/problem.js';
import { listSome } from '../model/words.js';

export function people(count: number): string {
  return `${Math.round(count).toLocaleString('en-US')} people`;
}

/** Gives "municipalities 3, 8" or, without municipal rules, "sections 12, 13". */
export function nameTerritory({ territory }: Rules, sections: number[]): string {
  const { municipalityOf, municipalities, ids } = territory;
  const names = [...new Set(sections.map((s) => (municipalityOf ? municipalities[municipalityOf[s]] : ids[s])))];
  const [one, many] = municipalityOf ? ['municipality', 'municipalities'] : ['section', 'sections'];
  return `${names.length > 1 ? many : one} ${listSome(names, 8)}`;
}

/** Describes a section or group that no district can hold, which proves that there is no valid plan. */
export function oversizedUnit(rules: Rules, range: Range): string | undefined {
  const { population, ids, municipalityOf } = rules.territory;
  const excess = (total: number): string =>
    `has ${people(total)}, and a district may have at most ${people(Math.floor(range.upper))}`;
  const section = population.findIndex((total) => total > range.upper);
  if (section >= 0) {
    const where = municipalityOf ? ` (${nameTerritory(rules, [section])})` : '';
    return `Section ${ids[section]}${where} ${excess(population[section])}. Ask for fewer districts or a wider tolerance.`;
  }
  const pieces = municipalityOf && municipalPieces(rules.territory, municipalityOf);
  for (const group of rules.groups) {
    const sections = pieces ? sectionsOfGroup(group, pieces) : [];
    const total = sumOf(sections.map((each) => population[each]));
    if (total > range.upper)
      return `Group ${group.name} (${nameTerritory(rules, sections)}) ${excess(total)}. Make the group smaller.`;
  }
  return undefined;
}

/** Says where the best plan that a search found is out of range. */
export function whyOutOfRange(rules: Rules, plan: Assignment): string {
  const sectionsOf = membersOf(plan, rules.districts);
  const worst = scorePlan(rules, plan)
    .districts.filter(({ in_range }) => !in_range)
    .sort((x, y) => Math.abs(y.deviation) - Math.abs(x.deviation));
  const faults = worst.slice(0, 3).map(({ district, deviation, population }) => {
    const side = `${Math.abs(100 * deviation).toFixed(1)}% ${deviation > 0 ? 'above' : 'below'} the mean`;
    return `the district in ${nameTerritory(rules, sectionsOf[district - 1])} has ${people(population)}, ${side}`;
  });
  const corridors =
    rules.groups.length > 0
      ? " If a group's municipalities do not touch, add to it the ones that should join them."
      : '';
  return `In the nearest plan, ${faults.join('; ')}. The search found no division of the sections around there that is both contiguous and in range. Widen the tolerance, change the number of districts, or loosen the typology, groups or separated pairs there.${corridors}`;
}
