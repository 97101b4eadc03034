import { LIMITS } from '../../files/limits.js';
import type { Problem } from '../../model/problem.js';
import { decode, encode, hashOf } from '../encoding.js';
import type { Outcome, Trial } from '../trial.js';

/** A problem in memory that every thread reads without a copy. */
export interface SharedProblem {
  hash: string;
  buffer: SharedArrayBuffer;
}

export interface ThreadTask {
  trial: Trial;
  problem: SharedProblem;
  /** Under a time limit: one shared cell that is 1 while the trial itself runs, and not while its thread starts. */
  running?: Int32Array;
}

export function shareProblem(problem: Problem): SharedProblem {
  const bytes = encode(problem);
  const buffer = new SharedArrayBuffer(bytes.length);
  new Uint8Array(buffer).set(bytes);
  return { hash: hashOf(problem), buffer };
}

/** A long-lived worker keeps as many problems as one experiment can have, and then drops the oldest. */
export function cached<T>(problems: Map<string, T>, hash: string, make: () => T): T {
  if (!problems.has(hash)) problems.set(hash, make());
  if (problems.size > LIMITS.instances) problems.delete(problems.keys().next().value as string);
  return problems.get(hash) as T;
}

/** What a thread's module exports, given the function that performs a trial. */
export function taskHandler(perform: (problem: Problem, trial: Trial) => Outcome): (task: ThreadTask) => Outcome {
  const problems = new Map<string, Problem>();
  return ({ trial, problem: { hash, buffer }, running }) => {
    const problem = cached(problems, hash, () => decode<Problem>(buffer));
    if (running) Atomics.store(running, 0, 1);
    const outcome = perform(problem, trial);
    if (running) Atomics.store(running, 0, 0);
    return outcome;
  };
}
