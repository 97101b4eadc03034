// What a command does when its terminal, its pipe or its log goes away.
import { closeSync, openSync } from 'node:fs';
import { isatty } from 'node:tty';

/** Taken at the start: a terminal that has closed no longer answers as one. */
const TERMINALS = [0, 1, 2].filter(isatty);
const ON_WINDOWS = process.platform === 'win32';

/** Windows ends a process soon after its console closes, wherever the output goes. */
export const ENDS_WITH_TERMINAL = ON_WINDOWS || TERMINALS.some((descriptor) => descriptor > 0);

let isDone = false;

/** Keeps the work from depending on who is listening. */
export function outliveListeners(): void {
  if (isDone) return;
  isDone = true;
  // Node undoes what nohup arranges.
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
  // On its way out Node restores each terminal's settings, and aborts if that terminal has closed.
  process.on('exit', () => {
    for (const descriptor of TERMINALS.filter((each) => !isatty(each))) {
      closeSync(descriptor);
      openSync('/dev/null', 'r+');
    }
  });
}
