// The peak memory of whole sweeps on one worker: on México, over many trials, and on a map of ten times the size.
import { join } from 'node:path';
import { measureCommand, measureSweep, THIS_BUILD } from '../support/builds.js';
import { withFolder } from '../support/states.js';

const SECTIONS = 6459;
const ALGORITHMS = ['sa', 'abc', 'ine-sa', 'abc-rs', 'multilevel'];

export default ({ report, against }) =>
  withFolder(async (folder) => {
    const peakOf = async (build, instance, algorithm, replicates, evaluations) =>
      (await measureSweep(build, folder, { instances: [instance], replicates, grid: [{ algorithm, evaluations }] }))
        .megabytes;
    const shown = (megabytes) => `${megabytes.toFixed(0)} MB`;

    // A first run builds the state if it is not cached, which takes more memory than any search.
    for (const build of [THIS_BUILD, ...(against ? [against] : [])])
      await measureCommand(build, ['inspect', 'mx:mexico']);
    for (const instance of ['mx:mexico', 'mx:mexico/free']) {
      const ours = await peakOf(THIS_BUILD, instance, ALGORITHMS, 1, 1e6);
      report(`The five algorithms on ${instance}`, shown(ours));
      if (!against) continue;
      const ratio = ours / (await peakOf(against, instance, ALGORITHMS, 1, 1e6));
      report(`Against ${against.name}`, `${ratio.toFixed(2)} times`, 'at most 1.25', ratio <= 1.25);
    }

    const few = await peakOf(THIS_BUILD, 'mx:mexico', 'sa', 1000, 1000);
    const many = await peakOf(THIS_BUILD, 'mx:mexico', 'sa', 10_000, 1000);
    report(
      '10,000 trials against 1,000',
      `${shown(many)} against ${shown(few)}`,
      'at most 1.25 times',
      many <= 1.25 * few,
    );

    const peaks = [];
    for (const sections of [SECTIONS, 10 * SECTIONS]) {
      const state = join(folder, String(sections));
      await measureCommand(THIS_BUILD, ['demo', '--out', state, '--sections', String(sections)]);
      peaks.push(await peakOf(THIS_BUILD, join(state, 'instance.yaml'), ALGORITHMS, 1, 2e5));
    }
    const [small, large] = peaks;
    report(
      'A generated map of ten times the size',
      `${shown(large)} against ${shown(small)}`,
      'at most 10 times',
      large <= 10 * small,
    );
  });
