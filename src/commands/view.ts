// `view` serves a live page of a results folder on this machine.
import type { Lang } from '../drawing/words/lang.js';
import { usableCores, usableThreads } from '../files/machine.js';
import { InputError } from '../model/errors.js';
import { LiveAnswer } from '../view/live-answer.js';
import { PlanSource } from '../view/plan-source.js';
import { folderRoutes, pageRoutes } from '../view/routes.js';
import { type PageServer, serve } from '../view/server.js';
import { WatchedFolder } from '../view/watched-folder.js';

const MAX_PORT = 65_535;
/** A login node is shared, so a page takes few of its cores. */
const MAX_REPLAYS = 2;

export interface ViewOptions {
  /** The default is any free port. */
  port?: number;
  /** The language in which the page opens. */
  lang?: Lang;
}

/** Serves a results folder's page until `close` is called. It never writes to the folder. */
export async function viewFolder(path: string, { port = 0, lang = 'en' }: ViewOptions = {}): Promise<PageServer> {
  if (!Number.isInteger(port) || port < 0 || port > MAX_PORT)
    throw new InputError(`--port must be a whole number up to ${MAX_PORT}. Leave it out to get a free one.`);
  const folder = new WatchedFolder(path);
  // One of the threads works out the answer.
  const threads = usableThreads({ workers: 1 + Math.min(MAX_REPLAYS, usableCores()) });
  if (threads < 2)
    throw new InputError(
      'The limit on virtual memory (ulimit -v) leaves no room for the two threads of view. Raise it.',
    );
  const [answer, plans] = [new LiveAnswer(folder), new PlanSource(folder, threads - 1)];
  const server = await serve(new Map([...pageRoutes(lang), ...folderRoutes(folder, answer, plans)]), port);
  return {
    ...server,
    async close() {
      await Promise.all([server.close(), answer.close(), plans.close()]);
    },
  };
}
