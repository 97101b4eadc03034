// The time of `status` and of `replay` on 100,000 real trials, as whole commands.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TRIALS, writeLargeFolder } from '../support/large-folder.js';
import { succeed } from '../support/processes.js';

async function timed(args) {
  const begin = performance.now();
  const { stdout } = await succeed([...args, '--json']);
  return { ...JSON.parse(stdout), seconds: (performance.now() - begin) / 1000 };
}

export default async function ({ report }) {
  const cwd = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
  try {
    const out = await writeLargeFolder(cwd);
    const { done, seconds } = await timed(['status', out]);
    const label = `Status of ${done.toLocaleString('en-US')} trials`;
    report(label, `${seconds.toFixed(1)} s`, 'under 5 s', done === TRIALS && seconds < 5);
    const replay = await timed(['replay', out]);
    report(`Replay of ${replay.replayed} of them, with every row and plan checked`, `${replay.seconds.toFixed(1)} s`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
