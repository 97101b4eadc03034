// The answer of a large sweep takes seconds to work out. So a thread does that while the page stays usable, and while
// a run is alive it does so only as often as the pacer allows.
import type { Piscina } from 'piscina';
import type { Lang } from '../drawing/words/lang.js';
import { startThreads } from '../files/thread-pool.js';
import type { TimedAnswer } from './answer-thread.js';
import { Pacer } from './pacer.js';
import type { AnswerSoFar } from './protocol.js';
import type { WatchedFolder } from './watched-folder.js';

export class LiveAnswer {
  /** The number of answers worked out so far. A page asks for the answer again when this changes. */
  count = 0;
  private thread?: Piscina<Lang, TimedAnswer>;
  private readonly latest = new Map<Lang, { version: string; answer: Promise<AnswerSoFar> }>();
  private readonly pacer = new Pacer();
  private isRenewing = false;

  constructor(private readonly folder: WatchedFolder) {}

  /** Returns the latest answer in a language. It waits only if there is none yet. */
  in(lang: Lang): Promise<AnswerSoFar> {
    const latest = this.latest.get(lang) ?? { version: this.folder.version, answer: this.workOut(lang) };
    this.latest.set(lang, latest);
    return latest.answer;
  }

  /** Starts on a new answer if a page has one that is out of date. */
  async renew(lang: Lang): Promise<void> {
    const { version, progress } = this.folder;
    const latest = this.latest.get(lang);
    if (!latest || latest.version === version || this.isRenewing) return;
    this.isRenewing = true;
    await Promise.allSettled([latest.answer]);
    if (!progress.running || this.pacer.isDue) {
      const answer = this.workOut(lang);
      await Promise.allSettled([answer]);
      this.latest.set(lang, { version, answer });
      this.count++;
    }
    this.isRenewing = false;
  }

  async close(): Promise<void> {
    await this.thread?.destroy();
  }

  private async workOut(lang: Lang): Promise<AnswerSoFar> {
    // The first answer also pays for compiling the code, so it says little about the next.
    const isFirst = !this.thread;
    this.thread ??= startThreads(new URL('./answer-thread.js', import.meta.url), 1, this.folder.path);
    const { milliseconds, ...answer } = await this.thread.run(lang);
    if (!isFirst) this.pacer.pauseAfter(milliseconds);
    return answer;
  }
}
