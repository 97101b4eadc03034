// The race against the full sweep of experiments/tuning.yaml: the trials that each takes, and its pick on fresh seeds.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { analyse, costsOf } from '../../dist/analysis/study.js';
import { runExperiment } from '../../dist/commands/run.js';
import { tuneExperiment } from '../../dist/commands/tune/tune.js';
import { readResults } from '../../dist/experiment/results.js';
import { median } from '../../dist/experiment/statistics.js';

const EXPERIMENT = fileURLToPath(new URL('../../experiments/tuning.yaml', import.meta.url));
const FRESH_SEEDS = 30;

export default async function ({ report }) {
  const folder = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
  const bestIn = (out) => analyse(readResults(out)).instances[0].ranking[0].rival;

  async function onFreshSeeds(name, { algorithm, parameters }) {
    const { instances, seed } = parse(readFileSync(EXPERIMENT, 'utf8'));
    const [file, out] = [join(folder, `${name}.json`), join(folder, name)];
    writeFileSync(
      file,
      JSON.stringify({ instances, seed: seed + 1, replicates: FRESH_SEEDS, grid: [{ algorithm, ...parameters }] }),
    );
    await runExperiment(file, { out });
    const entry = bestIn(out);
    const cost = median(costsOf(entry));
    return { cost, text: `median ${cost.toFixed(4)}, ${entry.outOfRange} of ${FRESH_SEEDS} out of range` };
  }

  try {
    // The race goes first, in an empty folder. The sweep then adds the rest of the trials.
    const out = join(folder, 'grid');
    const race = await tuneExperiment(EXPERIMENT, { out });
    const sweep = await runExperiment(EXPERIMENT, { out });
    const share = `${race.trials} of ${sweep.trials} (${((100 * race.trials) / sweep.trials).toFixed(1)}%)`;
    report(
      `Tuning ${sweep.summary.length} configurations: trials used`,
      share,
      'at most a third',
      3 * race.trials <= sweep.trials,
    );

    const [raced, swept] = [race.survivors[0], bestIn(out)];
    const [ours, theirs] = [await onFreshSeeds('raced', raced), await onFreshSeeds('swept', swept)];
    report(`Race's pick, ${raced.label}`, ours.text, '', undefined);
    report(`Sweep's pick, ${swept.label}`, theirs.text, '', undefined);
    const gap = 100 * (ours.cost / theirs.cost - 1);
    report("Tuning: the race's pick above the sweep's", `${gap.toFixed(2)}%`, 'at most 2%', gap <= 2);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
