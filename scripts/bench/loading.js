// How long a state takes from its files to a connected territory, each time in a fresh process.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { measureLoad } from '../support/loads.js';
import { CLI } from '../support/processes.js';

const SECTIONS = 6459;

/** The median time and the highest memory of three loads. */
function load(instance) {
  const runs = [1, 2, 3].map(() => measureLoad(instance));
  return {
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[1],
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

function loadGenerated(sections) {
  const folder = mkdtempSync(join(tmpdir(), 'deslinde-'));
  try {
    execFileSync(process.execPath, [CLI, 'demo', '--out', folder, '--sections', String(sections)]);
    return load(join(folder, 'instance.yaml'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export default async function ({ report, real }) {
  if (real) measureLoad('mx:mexico');
  const base = real ? load('mx:mexico') : loadGenerated(SECTIONS);
  const name = real ? 'the state of México' : 'a generated state';
  report(`Loading ${name} (6,459 sections)`, `${base.seconds.toFixed(2)} s`, 'at most 2 s', base.seconds <= 2);
  const large = loadGenerated(10 * SECTIONS);
  const times = large.seconds / base.seconds;
  const label = 'Loading a generated state (64,590 sections)';
  report(label, `${large.seconds.toFixed(2)} s, ${times.toFixed(1)} times as long`, 'at most 15 times', times <= 15);
  report(`${label}: peak memory`, `${large.megabytes.toFixed(0)} MB`, 'under 1,000 MB', large.megabytes < 1000);
}
