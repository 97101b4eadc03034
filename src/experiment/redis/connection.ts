import { setMaxListeners } from 'node:events';
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { InputError } from '../../model/errors.js';
import { warning } from '../../model/warning.js';

export interface ConnectionOptions {
  /** `redis://` or `rediss://`. */
  redis: string;
  /** Seconds for which a lost Redis is waited for. */
  redisTimeout?: number;
  signal?: AbortSignal;
  onNotice?(message: string): void;
}

const CONNECT_MS = 8000;
/** There is traffic every second, so a longer silence means that the network has dropped the connection. */
const SILENCE_MS = 15_000;
const CLEAN_UP_MS = 2000;
const WATCH_MS = 250;
/** Redis's refusals that end without anyone's help. */
const TEMPORARY = /^(LOADING|BUSY|NOSCRIPT|UNBLOCKED|TRYAGAIN|MASTERDOWN)\b/;

/** Settles as `promise` does, or rejects as soon as `signal` aborts. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** The URL is never quoted, not even when it is wrong: it may hold a password. */
function parseUrl(text: string): { name: string; options: RedisOptions } {
  const wrong = new InputError(
    '--redis must be like redis://host:6379 or rediss://user:password@host:6380/0. In a password, write / ? # and % ' +
      'as %2F, %3F, %23 and %25, or give it in DESLINDE_REDIS_PASSWORD.',
  );
  if (!URL.canParse(text)) throw wrong;
  const { protocol, hostname, port, pathname, username, password, search, hash } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d*)?$/.test(pathname) || search || hash) throw wrong;
  try {
    const host = hostname.replace(/^\[|\]$/g, '');
    const options = {
      host,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.DESLINDE_REDIS_PASSWORD,
      // Node sends no server name unless told, and an address is not allowed as one.
      tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
    };
    return { name: `Redis at ${hostname}:${options.port}`, options };
  } catch {
    throw wrong;
  }
}

function refusalOf(name: string, { message }: Error): InputError {
  const wayOut = /NOPERM|can't (run|access)/.test(message)
    ? ' The Redis user needs `~deslinde:* +@all -@dangerous +info`, or more.'
    : '';
  return new InputError(`${name} refused a command: ${message}.${wayOut}`.replace('..', '.'));
}

function explainOpening(name: string, error: NodeJS.ErrnoException): InputError {
  const { message, code } = error;
  if (/^(WRONGPASS|NOAUTH|ERR invalid password)/.test(message)) {
    return new InputError(`${name} wants another password. Give it in the URL, or in DESLINDE_REDIS_PASSWORD.`);
  }
  if (error.name === 'ReplyError') return refusalOf(name, error);
  const wayOut = /CERT|VERIFY/.test(code ?? '')
    ? 'Use the name on its certificate, and give a private authority in NODE_EXTRA_CA_CERTS.'
    : 'Check that it runs and that --redis names it.';
  return new InputError(`Cannot use ${name} (${code ?? message}). ${wayOut}`);
}

/** A connection that comes back by itself after an outage, and fails with a clear message if the outage lasts. */
export class Connection {
  private readonly failure = new AbortController();
  /**
   * Aborts, with an InputError, when Redis stays away or refuses the work. Commands wait for ever, so race them with
   * it.
   */
  readonly lost: AbortSignal = this.failure.signal;
  private readonly watchdog: NodeJS.Timeout;

  private constructor(
    readonly client: Redis,
    /** Names the server in messages, without the password. */
    readonly name: string,
    { redisTimeout = 60, onNotice }: ConnectionOptions,
  ) {
    setMaxListeners(0, this.lost);
    let downMs = 0;
    this.watchdog = setInterval(() => {
      const up = client.status === 'ready';
      if (up && downMs > 0) onNotice?.(`${name} is back.`);
      if (!up && downMs === 0) onNotice?.(warning(`lost ${name}. Trying again for ${redisTimeout} s.`));
      downMs = up ? 0 : downMs + WATCH_MS;
      if (downMs <= redisTimeout * 1000) return;
      const advice = 'Start it, then run the same command again; --redis-timeout sets the wait.';
      this.failure.abort(new InputError(`${name} has been unreachable for ${redisTimeout} s. ${advice}`));
    }, WATCH_MS);
  }

  static async open(options: ConnectionOptions): Promise<Connection> {
    const { name, options: address } = parseUrl(options.redis);
    const client = new Redis({
      ...address,
      protocol: 2,
      lazyConnect: true,
      connectTimeout: CONNECT_MS,
      socketTimeout: SILENCE_MS,
      disconnectTimeout: 100,
      maxRetriesPerRequest: null,
      retryStrategy: (tries) => Math.min(100 * tries, 1000),
    });
    let timer: NodeJS.Timeout | undefined;
    const ready = new Promise<unknown>((resolve, reject) => {
      // The listener stays: later errors are those of an outage, which the watchdog reports.
      client.on('error', reject);
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} s`)), CONNECT_MS);
      // BullMQ cannot start without INFO, and never says so.
      client.connect().then(() => resolve(client.info('server')), reject);
    });
    try {
      await (options.signal ? unlessAborted(ready, options.signal) : ready);
      return new Connection(client, name, options);
    } catch (error) {
      client.disconnect();
      options.signal?.throwIfAborted();
      throw explainOpening(name, error as Error);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Redis's own refusals, such as for lack of memory, are not faults of the program. */
  explain(error: unknown): unknown {
    if ((error as Error).name !== 'ReplyError') return error;
    return refusalOf(this.name, error as Error);
  }

  /** Ends the work if Redis refuses a command for good. BullMQ would otherwise retry it for ever, without a pause. */
  abortIfRefused(error: Error): void {
    if (error.name === 'ReplyError' && !TEMPORARY.test(error.message)) this.failure.abort(this.explain(error));
  }

  /** Waits only briefly for `cleanUp`, because any key that it leaves behind expires anyway. */
  async close(cleanUp: (reachable: boolean) => Promise<unknown>): Promise<void> {
    clearInterval(this.watchdog);
    const reachable = this.client.status === 'ready';
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise((resolve) => {
      timer = setTimeout(resolve, reachable ? CLEAN_UP_MS : 100);
    });
    await Promise.race([cleanUp(reachable).catch(() => {}), timeout]);
    clearTimeout(timer);
    this.client.disconnect();
  }
}
