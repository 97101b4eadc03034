// A search over typologies alone: which municipalities to pool, and how many districts each pool gets. Moving one
// section at a time seldom finds the few poolings that let every large municipality hold whole districts.
import { DisjointSets } from '../../model/disjoint-sets.js';
import { membersOf, piecesOf } from '../../model/graph.js';
import { measureDistricts } from '../../model/measure.js';
import { contract, expand, type UnitGraph } from '../../model/unit-graph.js';
import { metropolisAccepts } from '../kernel/metropolis.js';
import type { Charges } from './charges.js';
import { withCorridors } from './corridors.js';
import { eachHolding, type Municipal, type Region, unitCount } from './region.js';
import { type Search, spend } from './search.js';

/** Each step measures every pool anew, which is too slow for more municipalities than this. */
const MOST_MUNICIPALITIES = 130;
const STEPS_PER_MUNICIPALITY = 80;
/** The chance that a step sets a municipality apart, and that it merges two whole pools. */
const SPLITS = 0.25;
const MERGES = 0.15;
/** The charge for a district too many or too few, and for a tolerance's worth of people beyond the limits. */
const INFEASIBLE = 8;

export interface Pooling {
  /** By unit. */
  poolOf: Int32Array;
  /** By pool. */
  districts: number[];
}

/** The pieces of municipalities, each group as one. */
interface Atoms {
  atomOf: Int32Array;
  graph: UnitGraph;
  /** By atom: the exceptions and the fractions that pooling it must cause. */
  exceptions: Int32Array;
  fractions: Int32Array;
}

function atomsOf(region: Region, municipal: Municipal, { price, random }: Search): Atoms {
  const joined = new DisjointSets(unitCount(region));
  const ties = [piecesOf(region.graph, municipal.of).pieceOf];
  if (region.tied) ties.push(withCorridors(region, region.tied, random).labelOf);
  for (const labels of ties) for (const units of membersOf(labels, labels.length)) joined.joinAll(units);
  const { count, labelOf: atomOf } = joined.labels();
  const graph = contract(region.graph, atomOf, count);
  const [exceptions, fractions] = [new Int32Array(count), new Int32Array(count)];
  eachHolding(municipal, (unit, municipality) => {
    const atom = atomOf[unit];
    exceptions[atom] ||= municipal.fits[municipality];
    fractions[atom] ||= municipal.cut[municipality] || +(graph.population[atom] > price.upper);
  });
  return { atomOf, graph, exceptions, fractions };
}

/** A guess at the f and the charges of the best plan of some pools, with the districts that each would get. */
function estimate(atoms: Atoms, labels: Int32Array, wanted: number, charges: Charges, { price }: Search) {
  const { count, pieceOf: poolOf } = piecesOf(atoms.graph, labels);
  const sizes = measureDistricts(atoms.graph, poolOf, count);
  const infeasible = INFEASIBLE * charges.scale;
  // Its districts are taken to be equal, and each of the pool's shape.
  const costOf = (pool: number, districts: number): number => {
    const { population, area, perimeter } = sizes[pool];
    const beyond = price.excess(population / districts) / (price.mean * price.objective.tolerance);
    return (
      districts * price.of(population / districts, area, perimeter) +
      infeasible * (districts * beyond + +(beyond > 0) / 2)
    );
  };
  const districts = sizes.map(({ population }) => Math.max(1, Math.round(population / price.mean)));
  let missing = districts.reduce((left, each) => left - each, wanted);
  while (missing !== 0) {
    const step = Math.sign(missing);
    const rises = districts.map((each, pool) =>
      each + step > 0 ? costOf(pool, each + step) - costOf(pool, each) : Infinity,
    );
    const least = Math.min(...rises);
    if (least > infeasible) break;
    districts[rises.indexOf(least)] += step;
    missing -= step;
  }
  const members = new Int32Array(count);
  for (const pool of poolOf) members[pool]++;
  let cost = districts.reduce((sum, each, pool) => sum + costOf(pool, each), infeasible * Math.abs(missing));
  poolOf.forEach((pool, atom) => {
    if (members[pool] > 1)
      cost += charges.fraction * (charges.exception * atoms.exceptions[atom] + atoms.fractions[atom]);
  });
  return { poolOf, districts, cost, addsUp: missing === 0 };
}

/** Anneals the pools. None where no municipality is large enough for them to matter, or their districts do not add up. */
export function choosePools(region: Region, charges: Charges, search: Search): Pooling | undefined {
  const { municipal } = region;
  if (!municipal || municipal.fits.length < 2 || municipal.fits.length > MOST_MUNICIPALITIES) return undefined;
  const { random, price } = search;
  const atoms = atomsOf(region, municipal, search);
  const { offsets, neighbours, population } = atoms.graph;
  const size = population.length;
  if (size < 2 || size > 2 * MOST_MUNICIPALITIES || population.every((people) => people < price.lower))
    return undefined;

  // A step takes about as long as this many moves of a section.
  const effort = 4 + size / 4;
  const steps = spend(search, effort * STEPS_PER_MUNICIPALITY * size) / effort;
  let current = estimate(atoms, new Int32Array(size), region.districts, charges, search);
  let best = current;
  for (let step = 0; step < steps; step++) {
    const atom = random.below(size);
    const { poolOf } = current;
    const draw = random.uniform();
    const to =
      draw < SPLITS ? size : poolOf[neighbours[offsets[atom] + random.below(offsets[atom + 1] - offsets[atom])]];
    if (to === poolOf[atom]) continue;
    const labels = poolOf.map((pool, each) =>
      each === atom || (draw > 1 - MERGES && pool === poolOf[atom]) ? to : pool,
    );
    const next = estimate(atoms, labels, region.districts, charges, search);
    const temperature = charges.scale * 3 * Math.exp((-3.5 * step) / steps);
    if (metropolisAccepts(next.cost - current.cost, temperature, random)) current = next;
    if (current.addsUp && current.cost < best.cost) best = current;
  }
  return best.districts.length > 1
    ? { poolOf: expand(best.poolOf, atoms.atomOf), districts: best.districts }
    : undefined;
}
