// The calibration's own trials, on one thread, in turn with the first release's code.
import { isDeepStrictEqual } from 'node:util';
import { loadInstance } from '../../dist/instance/load.js';
import { withTypology } from '../../dist/instance/prepare.js';
import { FIRST_RELEASE, withFirstRelease } from '../support/first-release.js';
import { TWELVE_STATES } from '../support/states.js';

const EXPONENTS = [1, 1.2, 1.5, 1.8, 2];
const EVALUATIONS = 1e6;

async function trialsOf(load) {
  const { performTrial } = await load('experiment/perform.js');
  const { ALGORITHMS, resolveParameters } = await load('search/algorithms.js');
  return (problem, algorithm, a, seed) => {
    const parameters = resolveParameters(ALGORITHMS[algorithm], { a, evaluations: EVALUATIONS }, problem.objective);
    return performTrial(problem, { algorithm, parameters, seed });
  };
}

export default async function ({ report }) {
  const releases = [await withFirstRelease(trialsOf), await trialsOf((path) => import(`../../dist/${path}`))];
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
