// The manual's recipe for Slurm, taken from its page and run as it is written.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { succeed } from '../../scripts/support/processes.js';
import { resultsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { scratch } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { SHELL } from '../support/plugins.js';
import { HOST_ADDRESS, hasSlurm, startSlurm } from './slurm.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** While a file `trouble` exists, task 2 stops its run as --max-time would, and task 3 waits to be cancelled. */
const BANDS = `${SHELL}
if [ -e trouble ]; then
  case $SLURM_ARRAY_TASK_ID in
    2) read -r _ _ _ run _ < /proc/$PPID/stat; mkdir stopped && kill "$run"; sleep 600 ;;
    3) touch waiting; sleep 600 ;;
  esac
fi
stripes > "$plan"`;

function recipe() {
  const page = readFileSync(join(ROOT, 'docs/overnight.md'), 'utf8');
  const blocks = [...page.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block);
  const [script, submit, submitAgain] = blocks.filter((block) => /sbatch/i.test(block));
  return { script, submit, submitAgain };
}

describeNeeding('Slurm, on a host whose name resolves to loopback', hasSlurm, 'on Slurm', () => {
  let slurm;
  beforeAll(async () => {
    slurm = await startSlurm();
  });
  afterAll(() => slurm?.stop());

  test('the daemons listen on loopback only', () => {
    expect(slurm.addresses()).toEqual([HOST_ADDRESS, HOST_ADDRESS]);
  });

  test('a task is stopped and one is cancelled; submitted again, they complete the rows of a plain run', async () => {
    const { script, submit, submitAgain } = recipe();
    const cwd = scratch({ 'package.json': '{}', 'sweep.sbatch': script, 'bands.sh': BANDS });
    const algorithms = { bands: { command: ['sh', 'bands.sh'] } };
    const grid = [{ algorithm: ['sa', 'abc', 'bands'], evaluations: 2000 }];
    writeExperiment(cwd, { algorithms, replicates: 4, grid });
    await succeed(['run', 'sweep.yaml', '--out', 'plain', '--workers', '1'], { cwd });
    slurm.shell(`npm install --ignore-scripts --no-audit --no-fund '${ROOT}'`, cwd);
    const statesAfter = async (jobs) => {
      await slurm.waitFor(() => slurm.endedJobs().length === jobs);
      return slurm.endedJobs().map(({ ArrayTaskId = 'report', JobState }) => `${ArrayTaskId} ${JobState}`);
    };
    const logs = () => slurm.shell('tail slurm-*.out', cwd);
    const results = join(cwd, 'out/sweep');

    writeFileSync(join(cwd, 'trouble'), '');
    slurm.shell(submit, cwd);
    await slurm.waitFor(() => existsSync(join(cwd, 'waiting')) || slurm.endedJobs().length === 5);
    slurm.shell('scancel 1_3');
    const first = await statesAfter(5);
    expect(first.toSorted(), logs()).toEqual([
      '1 COMPLETED',
      '2 FAILED',
      '3 CANCELLED',
      '4 COMPLETED',
      'report COMPLETED',
    ]);
    expect(rowsOf(results).filter(({ status }) => status === 'ok').length).toBeLessThan(12);

    rmSync(join(cwd, 'trouble'));
    slurm.shell(submitAgain, cwd);
    const second = (await statesAfter(8)).slice(5);
    expect(second.toSorted(), logs()).toEqual(['2 COMPLETED', '3 COMPLETED', 'report COMPLETED']);
    expect(resultsOf(results)).toEqual(resultsOf(join(cwd, 'plain')));
    expect(existsSync(join(results, 'report.html'))).toBe(true);
  });
});
