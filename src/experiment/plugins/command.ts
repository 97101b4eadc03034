// One trial of a command: writes the request and the dual graph, runs the command, and checks the plan that it wrote.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scorePlan } from '../../model/checker.js';
import { brokenBesidesRange } from '../../model/constraints.js';
import { polygonConstant, rangeOf } from '../../model/objective.js';
import type { Assignment, Problem } from '../../model/problem.js';
import { counted } from '../../model/words.js';
import { startingPlan } from '../../search/plugins/starting-plan.js';
import { Random } from '../../search/random.js';
import { objectiveOf, type SetsSearchResult } from '../search-sets.js';
import type { Trial } from '../trial.js';
import { type CommandPlan, readCommandPlan } from './command-plan.js';
import { localWord, requireUnchanged } from './command-sources.js';
import { dualGraph } from './dual-graph.js';
import { declaredParameters } from './parameters.js';
import { type Plugin, type PluginCommand, PluginFailure } from './plugin.js';
import { type JobLimits, supervise } from './supervise.js';

function requestOf(problem: Problem, trial: Trial): object {
  const { a, compactness_weight, sides, tolerance, range_penalty = 0 } = objectiveOf(problem, trial);
  return {
    instance: problem.name,
    seed: trial.seed,
    // NumPy, R and Java refuse a seed of 48 bits.
    seed32: trial.seed % 2 ** 31,
    parameters: declaredParameters(trial.parameters),
    evaluations: trial.parameters.evaluations,
    enforce_range: trial.parameters.enforce_range,
    objective: { a, compactness_weight, k: polygonConstant(sides), tolerance, range_penalty },
    districts: problem.districts,
    population: rangeOf(problem.territory.population, problem.districts, tolerance),
    sets: problem.sets.map(({ name, districts }) => ({ name, districts })),
  };
}

/** Splits the plan into one for each set. The checker runs first, so that a fault is named as `score` would name it. */
function plansOf(problem: Problem, { districtOf, labels }: CommandPlan): Assignment[] {
  const broken = (constraint: number, detail: string): PluginFailure =>
    new PluginFailure(`wrote a plan that breaks constraint ${constraint}: ${detail}`);
  if (labels.length !== problem.districts) {
    throw broken(1, `It has ${counted(labels.length, 'district')}, and the instance asks for ${problem.districts}.`);
  }
  const whole = new Int32Array(problem.territory.ids.length);
  let end = 0;
  const parts = problem.sets.map(({ graph, sections, unitOf }) => {
    const part = districtOf.subarray(end, end + graph.population.length);
    end += part.length;
    for (const [at, section] of sections.entries()) whole[section] = part[unitOf[at]];
    return part;
  });
  const { constraints } = scorePlan(problem, whole, problem.objective, labels);
  const fault = brokenBesidesRange(constraints);
  if (fault) throw broken(fault.constraint, fault.details[0]);
  // A derived typology binds every search, though the checker does not know it.
  return problem.sets.map(({ name, districts }, index) => {
    const used = [...new Set(parts[index])];
    if (used.length === districts) return parts[index].map((district) => used.indexOf(district));
    throw broken(7, `Set ${name} should hold ${counted(districts, 'district')} and lies in ${used.length}.`);
  });
}

export async function searchByCommand(
  { program, sources }: Plugin & { program: PluginCommand },
  problem: Problem,
  trial: Trial,
  limits: JobLimits,
  signal: AbortSignal,
): Promise<SetsSearchResult & { seconds: number }> {
  await requireUnchanged(program, sources);
  const range = rangeOf(problem.territory.population, problem.districts, problem.objective.tolerance);
  const starts = problem.sets.map((set, index) => startingPlan(set, range, new Random(trial.seed, index)));
  const scratch = await mkdtemp(join(tmpdir(), 'deslinde-trial-'));
  try {
    const paths = ['request.json', 'graph.json', 'plan'].map((name) => join(scratch, name));
    await writeFile(paths[0], JSON.stringify(requestOf(problem, trial), null, 2));
    const graph = dualGraph(problem, starts);
    await writeFile(paths[1], JSON.stringify(graph));
    const words = program.command.map((word) => localWord(word, program.folder));
    const job = { command: [...words, ...paths], folder: program.folder, scratch };
    return await supervise(job, { ...limits, file: paths[2] }, signal, async (seconds: number) => {
      await requireUnchanged(program, sources);
      const sectionsOfNodes = graph.nodes.map(({ sections }) => sections);
      const plan = await readCommandPlan(paths[2], sectionsOfNodes, problem.districts);
      return { plans: plansOf(problem, plan), evaluations: plan.evaluations, trace: [], estimates: [], seconds };
    });
  } finally {
    // A temporary folder that cannot be removed is no reason to lose the trial.
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }
}
