import { BroadcastChannel } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

/** Collects the trials of faulty-thread.js that have begun to misbehave. `open` lets those at a gate go on. */
export function watchFaults() {
  const begun = [];
  const channel = new BroadcastChannel('faults');
  channel.onmessage = ({ data }) => begun.push(data);
  onTestFinished(() => channel.close());
  const open = () => {
    for (const gate of begun) {
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
    }
  };
  return { begun, open };
}
