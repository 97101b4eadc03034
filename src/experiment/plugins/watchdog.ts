// The process between Deslinde and a researcher's code. Its main thread stays free, so it can end that code and remove
// the trial's temporary folder even when Deslinde was killed outright. Its argument, if any, is that folder.
import { type ChildProcess, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { threadOptions } from '../../files/machine.js';
import { describeExit, describeThrown } from './causes.js';
import type { ModuleJob } from './module-thread.js';
import { PluginFailure } from './plugin.js';
import { describeStartFailure, startProgram } from './start-program.js';

export type WatchdogJob =
  | { module: ModuleJob; megabytes?: number }
  /** The command runs in `folder`. `scratch` is the trial's temporary folder. */
  | { command: string[]; folder: string; scratch: string };

export type WatchdogReply = { result: unknown } | { failure: string };

const WATCH_MS = 20;
/** What the thread takes before any search: its engine, its code and its young generation. */
const THREAD_MEGABYTES = 64;

const [scratch] = process.argv.slice(2);
let child: ChildProcess | undefined;

const send = (message: WatchdogReply | 'started'): unknown => process.send?.(message, undefined, undefined, () => {});
const fail = (failure: string): unknown => send({ failure });

/** Its result is the command's time in seconds. */
function runCommand(command: string[], folder: string): void {
  const begin = performance.now();
  // Python then walks through a set of strings in the same order each time, and loses no output if it is killed.
  const env = { PYTHONHASHSEED: '0', PYTHONUNBUFFERED: '1', ...process.env };
  const failToStart = (error: NodeJS.ErrnoException): unknown =>
    error instanceof PluginFailure
      ? fail(error.message)
      : fail(`could not be started: ${describeStartFailure(command[0], folder, error.code)}.`);
  try {
    child = startProgram(command, folder, { env, stdio: ['ignore', 'inherit', 'inherit'], windowsHide: true })
      .on('error', failToStart)
      .on('exit', (status, signal) => {
        child = undefined;
        if (status === 0) send({ result: (performance.now() - begin) / 1000 });
        else fail(describeExit(status, signal));
      });
  } catch (error) {
    failToStart(error as NodeJS.ErrnoException);
  }
}

function runModule(workerData: ModuleJob, megabytes = Infinity): void {
  const outOfMemory = (): unknown =>
    fail(`ran out of memory${megabytes < Infinity ? ` (the limit is ${megabytes} MB)` : ''}.`);
  // The limit is on the size of the process, since a limit on the heap does not cover typed arrays.
  const ceiling = process.memoryUsage.rss() + (THREAD_MEGABYTES + megabytes) * 2 ** 20;
  setInterval(() => process.memoryUsage.rss() > ceiling && outOfMemory(), WATCH_MS);
  const { resourceLimits } = threadOptions();
  // With its own streams, the thread leaves this process's descriptors blocking, and can write to them directly.
  new Worker(new URL('./module-thread.js', import.meta.url), { workerData, resourceLimits, stdout: true, stderr: true })
    .on('message', send)
    .on('error', (error: NodeJS.ErrnoException) =>
      error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory() : fail(`threw ${describeThrown(error)}.`),
    )
    .on('exit', (status) => fail(`exited with status ${status} before it had finished.`));
}

const endTreeOnWindows = (pid: number): unknown =>
  spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f'], { stdio: 'ignore', windowsHide: true });

/** The command is ended first, since it could still write to the folder, and Windows removes no file that is open. */
async function cleanUpAndExit(): Promise<void> {
  const isWindows = process.platform === 'win32';
  try {
    if (child?.pid) {
      const exited = once(child, 'exit');
      if (isWindows) endTreeOnWindows(child.pid);
      child.kill('SIGKILL');
      await exited;
    }
    if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  } finally {
    if (isWindows) endTreeOnWindows(process.pid);
    process.kill(isWindows ? process.pid : -process.pid, 'SIGKILL');
  }
}

// Deslinde may have died while this process was starting.
if (process.connected) process.on('disconnect', cleanUpAndExit);
else void cleanUpAndExit();

process.once('message', (job: WatchdogJob) => {
  if (!process.connected) return;
  send('started');
  if ('module' in job) runModule(job.module, job.megabytes);
  else runCommand(job.command, job.folder);
});
