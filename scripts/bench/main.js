// npm run bench [-- PART … --all --against COMMIT]
// The real states come from DESLINDE_SOURCES or ../shared/sources, never from the network.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildOf } from '../support/builds.js';

const ANYWHERE = ['speed', 'scaling', 'loading', 'overhead', 'report', 'status', 'view'];
const ON_REAL_STATES = [
  'trials',
  'memory',
  'calibration',
  'states',
  'typology',
  'tune',
  'solve-front',
  'tune-ranges',
  'solve-ine',
  'solve-derived',
  'solve-free',
];
/** Run only when named. */
const LONG = ['algorithms'];
const PARTS = [...ANYWHERE, ...ON_REAL_STATES, ...LONG];

const { values, positionals: named } = parseArgs({
  allowPositionals: true,
  options: {
    // The parts on `solve` then take every state, and not a few.
    all: { type: 'boolean' },
    // `trials`, `memory`, `calibration` and `solve-derived` then also run this commit, in turn with the working tree.
    against: { type: 'string' },
  },
});
const { all } = values;
const wanted = named.length > 0 ? named : [...ANYWHERE, ...ON_REAL_STATES];
const unknown = wanted.filter((part) => !PARTS.includes(part));
if (unknown.length > 0) {
  console.error(`No such part: ${unknown.join(', ')}. The parts are ${PARTS.join(', ')}.`);
  process.exit(2);
}

const beside = (name) => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
process.env.DESLINDE_SOURCES ||= beside('sources');
const real = existsSync(process.env.DESLINDE_SOURCES);
const baseline = existsSync(beside('baseline')) ? beside('baseline') : undefined;

const against = values.against && buildOf(values.against);

function report(label, measured, target, met) {
  const verdict = met === undefined ? '      ' : met ? 'met   ' : 'MISSED';
  console.log(`${verdict} ${label}: ${measured}${target ? ` (target: ${target})` : ''}`);
  if (met === false) process.exitCode = 1;
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const part of wanted) {
  console.log(`\n## ${part}`);
  if (!real && !ANYWHERE.includes(part))
    report('Skipped', 'set DESLINDE_SOURCES to the cache that `deslinde fetch` fills');
  else await (await import(`./${part}.js`)).default({ report, real, baseline, all, against });
}
