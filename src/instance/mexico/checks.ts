// The record of what the build of a state of 2023 checked, and the sentences that tell the user of it.

import { counted, listSome } from '../../model/words.js';

export const CHECKS_FILE = '2023-checks.json';

/** How an adopted plan fits the census's sections. */
export interface PlanChecks {
  districts: number;
  max_deviation: number;
  /** The number of links that were added so that its districts are contiguous. */
  links: number;
  /** The sections that no district covers. Each went to the nearest district. */
  outside_sections: string[];
  /** The sections that lie in two districts, and went to the one with the smaller part. */
  moved_sections: string[];
  /** Why the plan is not valid on these sections, or null if it is. */
  fault: string | null;
}

export interface BuildChecks {
  sections: number;
  population: number;
  /** The sections of the map that the census lacks. They count as empty. */
  uncounted_sections: string[];
  federal: PlanChecks;
  local: PlanChecks;
}

export type ElectionLevel = 'federal' | 'local';

export const describeChecks = ({ sections, population }: BuildChecks): string =>
  `The 2020 census gives ${counted(population, 'person', 'people')} in ${counted(sections, 'section')}. ` +
  "These are today's data under the 2016 model, not under INE's rules of 2021.";

/** Returns a sentence for each point in which the instance of this level differs from a clean reading of its sources. */
export function discrepanciesOf(checks: BuildChecks, level: ElectionLevel): string[] {
  const { outside_sections, moved_sections, fault } = checks[level];
  const about = (ids: string[], what: string): string[] =>
    ids.length > 0 ? [`${what}: ${counted(ids.length, 'section')} (${listSome(ids)}).`] : [];
  return [
    ...about(checks.uncounted_sections, 'Not in the census, and counted as empty'),
    ...about(outside_sections, `Outside every adopted ${level} district, and given to the nearest`),
    ...about(moved_sections, `In two adopted ${level} districts, and given to the one with the smaller part`),
    ...(fault ? [`On the census's sections, the adopted ${level} plan is not valid: ${fault}.`] : []),
  ];
}
