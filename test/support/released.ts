// test/fixtures/format-1-derived holds one experiment's inputs, and the results folder that each of the first two
// releases wrote for it. The state is invented. Its typology is derived, and three of its municipalities have a
// detached piece. test/fixtures/format-2 is the same experiment's folder in that format. These folders are never to be
// regenerated.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch } from './cli.js';

const FIXTURE = fileURLToPath(new URL('../fixtures/format-1-derived', import.meta.url));

export const RELEASES = ['first-release', 'second-release'];

/** Copies the inputs and one release's results folder to a place where a test may change them. */
export function releasedFolder(release = 'second-release') {
  const inputs = scratch();
  const out = join(inputs, 'results');
  cpSync(join(FIXTURE, 'inputs'), inputs, { recursive: true });
  const original = join(FIXTURE, release === 'format-2' ? '..' : '.', release);
  cpSync(original, out, { recursive: true });
  return { inputs, out, experiment: join(inputs, 'sweep.yaml'), original };
}
