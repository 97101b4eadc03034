import { join } from 'node:path';
import { expect, test } from 'vitest';
import { journalKeys, writeExperiment, writeTown } from '../../scripts/support/sweeps.js';
import { inspect, runExperiment } from '../../src/index.js';
import { scratch } from '../support/cli.js';
import { refusal } from '../support/instances.js';

test('keys at their defaults, crs and references, even a lost one, never stop a folder from resuming', async () => {
  const folder = scratch();
  const [out, notices] = [join(folder, 'out'), []];
  const run = (more) =>
    runExperiment(writeExperiment(folder, { grid: [{ algorithm: 'sa', evaluations: 50, ...more }] }), {
      out,
      workers: 1,
      onNotice: (line) => notices.push(line),
    });
  await run();
  writeTown(folder, { crs: 'EPSG:32614', objective: { range_penalty: 0 }, references: { old: 'lost.csv' } });
  await run({ range_penalty: 0, local_search: false });
  expect(journalKeys(out)).toHaveLength(1);
  expect(notices).toEqual([expect.stringMatching(/the reference old cannot be used.*lost.csv: no such file/)]);
  expect(await refusal(inspect(join(folder, 'town.yaml')))).toMatch(/line 1: the reference old/);

  writeTown(folder, { objective: { range_penalty: 10 } });
  expect(await refusal(run())).toMatch('`range_penalty` was 0 and is now 10');
});
