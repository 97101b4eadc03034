// What the search must know of a region's municipalities in order to count exceptions and fractions.

import type { Assignment } from '../../model/problem.js';
import { collapse } from '../../model/unit-graph.js';
import { KernelMunicipalities } from '../kernel/multilevel/division-tally.js';

export interface Municipalities {
  /** For each unit, its municipality. */
  municipalityOf: Int32Array;
  /** For the few units that hold several municipalities, the others. */
  othersOf?: Map<number, number[]>;
  /** For each municipality, 1 if it fits whole districts. Sharing a district then makes it an exception. */
  fits: Int32Array;
  /** For each municipality, the number of districts in this region that gives it the least deviation, or -1 for any. */
  preferredDistricts: Int32Array;
  /** For each municipality, 1 if part of it lies outside the region. It is then never whole in a district. */
  extendsOutside: Int32Array;
}

/** Calls `visit` for each unit and each municipality that the unit holds. */
export function forEachUnitMunicipality(
  { municipalityOf, othersOf }: Municipalities,
  visit: (unit: number, municipality: number) => void,
): void {
  for (let unit = 0; unit < municipalityOf.length; unit++) visit(unit, municipalityOf[unit]);
  for (const [unit, others] of othersOf ?? []) for (const other of others) visit(unit, other);
}

/** The same municipalities for units with new numbers, from 0 to `size - 1`. A unit numbered -1 is left out. */
export function renumberUnits(municipalities: Municipalities, numberOf: Int32Array, size: number): Municipalities {
  const kept = [...(municipalities.othersOf ?? [])].filter(([unit]) => numberOf[unit] >= 0);
  return {
    ...municipalities,
    municipalityOf: collapse(municipalities.municipalityOf, numberOf, size),
    othersOf: kept.length > 0 ? new Map(kept.map(([unit, others]) => [numberOf[unit], others])) : undefined,
  };
}

const [EMPTY, SHARED] = [-1, -2];

/**
 * Returns the municipalities of a subregion (some districts of a plan), with new numbers. As long as the other
 * districts stay as they are, any change in the subregion alters its counts exactly as it alters the whole plan's.
 * `units` lists the subregion's units, and `placeOf` gives each unit's place in that list, or -1.
 */
export function municipalitiesWithin(
  whole: Municipalities,
  plan: Assignment,
  districts: number,
  units: number[],
  placeOf: Int32Array,
): Municipalities {
  const numberOf = new Int32Array(whole.fits.length).fill(-1);
  const present: number[] = [];
  const renumber = (municipality: number): number => {
    if (numberOf[municipality] < 0) numberOf[municipality] = present.push(municipality) - 1;
    return numberOf[municipality];
  };
  const { municipalityOf, othersOf } = renumberUnits(whole, placeOf, units.length);
  for (let unit = 0; unit < units.length; unit++) municipalityOf[unit] = renumber(municipalityOf[unit]);
  for (const [unit, others] of othersOf ?? []) othersOf?.set(unit, others.map(renumber));
  const [fits, preferredDistricts, extendsOutside] = [whole.fits, whole.preferredDistricts, whole.extendsOutside].map(
    (values) => new Int32Array(present.map((municipality) => values[municipality])),
  );

  const soleMunicipality = new Int32Array(districts).fill(EMPTY);
  forEachUnitMunicipality(whole, (unit, held) => {
    const sole = soleMunicipality[plan[unit]];
    soleMunicipality[plan[unit]] = sole === EMPTY || sole === held ? held : SHARED;
  });
  forEachUnitMunicipality(whole, (unit, held) => {
    const municipality = numberOf[held];
    if (placeOf[unit] >= 0 || municipality < 0) return;
    extendsOutside[municipality] = 1;
    // A municipality that shares a district outside is an exception whatever happens inside, so it is not counted.
    if (soleMunicipality[plan[unit]] === SHARED) fits[municipality] = 0;
  });
  // Each district outside that a municipality has to itself is one fewer that it should have inside.
  const inside = new Set(units.map((unit) => plan[unit]));
  soleMunicipality.forEach((sole, district) => {
    if (sole >= 0 && !inside.has(district) && preferredDistricts[numberOf[sole]] > 0)
      preferredDistricts[numberOf[sole]]--;
  });
  return { municipalityOf, othersOf, fits, preferredDistricts, extendsOutside };
}

/** The same in flat arrays, which is how the kernel takes it. */
export function flatten(municipalities: Municipalities): KernelMunicipalities {
  const { municipalityOf, othersOf, fits, preferredDistricts, extendsOutside } = municipalities;
  const offsets = new Int32Array(othersOf ? municipalityOf.length + 1 : 0);
  const others: number[] = [];
  for (let unit = 0; unit + 1 < offsets.length; unit++) offsets[unit + 1] = others.push(...(othersOf?.get(unit) ?? []));
  return new KernelMunicipalities(
    municipalityOf,
    offsets,
    new Int32Array(others),
    fits,
    preferredDistricts,
    extendsOutside,
  );
}
