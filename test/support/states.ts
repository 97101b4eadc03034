import { join } from 'node:path';
import { fetchStates } from '../../src/commands/fetch.js';
import { scratch } from './cli.js';

/** Gets a real state from DESLINDE_SOURCES, as `deslinde fetch --out` does, and returns the folder of its files. */
export async function fetchedState(state) {
  const out = scratch();
  await fetchStates([state], { out });
  return join(out, state);
}
