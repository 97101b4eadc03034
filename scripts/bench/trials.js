// The speed of each algorithm's trials on INE's instances, on one worker. The builds take turns state by state, so that
// a change in the machine's load falls on all.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from 'simple-statistics';
import { AS_JAVASCRIPT, measureSweep, THIS_BUILD } from '../support/builds.js';
import { TWELVE_STATES, withFolder } from '../support/states.js';

const SWEEP = {
  algorithms: { module: './anneal.ts' },
  replicates: 1,
  grid: [
    { algorithm: ['sa', 'abc'], a: [1, 1.2, 1.5, 1.8, 2], evaluations: 1e6 },
    { algorithm: ['ine-sa', 'abc-rs', 'multilevel', 'module'], evaluations: 2e6 },
  ],
};
/** The algorithms whose times are added up for each line. `module` is annealing, written as a user would write it. */
const LINES = [['sa'], ['abc'], ['sa', 'abc'], ['ine-sa'], ['abc-rs'], ['multilevel'], ['module']];

const resultOf = ({ trial, objective, c1, c2, evaluations }) => [trial, objective, c1, c2, evaluations].join();

export default ({ report, against }) =>
  withFolder(async (folder) => {
    copyFileSync(new URL('anneal.ts', import.meta.url), join(folder, 'anneal.ts'));
    const others = [AS_JAVASCRIPT, ...(against ? [against] : [])];
    const rowsOf = new Map([THIS_BUILD, ...others].map((build) => [build, []]));
    for (const state of TWELVE_STATES) {
      for (const [build, rows] of rowsOf) {
        rows.push(...(await measureSweep(build, folder, { ...SWEEP, instances: [`mx:${state}`] })).rows);
      }
    }

    for (const algorithms of LINES) {
      const total = (build, column) =>
        sum(rowsOf.get(build).flatMap((row) => (algorithms.includes(row.algorithm) ? Number(row[column]) : [])));
      const rate = (build) => total(build, 'evaluations') / total(build, 'seconds');
      const ratios = others.map((other) => `${(rate(THIS_BUILD) / rate(other)).toFixed(2)} times ${other.name}`);
      report(
        algorithms.join(' and '),
        `${(rate(THIS_BUILD) / 1e6).toFixed(2)} million evaluations a second, ${ratios.join(', ')}`,
      );
    }
    const ours = new Set(rowsOf.get(THIS_BUILD).map(resultOf));
    for (const other of others) {
      const same = rowsOf.get(other).filter((row) => ours.has(resultOf(row))).length;
      report(`Trials with the same result in ${other.name}`, `${same} of ${ours.size}`, 'all', same === ours.size);
    }
  });
