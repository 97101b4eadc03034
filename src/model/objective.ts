/** The parameters of the objective function, equations 1.2 to 1.6 of INE's document. */
export interface Objective {
  /** The exponent of a district's deviation from the mean population. */
  a: number;
  compactness_weight: number;
  /** The largest deviation that is in range, such as 0.15 for ±15%. */
  tolerance: number;
  /** A regular polygon with this many sides is the ideal shape of a district. Infinity stands for the circle. */
  sides: number;
  /**
   * The weight of the penalty for being out of range (INE's manual, equation 2.2). It is left out when it is 0, so that
   * instances without it keep the hash that results folders have recorded.
   */
  range_penalty?: number;
}

export const DEFAULT_OBJECTIVE: Objective = { a: 2, compactness_weight: 0.5, tolerance: 0.15, sides: 4 };

/** A district exactly on the limit is in range. That needs a margin, since in floating point |85/100 − 1| > 0.15. */
const ROUNDING = 1e-12;

/** Equation 1.4: the k that gives a regular polygon of so many sides a compactness of 1. */
export function polygonConstant(sides: number): number {
  return 1 / (2 * Math.sqrt(sides === Infinity ? Math.PI : sides * Math.tan(Math.PI / sides)));
}

/**
 * C1, equations 1.1 and 1.2. `deviation` is P_D / P_M − 1. The cost exceeds 1 when the district is out of range, and
 * INE's manual then adds a penalty on the excess.
 */
export function populationCost(deviation: number, { a, tolerance, range_penalty = 0 }: Objective): number {
  const cost = Math.abs(deviation / tolerance) ** a;
  return cost > 1 ? cost + range_penalty * (cost - 1) : cost;
}

/** C2, equation 1.5. */
export function compactnessCost(perimeter: number, area: number, { sides }: Objective): number {
  return 0.5 * ((polygonConstant(sides) * perimeter) / Math.sqrt(area) - 1);
}

/** The populations that a district may have (constraint 3). */
export interface Range {
  mean: number;
  lower: number;
  upper: number;
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

export function rangeOf(population: Float64Array, districts: number, tolerance: number): Range {
  const mean = sumOf(population) / districts;
  return { mean, lower: mean * (1 - tolerance - ROUNDING), upper: mean * (1 + tolerance + ROUNDING) };
}

/**
 * Lists every number of districts into which this population can be divided within range, the least deviation first.
 */
export function fittingDistricts(people: number, { mean, lower, upper }: Range): number[] {
  const counts: number[] = [];
  const most = Math.ceil(people / Math.max(lower, mean / 100));
  for (let count = Math.max(1, Math.floor(people / upper)); count <= most; count++) {
    if (people >= count * lower && people <= count * upper) counts.push(count);
  }
  return counts.sort((x, y) => Math.abs(people / x - mean) - Math.abs(people / y - mean));
}
