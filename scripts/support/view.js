// `deslinde view` as a real process, for the tests and the benchmark.
import { start } from './processes.js';

/** Waits until a launched `view` is serving, and adds its `address`. */
export async function served(launched) {
  await launched.said('Ctrl-C stops');
  await launched.said('http://');
  return Object.assign(launched, { address: launched.stdout.trim() });
}

export const startView = (folder, ...args) => served(start(['view', folder, ...args]));
