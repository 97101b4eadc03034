import type { RunOptions } from '../experiment/options.js';
import { ProgressDisplay } from './progress.js';
import { ENDS_WITH_TERMINAL, outliveListeners } from './terminal.js';

export const INTERRUPTED = 130;
/** SIGBREAK is Ctrl-Break on Windows, and never comes elsewhere. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGBREAK', ...(ENDS_WITH_TERMINAL ? ['SIGHUP'] : [])];
/** npm passes on a Ctrl-C that the terminal has also sent, which must not count as a second one. */
const ECHO_MS = 1000;

type Hooks = Required<Pick<RunOptions, 'signal' | 'onNotice' | 'onProgress'>>;

/**
 * Does long work on behalf of a person: shows its progress, and turns Ctrl-C, SIGTERM and the closing of its
 * terminal into an orderly stop. Resolves with nothing, and sets the exit status, if the work gave up before it had a
 * result.
 */
export async function withProgressAndSignals<T>(
  work: (hooks: Hooks) => Promise<T>,
  stoppedEarly = 'Stopped before any trial began.',
): Promise<T | undefined> {
  outliveListeners();
  const display = new ProgressDisplay();
  const stop = new AbortController();
  let firstAt: number | undefined;
  const onSignal = (name: string): void => {
    firstAt ??= performance.now();
    // A hang-up is nobody's impatience.
    if (name !== 'SIGHUP' && performance.now() - firstAt > ECHO_MS) process.exit(INTERRUPTED);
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
    // After a stop the handlers stay, for an echo that is still on its way.
    if (!stop.signal.aborted) for (const name of SIGNALS) process.off(name, onSignal);
  }
}
