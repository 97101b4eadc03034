// The time and size of a report on 100,000 real trials, in each of the three shapes that so many can take.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { squareExperiment } from '../support/square-state.js';

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const SHAPES = [
  { label: '5,000 replicates', instances: 1, replicates: 5000, sweep: { alpha: [0.5, 0.9], T0: [1, 2] } },
  {
    label: '10,000 configurations',
    instances: 1,
    replicates: 10,
    sweep: { T0: upTo(50), sides: upTo(40).map((n) => n + 2) },
  },
  { label: '250 instances', instances: 250, replicates: 20, sweep: { alpha: [0.5, 0.9], T0: [1, 2] } },
];

export default async function ({ report }) {
  for (const { label, instances, replicates, sweep } of SHAPES) {
    const cwd = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
    const deslinde = (...args) => execFileSync(process.execPath, [CLI, ...args], { cwd, stdio: 'pipe' });
    try {
      const grid = [{ algorithm: 'sa', a: [1, 1.2, 1.5, 1.8, 2], evaluations: 100, ...sweep }];
      const files = squareExperiment(
        upTo(instances).map((n) => `state ${n}`),
        { replicates, grid },
      );
      for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
      deslinde('run', 'experiment.json', '--out', 'out');
      const begin = performance.now();
      deslinde('report', 'out');
      const seconds = (performance.now() - begin) / 1000;
      const megabytes = statSync(join(cwd, 'out/report.html')).size / 1e6;
      const measured = `${seconds.toFixed(1)} s, ${megabytes.toFixed(1)} MB`;
      report(`Report on 100,000 trials: ${label}`, measured, 'under 60 s and 10 MB', seconds < 60 && megabytes < 10);
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  }
}
