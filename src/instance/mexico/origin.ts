import { counted } from '../../model/words.js';

export const ORIGIN_FILE = 'origin.json';

/** How the populations of a state of 2017 were estimated from the census and fitted to INE's district totals. */
export interface PopulationOrigin {
  population: number;
  /** The sections that were split off since the census, and the people in them. */
  estimated_sections: number;
  estimated_people: number;
  /** The sum of the absolute changes that the fit made to the other sections. */
  census_change: number;
  /** The largest difference, in people, between a district and its published total. */
  largest_miss: number;
  /** The costs that INE published for its first plans. */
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
