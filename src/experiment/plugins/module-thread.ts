// The thread that loads a researcher's module, to describe it or to search with it. It serves one job.
import { writeSync } from 'node:fs';
import { basename } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Problem } from '../../model/problem.js';
import type { Parameters } from '../../search/parameters.js';
import type { AlgorithmDefinition } from '../../search/plugins/define.js';
import { GuardedPlan } from '../../search/plugins/guarded-plan.js';
import { Random } from '../../search/random.js';
import { newKernel } from '../../search/runtime.js';
import { decode } from '../encoding.js';
import { type SetsSearchResult, searchSets } from '../search-sets.js';
import type { Trial } from '../trial.js';
import { describeThrown } from './causes.js';
import { type ModuleSnapshot, PluginFailure } from './plugin.js';
import { evaluate, type SnapshotRecorder } from './run-snapshot.js';

export type ModuleJob =
  { describe: string } | { snapshot: ModuleSnapshot; problem: Uint8Array; trial: Trial; parameters: Parameters };

export interface ModuleDescription {
  snapshot: ModuleSnapshot;
  declared: Record<string, unknown>;
}

const job = workerData as ModuleJob;
const snapshot: ModuleSnapshot = 'describe' in job ? { entry: job.describe, files: {} } : job.snapshot;

async function definitionOf(recorder?: SnapshotRecorder): Promise<AlgorithmDefinition<Parameters>> {
  const definition = (await evaluate(snapshot, recorder)).default as AlgorithmDefinition<Parameters> | undefined;
  const { search, parameters = {} } = definition ?? {};
  const isValid = typeof search === 'function' && parameters?.constructor === Object;
  if (definition && isValid) return definition;
  throw new PluginFailure('must have `export default defineAlgorithm({ parameters: { … }, search() { … } })`.');
}

/** A value that cannot leave the thread, such as a function, becomes null, which is then refused as a default. */
function sendable(declared: unknown): unknown {
  try {
    return structuredClone(declared);
  } catch {
    return null;
  }
}

async function work(): Promise<ModuleDescription | (SetsSearchResult & { seconds: number })> {
  if ('describe' in job) {
    const { parameters = {} } = await definitionOf((await import('./snapshot-recorder.js')).recorder);
    const plain = Object.entries(parameters).map(([name, each]) => [name, sendable(each)]);
    return { snapshot, declared: Object.fromEntries(plain) };
  }
  // Seeding Math.random makes a trial repeat even if a library draws its own numbers.
  const stream = new Random(job.trial.seed, 'Math.random');
  Math.random = () => stream.uniform();
  const definition = await definitionOf();
  const problem = decode<Problem>(new Uint8Array(job.problem).buffer);
  const kernel = newKernel();
  const begin = performance.now();
  const searched = searchSets(problem, job.trial, (task) =>
    GuardedPlan.run(kernel, task, { ...job.parameters }, (search) => definition.search(search)),
  );
  return { ...searched, seconds: (performance.now() - begin) / 1000 };
}

/** Describes what was thrown, with the innermost line of the researcher's own files. */
function explain(error: unknown): string {
  if (error instanceof PluginFailure) return error.message;
  const frames = String((error as Error | undefined)?.stack).split('\n');
  const [place = ''] = frames.flatMap((frame) =>
    Object.keys(snapshot.files)
      .filter((path) => frame.includes(`${path}:`))
      .map((path) => ` (${basename(path)}, line ${Number.parseInt(frame.split(`${path}:`)[1], 10)})`),
  );
  return `threw ${describeThrown(error)}${place}.`;
}

// A thread's streams wait for its event loop, which a search never lets run: the output would only pile up.
for (const [descriptor, stream] of [process.stdout, process.stderr].entries()) {
  stream.write = (chunk: string | Uint8Array): boolean => writeSync(descriptor + 1, Buffer.from(chunk)) >= 0;
}

// An error that is thrown outside the search, as in a timer, would lose its place on the way out of the thread.
const fail = (error: unknown): unknown => parentPort?.postMessage({ failure: explain(error) });
process.on('uncaughtException', fail).on('unhandledRejection', fail);

work().then((result) => parentPort?.postMessage({ result }), fail);
