// The README's calibration as one command on two workers, report included. Its folders stay in out/calibration-bench/.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measureCommand, THIS_BUILD } from '../support/builds.js';

const OUT = fileURLToPath(new URL('../../out/calibration-bench', import.meta.url));

export default async function ({ report, against }) {
  rmSync(OUT, { recursive: true, force: true });
  const secondsOf = async (build, name) =>
    (await measureCommand(build, ['run', 'calibration', '--out', join(OUT, name), '--workers', '2', '--report']))
      .seconds;
  const ours = await secondsOf(THIS_BUILD, 'this');
  report('The calibration', `${ours.toFixed(0)} s`);
  if (!against) return;
  const theirs = await secondsOf(against, against.name);
  report(`Against ${against.name}`, `${(ours / theirs).toFixed(2)} of its ${theirs.toFixed(0)} s`);
}
