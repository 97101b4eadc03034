// Carries a task into the kernel, and its result back out.

import type { Graph } from '../model/graph.js';
import type { SearchResult, SearchTask } from './algorithm.js';
import type { KernelGraph } from './kernel/graph.js';
import type { Workspace } from './kernel/workspace.js';
import { type Handle, type Kernel, withKernel } from './runtime.js';

function sendGraph({ api, sendInts, sendFloats }: Kernel, graph: Graph): Handle<KernelGraph> {
  return api.newGraph(
    sendFloats(graph.population),
    sendFloats(graph.area),
    sendFloats(graph.perimeter),
    sendInts(graph.offsets),
    sendInts(graph.neighbours),
    sendFloats(graph.lengths),
  );
}

/** `balanceWeight` scales C1. */
export function openWorkspace(kernel: Kernel, task: SearchTask, balanceWeight = 1): Handle<Workspace> {
  const { graph, districts, costs, random, enforceRange, evaluations = Infinity } = task;
  const cost = kernel.api.newDistrictCost(
    costs.mean,
    costs.lower,
    costs.upper,
    costs.tolerance,
    costs.a,
    costs.rangePenalty,
    costs.compactnessWeight,
    costs.polygonConstant,
    balanceWeight,
  );
  const randomState = kernel.sendInts(random.save());
  return kernel.api.newWorkspace(sendGraph(kernel, graph), districts, cost, randomState, enforceRange, evaluations);
}

/** Copies the result out of the kernel. The task's random stream goes on from where the kernel's has got to. */
export function readResult(
  { api, viewInts, viewFloats }: Kernel,
  task: SearchTask,
  work: Handle<Workspace>,
  best: Handle<Int32Array>,
): SearchResult {
  task.random.restore(viewInts(api.randomState(work)));
  return {
    assignment: viewInts(best).slice(),
    evaluations: api.evaluationsSpent(work),
    trace: viewFloats(api.tracePoints(work)).slice(),
    T0: api.estimatedT0(work) || undefined,
  };
}

/** Runs one of the kernel's algorithms on the task. `search` calls it, and returns the plan that it gives. */
export function runInKernel(
  task: SearchTask,
  search: (kernel: Kernel, work: Handle<Workspace>) => Handle<Int32Array>,
): SearchResult {
  return withKernel((kernel) => {
    const work = openWorkspace(kernel, task);
    return readResult(kernel, task, work, search(kernel, work));
  });
}
