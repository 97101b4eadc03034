// Plans on a front have much ground in common. Where two cover the same ground with whole districts, either's drawing
// of it can go into the other, so that what is found for one point serves them all.
import { DisjointSets } from '../../model/disjoint-sets.js';
import { membersOf, piecesOf } from '../../model/graph.js';
import { measureDistricts } from '../../model/measure.js';
import { sumOf } from '../../model/objective.js';
import type { Assignment } from '../../model/problem.js';
import { contract } from '../../model/unit-graph.js';
import type { Goal } from './candidate.js';
import { type Front, type Point, sumFronts } from './front.js';
import { eachHolding, type Municipal, type Region } from './region.js';

/** A plan's figures by district. */
export interface Anatomy {
  plan: Assignment;
  /** An exception is spread over the districts that it shares. */
  shares: Point[];
  /** Districts linked by the municipalities that they divide. */
  sets: number[][];
}

export function anatomyOf({ graph, districts, municipal }: Region, plan: Assignment, { price }: Goal): Anatomy {
  const { fits, cut } = municipal as Municipal;
  const shares = measureDistricts(graph, plan, districts).map(({ population, area, perimeter }) => ({
    exceptions: 0,
    fractions: 0,
    cost: price.of(population, area, perimeter),
  }));
  const districtsOf = Array.from(fits, (): number[] => []);
  const kinds = new Int32Array(districts);
  eachHolding(municipal as Municipal, (unit, municipality) => {
    if (districtsOf[municipality].includes(plan[unit])) return;
    districtsOf[municipality].push(plan[unit]);
    kinds[plan[unit]]++;
  });
  const sets = new DisjointSets(districts);
  districtsOf.forEach((all, municipality) => {
    sets.joinAll(all);
    const shared = all.filter((district) => kinds[district] > 1);
    for (const district of shared) {
      shares[district].fractions += +(all.length > 1 || cut[municipality] > 0);
      shares[district].exceptions += fits[municipality] / shared.length;
    }
  });
  // A municipality in pieces can link districts that do not touch, and only connected ground can be searched.
  const { count, pieceOf } = piecesOf(contract(graph, plan, districts), sets.labels().labelOf);
  return { plan, shares, sets: membersOf(pieceOf, count) };
}

export function shareOf({ shares }: Anatomy, districts: readonly number[]): Point {
  const total = (key: keyof Point): number => sumOf(districts.map((district) => shares[district][key]));
  return { exceptions: Math.round(total('exceptions')), fractions: total('fractions'), cost: total('cost') };
}

/** The mixtures of two plans that promise to enter the front. Their exceptions are estimates, so assess them. */
export function graft(host: Anatomy, donor: Anatomy, front: Front<Point>): Assignment[] {
  const districts = host.shares.length;
  const meet = new Uint8Array(districts * districts);
  for (let unit = 0; unit < host.plan.length; unit++) meet[host.plan[unit] * districts + donor.plan[unit]] = 1;
  const grounds = new DisjointSets(2 * districts);
  for (let at = meet.indexOf(1); at >= 0; at = meet.indexOf(1, at + 1)) {
    grounds.join(Math.floor(at / districts), districts + (at % districts));
  }
  const { count, labelOf } = grounds.labels();
  const own = membersOf(labelOf.subarray(0, districts), count);
  const given = membersOf(labelOf.subarray(districts), count);
  const differing = [...own.keys()].filter(
    (ground) => own[ground].length > 1 && own[ground].length === given[ground].length,
  );
  const rest = [...host.shares.keys()].filter((district) => !differing.includes(labelOf[district]));
  const choices = differing.map((ground) => [
    { ...shareOf(host, own[ground]), ground: -1 },
    { ...shareOf(donor, given[ground]), ground },
  ]);
  return sumFronts([[{ ...shareOf(host, rest), ground: -1 }], ...choices])
    .filter((sum) => front.admits(sum, sum.cost))
    .map(({ picks }) => {
      const becomes = new Int32Array(districts).fill(-1);
      for (const { ground } of picks) {
        given[ground]?.forEach((district, place) => {
          becomes[district] = own[ground][place];
        });
      }
      return host.plan.map((district, unit) => (becomes[donor.plan[unit]] < 0 ? district : becomes[donor.plan[unit]]));
    });
}
