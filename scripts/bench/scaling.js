// The throughput of two workers against one, on whole runs of the synthetic state.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { runExperiment } from '../../dist/commands/run.js';

const ROUNDS = 3;
const TRIALS = 60;

export default async function ({ report }) {
  const label = 'Two workers against one';
  if (availableParallelism() < 2) return report(label, 'needs two cores', 'at least 1.8 times', undefined);
  const folder = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
  const file = join(folder, 'sweep.json');
  const grid = [{ algorithm: 'sa', evaluations: 1e6 }];
  writeFileSync(file, JSON.stringify({ instances: ['demo'], replicates: TRIALS, grid }));

  /** From when the instance is loaded, so that the threads' start and the tables count. */
  async function seconds(workers, round) {
    let begin;
    const onProgress = () => {
      begin ??= performance.now();
    };
    await runExperiment(file, { out: join(folder, `${round}-${workers}`), workers, onProgress });
    return (performance.now() - begin) / 1000;
  }

  try {
    // In turn, so that a change in the machine's load falls on both.
    const ratios = [];
    for (let round = 0; round < ROUNDS; round++) ratios.push((await seconds(1, round)) / (await seconds(2, round)));
    const each = ratios.map((ratio) => ratio.toFixed(2)).join(', ');
    report(
      label,
      `${median(ratios).toFixed(2)} times (median of ${each})`,
      'at least 1.8 times',
      median(ratios) >= 1.8,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
