// The kernel is the part of the search where the time goes: the plan with its running totals, and the inner loop of
// each algorithm. It is written once and built twice. AssemblyScript compiles it to WebAssembly, which is what normally
// runs. `tsc` compiles it to JavaScript, which gives the same results where WebAssembly cannot start.
//
// So this folder keeps to the TypeScript that both compilers understand:
// - It has no closures, destructuring, object literals, for-of loops or unions other than `| null`.
// - A variable that starts as a whole number is an `int`. Annotate it with `number` to make it a float.
// - Dividing two ints drops the remainder, and an int can overflow. Counts of evaluations are therefore floats.
// - Memory is freed only between searches, so a loop must not allocate. Indices are not checked.
// - `@inline` in a doc comment inlines a function. `@noinline` keeps it apart, which an inner loop needs: Node swaps
//   in the optimised code of a function only at its next call.
//
// This file is what the WebAssembly module exports, and the only way to run a search. Callers see the kernel's objects
// as opaque handles, and `../kernel-task.ts` shows how they are put together. Code outside the inner loops may also
// import a small class of this folder, such as `DivisionTally`, which then runs as JavaScript.

import { DistrictCost } from './district-cost.js';
import { KernelGraph } from './graph.js';
import { KernelMunicipalities } from './multilevel/division-tally.js';
import { ParetoArchive } from './multilevel/pareto-archive.js';
import { PenaltyWeights } from './multilevel/penalty-weights.js';
import { Refinement } from './multilevel/refine.js';
import type { Floats, Ints, int } from './platform.js';
import { RandomStream } from './random-stream.js';
import { StepwisePlan } from './stepwise-plan.js';
import { Workspace } from './workspace.js';

export { anneal } from './annealing.js';
export { balanceRandomPlan } from './balancing.js';
export { runBeeColony } from './colony/bee-colony.js';
export { runAbcRs } from './ine/abc-rs.js';
export { runIneAnnealing } from './ine/annealing.js';
export { searchLocally } from './local-search.js';
export { newFloats, newInts, releaseMemory } from './platform.js';

// Setting up a search, and reading what it did.

export function newGraph(
  population: Floats,
  area: Floats,
  perimeter: Floats,
  offsets: Ints,
  neighbours: Ints,
  lengths: Floats,
): KernelGraph {
  return new KernelGraph(population, area, perimeter, offsets, neighbours, lengths);
}

export function newDistrictCost(
  mean: number,
  lower: number,
  upper: number,
  tolerance: number,
  a: number,
  rangePenalty: number,
  compactnessWeight: number,
  polygonConstant: number,
  balanceWeight: number,
): DistrictCost {
  return new DistrictCost(
    mean,
    lower,
    upper,
    tolerance,
    a,
    rangePenalty,
    compactnessWeight,
    polygonConstant,
    balanceWeight,
  );
}

export function newWorkspace(
  graph: KernelGraph,
  districts: int,
  cost: DistrictCost,
  randomState: Ints,
  enforceRange: boolean,
  evaluations: number,
): Workspace {
  const random = new RandomStream();
  random.restore(randomState);
  return new Workspace(graph, districts, cost, random, enforceRange, evaluations);
}

export function randomState(work: Workspace): Ints {
  return work.random.save();
}

export function evaluationsSpent(work: Workspace): number {
  return work.budget.spent;
}

export function tracePoints(work: Workspace): Floats {
  return work.trace.points;
}

export function estimatedT0(work: Workspace): number {
  return work.trace.estimatedT0;
}

// One pass of the multilevel search.

export function newMunicipalities(
  municipalityOf: Ints,
  otherOffsets: Ints,
  others: Ints,
  fits: Ints,
  preferredDistricts: Ints,
  extendsOutside: Ints,
): KernelMunicipalities {
  return new KernelMunicipalities(municipalityOf, otherOffsets, others, fits, preferredDistricts, extendsOutside);
}

export function newPenaltyWeights(excess: number, fraction: number, fractionsPerException: number): PenaltyWeights {
  return new PenaltyWeights(excess, fraction, fractionsPerException);
}

export function newArchive(): ParetoArchive {
  return new ParetoArchive();
}

export function newRefinement(
  work: Workspace,
  start: Ints,
  weights: PenaltyWeights,
  mustEndInRange: boolean,
  municipalities: KernelMunicipalities | null,
  tiedGroupOf: Ints | null,
  archive: ParetoArchive | null,
): Refinement {
  return new Refinement(work, start, weights, mustEndInRange, municipalities, tiedGroupOf, archive);
}

export function refine(refinement: Refinement, proposals: number, heat: number, isHot: boolean): Ints {
  refinement.anneal(proposals, heat, isHot);
  return refinement.best.assignment;
}

export function refinedCost(refinement: Refinement): number {
  return refinement.best.cost;
}

export function archiveSize(archive: ParetoArchive): int {
  return archive.size;
}

export function archivedExceptions(archive: ParetoArchive, index: int): int {
  return archive.plans[index].exceptions;
}

export function archivedFractions(archive: ParetoArchive, index: int): int {
  return archive.plans[index].fractions;
}

export function archivedCost(archive: ParetoArchive, index: int): number {
  return archive.plans[index].cost;
}

export function archivedAssignment(archive: ParetoArchive, index: int): Ints {
  return archive.plans[index].assignment;
}

// A plan that a researcher's module moves step by step.

export function newStepwisePlan(work: Workspace, evaluations: number): StepwisePlan {
  work.trace.expect(evaluations);
  return new StepwisePlan(work);
}

export function randomUniform(work: Workspace): number {
  return work.random.uniform();
}

export function randomBelow(work: Workspace, count: int): int {
  return work.random.below(count);
}

export function propose(stepwise: StepwisePlan, unit: int, district: int): number {
  return stepwise.propose(unit, district);
}

export function proposeRandom(stepwise: StepwisePlan): number {
  return stepwise.plan.proposeNeighbour();
}

export function accept(stepwise: StepwisePlan): void {
  stepwise.accept();
}

export function load(stepwise: StepwisePlan, assignment: Ints): void {
  stepwise.load(assignment);
}

export function checkpoint(stepwise: StepwisePlan, evaluations: number): number {
  return stepwise.checkpoint(evaluations);
}

export function listMoves(stepwise: StepwisePlan): int {
  return stepwise.listMoves();
}

export function listedMoves(stepwise: StepwisePlan): Ints {
  return stepwise.moves;
}

export function currentCost(stepwise: StepwisePlan): number {
  return stepwise.plan.cost;
}

export function districtPopulation(stepwise: StepwisePlan, district: int): number {
  return stepwise.plan.districts[district].people;
}

export function currentAssignment(stepwise: StepwisePlan): Ints {
  return stepwise.plan.districtOf;
}

export function bestAssignment(stepwise: StepwisePlan): Ints {
  return stepwise.best.assignment;
}
