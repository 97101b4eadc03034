// A researcher's algorithms for the tests, on the town of scripts/support/sweeps.js.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeExperiment } from '../../scripts/support/sweeps.js';
import { scratch } from './cli.js';

export const DESCENT = `
import { defineAlgorithm } from 'deslinde';
import { isWorth } from './rule.js';

export default defineAlgorithm({
  parameters: { slack: { default: 0, min: 0 } },
  search({ plan, parameters }): void {
    for (;;) if (isWorth(plan.proposeRandom(), parameters.slack * Math.random())) plan.accept();
  },
});`;
export const RULE = 'export const isWorth = (change: number, slack: number): boolean => change < slack;';

/** The start of a shell script. `stripes` prints the town in four bands, of its 64 nodes. */
export const SHELL = `
request=$1 graph=$2 plan=$3
stripes() { n=0; while [ $n -lt 64 ]; do echo "$n,$((n / 16))"; n=$((n + 1)); done; }
`;

/** A folder with the town, `files` and an experiment. */
export function pluginExperiment(files, settings) {
  const folder = scratch(files);
  return { folder, file: writeExperiment(folder, settings), out: join(folder, 'out') };
}

/** A zombie has ended, though no one has asked how. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}
