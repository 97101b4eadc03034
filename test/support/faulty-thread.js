// A thread module whose trials misbehave on request: the parameter `fault` says how, or else $FAULT.
import { BroadcastChannel } from 'node:worker_threads';
import { performTrial } from '../../dist/experiment/perform.js';
import { taskHandler } from '../../dist/experiment/threads/task.js';

const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Tells gates.ts that the trial is running, and returns the cell that it sets to let the trial go on. */
function announce() {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const channel = new BroadcastChannel('faults');
  channel.postMessage(gate);
  channel.close();
  return gate;
}

function hoard(make, most) {
  const kept = [];
  while (kept.length < most) kept.push(make());
  pause(Infinity);
  return kept;
}

const FAULTS = {
  throw() {
    throw new Error('thrown on request');
  },
  exit: () => process.exit(7),
  spin() {
    for (announce(); ; );
  },
  gate: () => Atomics.wait(announce(), 0, 0),
  dawdle: () => pause(100),
  // Both go far past any limit, since memory that the process kept from earlier trials is used up first.
  heap: () => hoard(() => new Array(10_000).fill(0.5), 40_000),
  arrays: () => hoard(() => pause(1) && new Uint8Array(2 ** 20).fill(1), 2000),
};

export default taskHandler((problem, trial) => {
  FAULTS[trial.parameters.fault ?? process.env.FAULT]?.();
  if (!(problem.territory.population.buffer instanceof SharedArrayBuffer)) throw new Error('the problem was copied');
  if (process.features.require_module) throw new Error('a stop while this thread loaded could have ended the process');
  return performTrial(problem, trial);
});
