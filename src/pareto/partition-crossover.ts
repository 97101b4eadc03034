// The plans of a front have much in common. Wherever two plans cover the same area with the same number of whole
// districts, either plan's drawing of that area fits into the other. So an improvement to one point of the front can
// be passed on to the others without any search.

import { DisjointSets } from '../model/disjoint-sets.js';
import { membersOf } from '../model/graph.js';
import type { Assignment } from '../model/problem.js';
import type { ParetoPoint } from '../search/multilevel/ranking.js';
import { type Decomposition, shareOf } from './decomposition.js';
import { type ParetoFront, sumFronts } from './front.js';

/** Returns the mixtures of two plans that are expected to enter the front. The caller must still score them. */
export function partitionCrossover(
  host: Decomposition,
  donor: Decomposition,
  front: ParetoFront<ParetoPoint>,
): Assignment[] {
  // An area is a connected component of the graph that links each district of the host to those of the donor that it
  // overlaps. The donor's districts are numbered after the host's.
  const districts = host.shares.length;
  const overlaps = new Uint8Array(districts * districts);
  for (let unit = 0; unit < host.plan.length; unit++) overlaps[host.plan[unit] * districts + donor.plan[unit]] = 1;
  const linked = new DisjointSets(2 * districts);
  for (let at = overlaps.indexOf(1); at >= 0; at = overlaps.indexOf(1, at + 1)) {
    linked.join(Math.floor(at / districts), districts + (at % districts));
  }
  const { count, labelOf: areaOf } = linked.labels();
  const inHost = membersOf(areaOf.subarray(0, districts), count);
  const inDonor = membersOf(areaOf.subarray(districts), count);
  const exchangeable = [...inHost.keys()].filter(
    (area) => inHost[area].length > 1 && inHost[area].length === inDonor[area].length,
  );

  const keep = (kept: number[]) => ({ ...shareOf(host, kept), fromDonor: [] as number[] });
  const rest = [...host.shares.keys()].filter((district) => !exchangeable.includes(areaOf[district]));
  const choices = exchangeable.map((area) => [
    keep(inHost[area]),
    { ...shareOf(donor, inDonor[area]), fromDonor: [area] },
  ]);
  return sumFronts([[keep(rest)], ...choices])
    .filter((sum) => front.admits(sum))
    .map(({ picks }) => {
      const numberInHost = new Int32Array(districts).fill(-1);
      for (const area of picks.flatMap(({ fromDonor }) => fromDonor)) {
        for (const [place, district] of inDonor[area].entries()) numberInHost[district] = inHost[area][place];
      }
      return host.plan.map((district, unit) => {
        const donated = numberInHost[donor.plan[unit]];
        return donated < 0 ? district : donated;
      });
    });
}
