// Downloads one file over a connection that may be slow, cut, limited in rate or behind a proxy. After a temporary
// failure it waits and tries again. Any other failure is reported with its cause and what the user can do about it.
import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../model/errors.js';
import { proxyFor } from './proxy-settings.js';
import { get } from './request.js';

export interface DownloadOptions {
  maxBytes: number;
  signal?: AbortSignal;
  onBytes?(received: number): void;
  onRetry?(cause: string, seconds: number): void;
  /** A try is given up after this many seconds without data. */
  idleSeconds?: number;
  /** The seconds before the second try. Each further wait is twice as long. */
  firstWait?: number;
}

interface Failure {
  /** Trying again cannot help a `permanent` failure. */
  kind: 'network' | 'server' | 'rate limit' | 'permanent';
  status?: number;
  /** The seconds that the server asked to wait. */
  retryAfter?: number;
  /** The environment variable of the proxy that was used. */
  proxyVariable?: string;
}

const PERMANENT: Failure = { kind: 'permanent' };

const ADVICE: Record<Failure['kind'], string> = {
  network: 'try again; behind a proxy, check HTTPS_PROXY',
  server: 'try again later',
  'rate limit': 'try again in an hour',
  permanent: 'check the address and any proxy, and try again',
};

/** Its message is the cause in a few words. */
export class DownloadError extends Error {
  readonly status: number | undefined;
  /** What the user can do, as the end of a sentence. */
  readonly advice: string;

  constructor(
    message: string,
    readonly failure: Failure,
  ) {
    super(message);
    const { kind, status, proxyVariable } = failure;
    this.status = status;
    this.advice = proxyVariable ? `check the proxy that ${proxyVariable} names, and try again` : ADVICE[kind];
  }
}

const MAX_TRIES: Record<Failure['kind'], number> = { network: 4, server: 4, 'rate limit': 6, permanent: 1 };
/** A rate limit lasts minutes. Where the server does not say how long, this factor makes the waits 15 s to 4 min. */
const RATE_LIMIT_FACTOR = 30;
const MAX_WAIT_SECONDS = 300;
const MAX_REDIRECTS = 10;

export async function download(url: string, options: DownloadOptions): Promise<Buffer> {
  const { signal, firstWait = 0.5 } = options;
  for (let tries = 1; ; tries++) {
    try {
      return await tryOnce(new URL(url), options);
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof DownloadError) || tries >= MAX_TRIES[error.failure.kind]) throw error;
      const { kind, retryAfter } = error.failure;
      const factor = kind === 'rate limit' && retryAfter === undefined ? RATE_LIMIT_FACTOR : 1;
      const seconds = Math.max(retryAfter ?? 0, factor * firstWait * 2 ** (tries - 1));
      if (seconds > MAX_WAIT_SECONDS) {
        throw new DownloadError(`${error.message}, and asks to wait ${Math.ceil(seconds / 60)} minutes`, error.failure);
      }
      options.onRetry?.(error.message, seconds);
      await sleep(1000 * seconds, undefined, { signal });
    }
  }
}

async function tryOnce(first: URL, { maxBytes, signal, onBytes, idleSeconds = 20 }: DownloadOptions): Promise<Buffer> {
  // One timer covers the proxy, the connection and the body. Each chunk restarts it.
  const idle = new AbortController();
  const timer = setTimeout(() => idle.abort(), 1000 * idleSeconds);
  const stop = AbortSignal.any(signal ? [signal, idle.signal] : [idle.signal]);
  let proxyVariable: string | undefined;
  try {
    for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const proxy = proxyFor(url);
      proxyVariable = proxy?.variable;
      const response = await get(url, proxy?.url, stop);
      if (response.statusCode !== 200) {
        response.destroy();
        url = new URL(redirectOf(response), url);
        continue;
      }
      const chunks: Buffer[] = [];
      let received = 0;
      for await (const chunk of response) {
        received += chunk.length;
        if (received > maxBytes) throw new DownloadError('the server sent more than the file has', PERMANENT);
        chunks.push(chunk);
        timer.refresh();
        onBytes?.(received);
      }
      return Buffer.concat(chunks);
    }
    throw new DownloadError('the server redirects without end', PERMANENT);
  } catch (error) {
    if (error instanceof DownloadError || error instanceof InputError) throw error;
    const cause = idle.signal.aborted ? `nothing came for ${idleSeconds} s` : causeOf(error as NodeJS.ErrnoException);
    throw new DownloadError(cause, { kind: 'network', proxyVariable });
  } finally {
    clearTimeout(timer);
  }
}

function causeOf({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNRESET') return 'the connection was cut';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return "the host's name is not found";
  // An address in the message can hold a password.
  const cause = (message || `${code}`).replace(/\/\/\S*@/, '//');
  return /CERT|SIGNATURE/.test(code ?? '') ? `${cause}; name your network's certificate in NODE_EXTRA_CA_CERTS` : cause;
}

/** The address to which a response redirects. Any other response is thrown as a DownloadError. */
function redirectOf({ statusCode: status = 0, statusMessage, headers }: IncomingMessage): string {
  if (status >= 300 && status < 400 && headers.location) return headers.location;
  const answer = `the server answered ${status} ${statusMessage}`;
  const retryAfter = secondsUntil(headers['retry-after']);
  // GitHub can also report its limit as a 403.
  if (status === 429 || (status === 403 && headers['x-ratelimit-remaining'] === '0')) {
    throw new DownloadError(`${answer}: its rate limit was reached`, { kind: 'rate limit', status, retryAfter });
  }
  const isTemporary = status === 408 || status >= 500 || retryAfter !== undefined;
  throw new DownloadError(answer, { kind: isTemporary ? 'server' : 'permanent', status, retryAfter });
}

/** Retry-After is a number of seconds, or a date. */
function secondsUntil(header = ''): number | undefined {
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : seconds;
}
