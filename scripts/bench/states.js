// Builds every state into an empty cache, and scores INE's first plans against their published costs. The states
// of 2023 are built too, and their adopted plans are checked.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from 'simple-statistics';
import { fetchStates } from '../../dist/commands/fetch.js';
import { score } from '../../dist/index.js';
import { measureLoad } from '../support/loads.js';
import { scoreIne, withFolder } from '../support/states.js';

const percent = (share) => `${(100 * share).toFixed(2)}%`;

async function measure(folder, report) {
  const built = measureLoad('mx:mexico');
  const cost = `${built.seconds.toFixed(1)} s, ${built.megabytes.toFixed(0)} MB`;
  report('Building and loading México', cost, 'under 20 s and 1,000 MB', built.seconds < 20 && built.megabytes < 1000);

  const { states } = await fetchStates([], { out: join(folder, 'data') });
  const ratios = [1, 2, 3, 4, 5].map(
    () => measureLoad('mx:mexico').seconds / measureLoad(join(folder, 'data/mexico/ine.yaml')).seconds,
  );
  report(
    'A cached state against its instance file',
    `${median(ratios).toFixed(2)} times as long`,
    'at most 1.1',
    median(ratios) <= 1.1,
  );

  let near = 0;
  for (const { state, population, estimated_people, census_change, largest_miss, published_cost } of states) {
    const gaps = [];
    for (const [level, kind] of Object.entries({ federal: 'ine', local: 'local' })) {
      const { valid, objective } = (await scoreIne(`mx:${state}/${kind}`)).first;
      const gap = objective / published_cost[level] - 1;
      near += valid && Math.abs(gap) <= 0.025;
      gaps.push(`${level} ${percent(gap)}${valid ? '' : ', not valid'}`);
    }
    const people = `estimated ${percent(estimated_people / population)}, moved ${percent(census_change / population)}`;
    report(state, `${people}, totals missed by ${largest_miss}; ${gaps.join('; ')}`);
  }
  report("INE's first plan valid and within 2.5%", `${near} of ${2 * states.length}`, 'at least 60', near >= 60);
}

async function measure2023(folder, report) {
  const reportBuild = (what, { seconds, megabytes }) =>
    report(
      what,
      `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
      'under 20 s and 1,000 MB',
      seconds < 20 && megabytes < 1000,
    );
  const script = fileURLToPath(new URL('../support/tiled-state.js', import.meta.url));
  const tiled = JSON.parse(execFileSync(process.execPath, [script, folder]));
  reportBuild(`Building and loading ${tiled.sections} sections of 2023, in processor time`, tiled);

  const { states2023 } = await fetchStates([], { year: 2023 });
  let valid = 0;
  for (const { state } of states2023) {
    const costs = [];
    for (const kind of ['2023', '2023-local', '2023-free']) {
      const adopted = await score(`mx:${state}/${kind}`, 'ine-adopted');
      valid += adopted.valid;
      costs.push(`${kind} ${adopted.objective.toFixed(3)}${adopted.valid ? '' : ', not valid'}`);
    }
    report(state, `the adopted plans cost: ${costs.join('; ')}`);
  }
  const all = 3 * states2023.length;
  report('Adopted plans of 2023 that are valid', `${valid} of ${all}`, 'all', valid === all);
}

export default async function ({ report }) {
  const { DESLINDE_CACHE = '' } = process.env;
  await withFolder(async (folder) => {
    process.env.DESLINDE_CACHE = join(folder, 'cache');
    await measure(folder, report);
    await measure2023(folder, report);
  }).finally(() => Object.assign(process.env, { DESLINDE_CACHE }));
}
