import type { RunOptions } from '../experiment/options.js';
import { ProgressDisplay } from './progress.js';
import { ENDS_WITH_TERMINAL, surviveClosedOutput } from './terminal.js';

export const INTERRUPTED = 130;
/** SIGBREAK is Ctrl-Break on Windows, and never comes elsewhere. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGBREAK', ...(ENDS_WITH_TERMINAL ? ['SIGHUP'] : [])];
/** npm passes on a Ctrl-C that the terminal has also sent, which must not count as a second one. */
const DUPLICATE_SIGNAL_MS = 1000;

type Hooks = Required<Pick<RunOptions, 'signal' | 'onNotice' | 'onProgress'>>;

/**
 * Runs a long command. It shows the progress, and turns Ctrl-C, SIGTERM and the closing of the terminal into an orderly
 * stop. If the work was stopped before it had a result, it sets the exit status and resolves with undefined.
 */
export async function withProgressAndSignals<T>(
  work: (hooks: Hooks) => Promise<T>,
  stoppedEarly = 'Stopped before any trial began.',
): Promise<T | undefined> {
  surviveClosedOutput();
  const display = new ProgressDisplay();
  const stop = new AbortController();
  let firstAt: number | undefined;
  const onSignal = (name: string): void => {
    firstAt ??= performance.now();
    // A second Ctrl-C ends the process at once. SIGHUP does not count, since it only means that the terminal has
    // closed.
    if (name !== 'SIGHUP' && performance.now() - firstAt > DUPLICATE_SIGNAL_MS) process.exit(INTERRUPTED);
    stop.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work({
      signal: stop.signal,
      onNotice: (message) => display.notice(message),
      onProgress: (progress) => display.update(progress),
    });
  } catch (error) {
    if (!stop.signal.aborted || (error as Error).name !== 'AbortError') throw error;
    display.notice(stoppedEarly);
    process.exitCode = INTERRUPTED;
    return undefined;
  } finally {
    display.stop();
    // After a stop the handlers stay, since npm's copy of the Ctrl-C may still arrive.
    if (!stop.signal.aborted) for (const name of SIGNALS) process.off(name, onSignal);
  }
}
