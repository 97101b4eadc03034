import { SingleBar } from 'cli-progress';
import type { Progress } from '../experiment/options.js';
import { whole } from './text.js';

/** In a log, the wait between lines grows from the first of these to the second. */
const FIRST_LINE_MS = 5000;
const LATER_LINES_MS = 60_000;

/** Formats a time roughly, as in "45 s", "12 min" or "8 h 20 min". */
export function formatDuration(seconds: number): string {
  if (seconds < 99.5) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 100) return `${minutes} min`;
  if (minutes < 72 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return `${whole(minutes / (24 * 60))} days`;
}

function describe({ done, failed, total, secondsLeft }: Progress): string {
  return [
    `${whole(done)}/${whole(total)} trials (${total > 0 ? Math.floor((100 * done) / total) : 100}%)`,
    failed > 0 && `${whole(failed)} failed`,
    secondsLeft !== undefined && done < total && `about ${formatDuration(secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Progress on standard error: a bar on a terminal, and a plain line now and then in a log. */
export class ProgressDisplay {
  private readonly onTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private readonly begin = performance.now();
  private bar?: SingleBar;
  private latest?: Progress;
  private printed?: Progress;
  private lineDue = 0;

  update(progress: Progress): void {
    this.latest = progress;
    if (this.onTerminal) this.draw(progress);
    else if (performance.now() >= this.lineDue) this.print(progress);
  }

  /** Prints a line above the bar. */
  notice(message: string): void {
    const hadBar = this.bar !== undefined;
    this.clear();
    console.error(message);
    if (hadBar && this.latest) this.draw(this.latest);
  }

  stop(): void {
    this.clear();
    if (this.latest && this.latest !== this.printed) this.print(this.latest);
  }

  private print(progress: Progress): void {
    console.error(describe(progress));
    this.printed = progress;
    const now = performance.now();
    this.lineDue = now + Math.min(LATER_LINES_MS, Math.max(FIRST_LINE_MS, (now - this.begin) / 4));
  }

  private draw(progress: Progress): void {
    if (!this.bar) {
      this.bar = new SingleBar({
        format: (_, { progress: share }) => {
          const full = Math.round(share * 24);
          return `${'█'.repeat(full)}${'░'.repeat(24 - full)} ${describe(this.latest ?? progress)}`;
        },
        fps: 4,
        clearOnComplete: true,
        // With this option the library cuts a long line. Otherwise it turns off the terminal's wrapping, which a killed
        // run could not turn on again.
        linewrap: true,
      });
      this.bar.start(progress.total, progress.done);
    }
    this.bar.setTotal(progress.total);
    this.bar.update(progress.done);
  }

  private clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
