// A long run must not crash because its terminal closed, its pipe lost its reader or its log filled the disk.
import { closeSync, openSync } from 'node:fs';
import { isatty } from 'node:tty';

/** The standard streams that are terminals. They are listed at the start, since `isatty` denies a closed terminal. */
const TERMINALS = [0, 1, 2].filter(isatty);
const ON_WINDOWS = process.platform === 'win32';

/** Whether a closed terminal should stop the run. Windows ends the process then anyway, wherever its output goes. */
export const ENDS_WITH_TERMINAL = ON_WINDOWS || TERMINALS.some((descriptor) => descriptor > 0);

let areHandlersSet = false;

/** Lets the process go on when its output can no longer be written. Calling this again does nothing. */
export function surviveClosedOutput(): void {
  if (areHandlersSet) return;
  areHandlersSet = true;
  // nohup makes a process ignore SIGHUP, but Node resets that as it starts.
  if (!ENDS_WITH_TERMINAL) process.on('SIGHUP', () => {});
  // Progress that cannot be shown, as in a log on a full disk, is no reason to stop.
  process.stderr.on('error', () => {});
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader that closes the pipe, as `head` does, is no fault. Windows calls that EOF.
    if (['EPIPE', 'EIO', 'EOF', 'ECONNRESET'].includes(code ?? '')) return;
    console.error(`The output could not be written (${message}).`);
    process.once('exit', () => {
      process.exitCode = 2;
    });
  });
  if (ON_WINDOWS) return;
  // As it exits, Node restores each terminal's settings and aborts if one has closed, so /dev/null takes its place.
  process.on('exit', () => {
    for (const descriptor of TERMINALS.filter((each) => !isatty(each))) {
      closeSync(descriptor);
      openSync('/dev/null', 'r+');
    }
  });
}
