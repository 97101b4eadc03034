// A researcher's code runs under a keeper, in a process group of its own: whatever it does ends with that group.
import { type ChildProcess, execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { LIMITS, megabytes } from '../../files/limits.js';
import { PluginFailure } from './plugin.js';
import type { WatchdogJob, WatchdogReply } from './watchdog.js';

const KEEPER = new URL('./watchdog.js', import.meta.url);
const TAIL_BYTES = 2000;
const WATCH_MS = 100;
/** A child that left the group can hold the pipes open. */
const DRAIN_MS = 500;
/** Node's timers wrap round past this, about 25 days. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface JobLimits {
  seconds: number;
  /** Ends the cause when the time is up. */
  advice?: string;
  /** Output as well, and under the same limit. */
  file?: string;
}

function endGroup(keeper: ChildProcess): void {
  if (keeper.pid === undefined) return;
  if (process.platform === 'win32') execFile('taskkill', ['/pid', `${keeper.pid}`, '/t', '/f'], () => keeper.kill());
  else {
    try {
      process.kill(-keeper.pid, 'SIGKILL');
    } catch {
      // All of it has ended.
    }
  }
}

function lastWords(tail: Buffer): string {
  const text = stripVTControlCharacters(tail.toString())
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .trim();
  return text && ` Its error output ended with:\n${tail.length === TAIL_BYTES ? '…' : ''}${text}`;
}

/**
 * Resolves with the job's result, after `check`, once nothing of the job runs. Rejects with an OwnFailure that has the
 * cause and the last error output, or as aborted operations do.
 */
export async function supervise<Result, Checked = Result>(
  job: WatchdogJob,
  { seconds, advice = '', file }: JobLimits,
  signal?: AbortSignal,
  check = async (result: Result): Promise<Checked> => result as unknown as Checked,
): Promise<Checked> {
  signal?.throwIfAborted();
  const keeper = fork(KEEPER, {
    detached: process.platform !== 'win32',
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // Node passes it on to `spawn`.
    ...{ windowsHide: true },
  });
  const closed = once(keeper, 'close').catch(() => {});
  let [tail, written] = [Buffer.alloc(0), 0];
  let timer: NodeJS.Timeout | undefined;
  let watchdog: NodeJS.Timeout | undefined;
  let cancel = (): void => {};
  const reply = await new Promise<WatchdogReply>((settle) => {
    const fail = (failure: string): void => settle({ failure });
    const count = ({ length }: Buffer): void => {
      written += length;
      if (written > LIMITS.pluginOutputBytes) fail(`wrote more than ${megabytes(LIMITS.pluginOutputBytes)} of output.`);
    };
    keeper.stdout?.on('data', count);
    keeper.stderr?.on('data', count).on('data', (chunk: Buffer) => {
      tail = Buffer.concat([tail, chunk]).subarray(-TAIL_BYTES);
    });
    const weigh = async (path: string): Promise<void> => {
      const { size } = await stat(path).catch(() => ({ size: 0 }));
      if (size > LIMITS.pluginOutputBytes)
        fail(`wrote a plan that is larger than ${megabytes(LIMITS.pluginOutputBytes)}.`);
    };
    if (file) watchdog = setInterval(weigh, WATCH_MS, file);
    keeper.on('error', ({ message }) => fail(`could not be started (${message}).`));
    keeper.on('exit', (status, name) => fail(`was ended ${name ? `by ${name}` : `with status ${status}`}.`));
    keeper.on('message', (message: WatchdogReply | 'started') => {
      if (message !== 'started') return settle(message);
      const cause = `passed the time limit of ${seconds} s.${advice}`;
      timer = setTimeout(fail, Math.min(1000 * seconds, LONGEST_TIMER_MS), cause);
    });
    cancel = () => fail('was stopped.');
    signal?.addEventListener('abort', cancel);
    // If it cannot be sent, the keeper has ended, which says more.
    if (keeper.connected) keeper.send(job, () => {});
  });
  clearTimeout(timer);
  clearInterval(watchdog);
  signal?.removeEventListener('abort', cancel);
  endGroup(keeper);
  await Promise.race([closed, sleep(DRAIN_MS, undefined, { ref: false })]);
  for (const pipe of [keeper.stdout, keeper.stderr]) pipe?.destroy();
  signal?.throwIfAborted();
  try {
    if ('failure' in reply) throw new PluginFailure(reply.failure);
    return await check(reply.result as Result);
  } catch (error) {
    throw error instanceof PluginFailure ? new PluginFailure(error.message + lastWords(tail)) : error;
  }
}
