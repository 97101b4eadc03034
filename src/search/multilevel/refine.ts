// Anneals one level of a region in the kernel. The loop itself is in kernel/multilevel/refine.ts.

import type { Assignment } from '../../model/problem.js';
import type { KernelMunicipalities } from '../kernel/multilevel/division-tally.js';
import type { ParetoArchive } from '../kernel/multilevel/pareto-archive.js';
import type { PenaltyWeights } from '../kernel/multilevel/penalty-weights.js';
import { openWorkspace, readResult } from '../kernel-task.js';
import { type Handle, type Kernel, withKernel } from '../runtime.js';
import { flatten, type Municipalities } from './municipalities.js';
import type { ParetoPoint } from './ranking.js';
import type { Region } from './region.js';
import type { SearchContext } from './strategy.js';

export interface AnnealingPass {
  proposals: number;
  /**
   * The factor on C1 and on the penalty for excess. It is low on coarse levels, since finer levels can still mend the
   * balance of populations but not the shapes.
   */
  strictness: number;
  /** The first temperature, as a multiple of a typical change in cost. */
  heat: number;
  /** A hot pass rearranges the plan. A cold one only adjusts its borders. */
  isHot: boolean;
  /** The last pass returns its best plan in range. Earlier ones leave a small excess to the finer levels. */
  isLast: boolean;
}

export interface ParetoPlan extends ParetoPoint {
  plan: Assignment;
}

export interface Refined {
  plan: Assignment;
  /** The plan's f with its penalties. */
  penalisedCost: number;
  /** If the strategy keeps them, the trade-offs in range that the last pass saw, with the fewest divisions first. */
  tradeOffs: ParetoPlan[];
}

export function refine(
  region: Region,
  start: Assignment,
  { proposals, strictness, heat, isHot, isLast }: AnnealingPass,
  weights: PenaltyWeights,
  { costs, enforceRange, random, budget, strategy }: SearchContext,
): Refined {
  const { graph, districts, municipalities, tiedGroupOf } = region;
  const task = { graph, districts, costs, enforceRange, random, evaluations: budget.left };
  return withKernel((kernel) => {
    const { api, sendInts } = kernel;
    const work = openWorkspace(kernel, task, strictness);
    const archive = isLast && strategy.keepsTradeOffs ? api.newArchive() : null;
    const refinement = api.newRefinement(
      work,
      sendInts(start),
      api.newPenaltyWeights(strictness * weights.excess, weights.fraction, weights.fractionsPerException),
      isLast,
      municipalities ? sendMunicipalities(kernel, municipalities) : null,
      tiedGroupOf ? sendInts(tiedGroupOf) : null,
      archive,
    );
    const { assignment, evaluations } = readResult(kernel, task, work, api.refine(refinement, proposals, heat, isHot));
    budget.spent += evaluations;
    const tradeOffs = archive === null ? [] : readArchive(kernel, archive);
    return { plan: assignment, penalisedCost: api.refinedCost(refinement), tradeOffs };
  });
}

function sendMunicipalities({ api, sendInts }: Kernel, municipalities: Municipalities): Handle<KernelMunicipalities> {
  const flat = flatten(municipalities);
  return api.newMunicipalities(
    sendInts(flat.municipalityOf),
    sendInts(flat.otherOffsets),
    sendInts(flat.others),
    sendInts(flat.fits),
    sendInts(flat.preferredDistricts),
    sendInts(flat.extendsOutside),
  );
}

function readArchive({ api, viewInts }: Kernel, archive: Handle<ParetoArchive>): ParetoPlan[] {
  return Array.from({ length: api.archiveSize(archive) }, (_, index) => ({
    exceptions: api.archivedExceptions(archive, index),
    fractions: api.archivedFractions(archive, index),
    cost: api.archivedCost(archive, index),
    plan: viewInts(api.archivedAssignment(archive, index)).slice(),
  })).sort((x, y) => x.exceptions - y.exceptions || x.fractions - y.fractions);
}
