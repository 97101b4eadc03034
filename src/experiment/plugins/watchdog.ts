// The process between Deslinde and a researcher's code. Its own thread stays free, so that it can end the whole group
// even when Deslinde was killed outright.
import { spawn, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { threadOptions } from '../../files/machine.js';
import type { ModuleJob } from './module-thread.js';

export type WatchdogJob =
  | { module: ModuleJob; megabytes?: number }
  /** `scratch` is removed here if Deslinde has died. */
  | { command: string[]; folder: string; scratch: string };

export type WatchdogReply = { result: unknown } | { failure: string };

const WATCH_MS = 20;
/** What the thread takes before any search: its engine, its code and its young generation. */
const THREAD_MEGABYTES = 64;

const send = (message: WatchdogReply | 'started'): unknown => process.send?.(message, undefined, undefined, () => {});
const fail = (failure: string): unknown => send({ failure });

function runCommand([program, ...words]: string[], cwd: string): void {
  const begin = performance.now();
  // So that a Python script repeats, though it walks through sets of text.
  const env = { PYTHONHASHSEED: '0', ...process.env };
  const failToStart = ({ code }: NodeJS.ErrnoException): unknown =>
    fail(`could not be started: ${code === 'ENOENT' ? `there is no program ${program}` : `${program} gave ${code}`}.`);
  try {
    spawn(program, words, { cwd, env, stdio: ['ignore', 'inherit', 'inherit'], windowsHide: true })
      .on('error', failToStart)
      .on('exit', (status, signal) => {
        if (status === 0) send({ result: (performance.now() - begin) / 1000 });
        else fail(signal ? `was ended by ${signal}.` : `exited with status ${status}.`);
      });
  } catch (error) {
    failToStart(error as NodeJS.ErrnoException);
  }
}

function runModule(workerData: ModuleJob, megabytes = Infinity): void {
  const outOfMemory = (): unknown =>
    fail(`ran out of memory${megabytes < Infinity ? ` (the limit is ${megabytes} MB)` : ''}.`);
  // The size of the process, since a limit on the heap does not cover typed arrays.
  const ceiling = process.memoryUsage.rss() + (THREAD_MEGABYTES + megabytes) * 2 ** 20;
  setInterval(() => process.memoryUsage.rss() > ceiling && outOfMemory(), WATCH_MS);
  const { resourceLimits } = threadOptions();
  // With its own streams, the thread leaves this process's descriptors blocking, and can write to them directly.
  new Worker(new URL('./module-thread.js', import.meta.url), { workerData, resourceLimits, stdout: true, stderr: true })
    .on('message', send)
    .on('error', (error: NodeJS.ErrnoException) =>
      error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory() : fail(`threw ${error}.`),
    )
    .on('exit', (status) => fail(`exited with status ${status} before it had finished.`));
}

let scratch: string | undefined;

process.on('disconnect', () => {
  try {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  } finally {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', `${process.pid}`, '/t', '/f']);
    else process.kill(-process.pid, 'SIGKILL');
  }
});

process.once('message', (job: WatchdogJob) => {
  send('started');
  if ('module' in job) return runModule(job.module, job.megabytes);
  scratch = job.scratch;
  runCommand(job.command, job.folder);
});
