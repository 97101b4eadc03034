import { counted } from '../../model/words.js';

export const ORIGIN_FILE = 'origin.json';

/** How a real state's population came about. */
export interface PopulationOrigin {
  population: number;
  /** Those split off since the census, and the people in them. */
  estimated_sections: number;
  estimated_people: number;
  /** The people that the fit added to or took from the other sections, without sign. */
  census_change: number;
  /** The most people by which a district differs from its published total. */
  largest_miss: number;
  /** Of INE's first plans. */
  published_cost: { federal: number; local: number };
}

export function describeOrigin({
  population,
  estimated_people,
  census_change,
  largest_miss,
}: PopulationOrigin): string {
  const share = (people: number): string =>
    `${counted(people, 'person', 'people')} (${((100 * people) / population).toFixed(2)}%)`;
  const miss = largest_miss > 0 ? ` A district is still up to ${counted(largest_miss, 'person', 'people')} off.` : '';
  return `Estimated: ${share(estimated_people)}. Fitting INE's district totals moved the census figures by ${share(census_change)}.${miss}`;
}
