// A results folder of very many real trials, for the benchmarks of the commands that read one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { succeed } from './processes.js';
import { squareExperiment } from './square-state.js';

const GRID = [{ algorithm: 'sa', a: [1, 1.2, 1.5, 1.8, 2], alpha: [0.5, 0.9], T0: [1, 2], evaluations: 100 }];
const CONFIGURATIONS = 20;
/** DESLINDE_BENCH_TRIALS gives another size, for a quick try. */
export const TRIALS = Number(process.env.DESLINDE_BENCH_TRIALS ?? 100_000);

/** Writes an experiment into `cwd` and runs it. `trials` is a multiple of 20. Returns the path of the results. */
export async function writeLargeFolder(cwd, trials = TRIALS) {
  const files = squareExperiment(['state'], { replicates: trials / CONFIGURATIONS, grid: GRID });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  await succeed(['run', 'experiment.json', '--out', 'out'], { cwd });
  return join(cwd, 'out');
}
