// A researcher's code may crash, hang, flood its output or start other programs. So it runs under a watchdog process,
// in a process group of its own, and this file enforces the limits and ends that group.
import { type ChildProcess, execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS, LONGEST_TIMER_MS, megabytes } from '../../files/limits.js';
import { describeErrorInPlan, describeOutput, OutputTail, openNamedPipes } from './output.js';
import { PluginFailure } from './plugin.js';
import type { WatchdogJob, WatchdogReply } from './watchdog.js';

const WATCHDOG = new URL('./watchdog.js', import.meta.url);
const WATCH_MS = 100;
/** How long to wait for the last output. A child that left the group can hold the pipes open for ever. */
const DRAIN_MS = 500;
const TOO_MUCH_OUTPUT = `wrote more than ${megabytes(LIMITS.pluginOutputBytes)} of output.`;

export interface JobLimits {
  seconds: number;
  /** A sentence that is added to the cause when the time is up. */
  advice?: string;
  /** The file that the job writes. It has the same limit on size as the job's output. */
  file?: string;
}

interface Watchdog {
  child: ChildProcess;
  /** Its output and its error output. */
  outputs: Readable[];
}

async function startWatchdog(job: WatchdogJob): Promise<Watchdog> {
  const scratch = 'scratch' in job ? job.scratch : undefined;
  const pipes = scratch ? await openNamedPipes(scratch) : undefined;
  const writers = pipes?.map(({ writer }) => writer);
  try {
    const child = fork(WATCHDOG, scratch ? [scratch] : [], {
      // On Windows, a child that is not detached is killed with its parent, before it can clean up.
      detached: true,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', ...(writers ?? (['pipe', 'pipe'] as const)), 'ipc'],
      // The types of `fork` lack this option, but Node passes it on to `spawn`.
      ...{ windowsHide: true },
    });
    const outputs = pipes?.map(({ reader }) => reader) ?? [child.stdout, child.stderr];
    return { child, outputs: outputs.flatMap((output) => output ?? []) };
  } finally {
    for (const writer of writers ?? []) closeSync(writer);
  }
}

async function endGroup(watchdog: ChildProcess): Promise<void> {
  const { pid } = watchdog;
  if (pid === undefined) return;
  if (process.platform === 'win32') {
    await new Promise((done) => execFile('taskkill', ['/pid', `${pid}`, '/t', '/f'], { windowsHide: true }, done));
    watchdog.kill();
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The whole group has already ended.
  }
}

/** Sends the job, and resolves with the watchdog's reply or with the first limit that is passed. */
async function awaitReply(
  { child, outputs }: Watchdog,
  job: WatchdogJob,
  { seconds, advice = '', file }: JobLimits,
  signal?: AbortSignal,
): Promise<WatchdogReply> {
  let timeLimit: NodeJS.Timeout | undefined;
  let sizeCheck: NodeJS.Timeout | undefined;
  let cancel = (): void => {};
  const reply = await new Promise<WatchdogReply>((settle) => {
    const fail = (failure: string): void => settle({ failure });
    let written = 0;
    for (const output of outputs) {
      output.on('data', ({ length }: Buffer) => {
        written += length;
        if (written > LIMITS.pluginOutputBytes) fail(TOO_MUCH_OUTPUT);
      });
    }
    const checkSize = async (path: string): Promise<void> => {
      const { size } = await stat(path).catch(() => ({ size: 0 }));
      if (size > LIMITS.pluginOutputBytes)
        fail(`wrote a plan that is larger than ${megabytes(LIMITS.pluginOutputBytes)}.`);
    };
    if (file) sizeCheck = setInterval(checkSize, WATCH_MS, file);
    child.on('error', ({ message }) => fail(`could not be started (${message}).`));
    child.on('exit', (status, name) => fail(`was ended ${name ? `by ${name}` : `with status ${status}`}.`));
    child.on('message', (message: WatchdogReply | 'started') => {
      if (message !== 'started') return settle(message);
      const cause = `passed the time limit of ${seconds} s.${advice}`;
      timeLimit = setTimeout(fail, Math.min(1000 * seconds, LONGEST_TIMER_MS), cause).unref();
    });
    cancel = () => fail('was stopped.');
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();
    // If the job cannot be sent, the watchdog has ended, and its exit gives the better cause.
    else if (child.connected) child.send(job, () => {});
  });
  clearTimeout(timeLimit);
  clearInterval(sizeCheck);
  signal?.removeEventListener('abort', cancel);
  return reply;
}

/**
 * Runs a job, and resolves with its result, passed through `check`, once nothing of the job runs. Rejects with a
 * PluginFailure that has the cause and the job's last output, or with the reason of `signal`.
 */
export async function supervise<Result, Checked = Result>(
  job: WatchdogJob,
  limits: JobLimits,
  signal?: AbortSignal,
  check = async (result: Result): Promise<Checked> => result as unknown as Checked,
): Promise<Checked> {
  signal?.throwIfAborted();
  const watchdog = await startWatchdog(job);
  const drained = Promise.allSettled(watchdog.outputs.map((output) => once(output, 'close')));
  const tails = [new OutputTail(), new OutputTail()];
  for (const [index, output] of watchdog.outputs.entries()) output.on('data', (chunk) => tails[index].add(chunk));
  const reply = await awaitReply(watchdog, job, limits, signal);
  await endGroup(watchdog.child);
  await Promise.race([drained, sleep(DRAIN_MS, undefined, { ref: false })]);
  for (const output of watchdog.outputs) output.destroy();
  signal?.throwIfAborted();
  try {
    if ('failure' in reply) {
      throw new PluginFailure(reply.failure + (limits.file ? await describeErrorInPlan(limits.file) : ''));
    }
    return await check(reply.result as Result);
  } catch (error) {
    if (!(error instanceof PluginFailure)) throw error;
    // When the job printed too much, the end of its output explains nothing, but its error output may.
    const stdout = error.message === TOO_MUCH_OUTPUT ? '' : tails[0].excerpt();
    throw new PluginFailure(error.message + describeOutput(stdout, tails[1].excerpt()));
  }
}
