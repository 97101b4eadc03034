// The calibration's own trials, on one thread, in turn with the first release's code.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { loadInstance } from '../../dist/instance/load.js';
import { withTypology } from '../../dist/instance/prepare.js';
import { TWELVE_STATES, withFolder } from '../support/states.js';

const FIRST_RELEASE = '945f1f3';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const EXPONENTS = [1, 1.2, 1.5, 1.8, 2];
const EVALUATIONS = 1e6;

/** Its statistics lack their libraries here, which the compiler reports and the search does not mind. */
function buildFirstRelease(folder) {
  const archive = execFileSync('git', ['archive', FIRST_RELEASE, 'src', 'tsconfig.json', 'package.json'], {
    cwd: ROOT,
    maxBuffer: 1e8,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { cwd: folder });
}

async function trialsOf(root) {
  const load = (path) => import(pathToFileURL(join(root, 'dist', path)));
  const { performTrial } = await load('experiment/perform.js');
  const { ALGORITHMS, resolveParameters } = await load('search/algorithms.js');
  return (problem, algorithm, a, seed) => {
    const parameters = resolveParameters(ALGORITHMS[algorithm], { a, evaluations: EVALUATIONS }, problem.objective);
    return performTrial(problem, { algorithm, parameters, seed });
  };
}

export default async function ({ report }) {
  const releases = await withFolder((folder) => {
    buildFirstRelease(folder);
    return Promise.all([folder, ROOT].map(trialsOf));
  });
  const times = { sa: [0, 0], abc: [0, 0] };
  let [trials, alike] = [0, 0];
  for (const state of TWELVE_STATES) {
    const { problem } = withTypology(await loadInstance(`mx:${state}`));
    for (const [algorithm, sums] of Object.entries(times)) {
      for (const a of EXPONENTS) {
        trials++;
        const [before, now] = releases.map((perform, release) => {
          const { seconds, ...row } = perform(problem, algorithm, a, trials);
          sums[release] += seconds;
          return row;
        });
        alike += isDeepStrictEqual(before, now);
      }
    }
  }
  for (const [algorithm, sums] of Object.entries(times)) {
    const [before, now] = sums.map((seconds) => (((trials / 2) * EVALUATIONS) / seconds / 1e6).toFixed(2));
    report(algorithm, `${now} million evaluations a second, against ${before}`);
  }
  const ratio = (times.sa[1] + times.abc[1]) / (times.sa[0] + times.abc[0]);
  report(`Time against ${FIRST_RELEASE}`, ratio.toFixed(3), 'at most 2/3, aim 1/2', ratio <= 2 / 3);
  report('Trials with the same plan, figures and trace', `${alike} of ${trials}`, 'all', alike === trials);
}
