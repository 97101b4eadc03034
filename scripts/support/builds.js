// The builds of Deslinde that a benchmark sets side by side. Each is run through its command line, so that a benchmark
// needs to know nothing of another commit's code.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, launch } from './processes.js';
import { rowsOf } from './sweeps.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const THIS_BUILD = { name: 'this build', cli: CLI };
export const AS_JAVASCRIPT = {
  name: 'the same source as JavaScript',
  cli: CLI,
  env: { DESLINDE_KERNEL: 'javascript' },
};

/** Builds a commit of this repository, with its own dependencies, in out/commits/. A later call reuses the build. */
export function buildOf(commit) {
  const git = (...args) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 1e9 });
  const hash = String(git('rev-parse', '--short', '--verify', `${commit}^{commit}`)).trim();
  const folder = join(ROOT, 'out/commits', hash);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, 'package.json')))
    execFileSync('tar', ['-x'], { cwd: folder, input: git('archive', hash) });
  execFileSync(process.execPath, ['scripts/setup.js'], { cwd: folder, stdio: ['ignore', 2, 2] });
  return { name: hash, cli: join(folder, 'dist/cli/main.js') };
}

const PRINT_USAGE = `
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('usage', JSON.stringify(process.resourceUsage())));`;

/** Runs one command of a build, which must succeed. Returns its wall time, processor time and peak memory. */
export async function measureCommand({ name, cli, env }, args) {
  const started = performance.now();
  const hook = `--import=data:text/javascript,${encodeURIComponent(PRINT_USAGE)}`;
  const { status, stderr } = await launch(process.execPath, [hook, cli, ...args], { env: { ...process.env, ...env } })
    .ended;
  if (status !== 0) throw new Error(`${args[0]} ended with ${status} in ${name}:\n${stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.slice(stderr.lastIndexOf('usage {') + 6));
  return {
    seconds: (performance.now() - started) / 1000,
    processorSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}

/** Runs an experiment on one worker, inside `folder`. Returns the rows of its trials too. */
export async function measureSweep(build, folder, experiment) {
  const file = join(folder, 'sweep.json');
  const out = mkdtempSync(join(folder, 'out-'));
  writeFileSync(file, JSON.stringify({ seed: 1, ...experiment }));
  const measured = await measureCommand(build, ['run', file, '--out', out, '--workers', '1']);
  const rows = rowsOf(out);
  rmSync(out, { recursive: true });
  return { ...measured, rows };
}
