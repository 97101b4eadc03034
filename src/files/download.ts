// One file over HTTP, as it must be on a poor connection. Node's own `fetch` would ignore HTTPS_PROXY.
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';

export interface DownloadOptions {
  mostBytes: number;
  signal?: AbortSignal;
  onBytes?(received: number): void;
  onRetry?(cause: string, seconds: number): void;
  /** Seconds of silence after which a try is given up. */
  patience?: number;
  /** Seconds before the second try. They double with each. */
  firstWait?: number;
}

/** Its message is the cause in a few words. */
export class DownloadError extends Error {
  constructor(
    message: string,
    /** Whether trying again cannot help. */
    readonly lasting = false,
    readonly status?: number,
    /** Seconds that the server asked for. */
    readonly wait?: number,
  ) {
    super(message);
  }
}

const TRIES = 4;
const MOST_REDIRECTS = 10;
const LONGEST_WAIT = 300;

export async function download(url: string, options: DownloadOptions): Promise<Buffer> {
  const { signal, firstWait = 0.5 } = options;
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(new URL(url), options);
    } catch (error) {
      signal?.throwIfAborted();
      const failure =
        error instanceof DownloadError ? error : new DownloadError(causeOf(error as NodeJS.ErrnoException));
      if (failure.lasting || tries === TRIES) throw failure;
      const seconds = Math.max(failure.wait ?? 0, firstWait * 2 ** (tries - 1));
      if (seconds > LONGEST_WAIT)
        throw new DownloadError(`${failure.message}, and asks to wait ${Math.ceil(seconds / 60)} minutes`);
      options.onRetry?.(failure.message, seconds);
      await sleep(1000 * seconds, undefined, { signal });
    }
  }
}

function causeOf({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNRESET') return 'the connection was cut';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return "the host's name is not found";
  const cause = (message || `${code}`).replace(/\/\/\S*@/, '//');
  return /CERT|SIGNATURE/.test(code ?? '') ? `${cause}; name your network's certificate in NODE_EXTRA_CA_CERTS` : cause;
}

async function attempt(first: URL, { mostBytes, signal, onBytes, patience = 20 }: DownloadOptions): Promise<Buffer> {
  // One clock covers the proxy, the connection and the body. Each chunk winds it up again.
  const silence = new AbortController();
  const clock = setTimeout(() => silence.abort(), 1000 * patience);
  const stop = AbortSignal.any(signal ? [signal, silence.signal] : [silence.signal]);
  try {
    const response = await follow(first, stop);
    const chunks: Buffer[] = [];
    let received = 0;
    for await (const chunk of response) {
      received += chunk.length;
      if (received > mostBytes) throw new DownloadError('the server sent more than the file has', true);
      chunks.push(chunk);
      clock.refresh();
      onBytes?.(received);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw silence.signal.aborted ? new DownloadError(`nothing came for ${patience} s`) : error;
  } finally {
    clearTimeout(clock);
  }
}

async function follow(first: URL, signal: AbortSignal): Promise<IncomingMessage> {
  for (let url = first, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await request(url, signal);
    const { statusCode: status = 0, statusMessage, headers } = response;
    if (status === 200) return response;
    response.destroy();
    if (status < 300 || status >= 400 || !headers.location) {
      const wait = secondsUntil(headers['retry-after']);
      const passing = status === 408 || status === 429 || status >= 500 || wait !== undefined;
      throw new DownloadError(`the server answered ${status} ${statusMessage}`, !passing, status, wait);
    }
    url = new URL(headers.location, url);
  }
  throw new DownloadError('the server redirects without end', true);
}

/**
 * Late versions of Node 24 drop a socket that has bytes waiting when it is given to a request. In a new tunnel those
 * are a quick server's half of the TLS handshake, so the check is switched off. No tunnel is used twice.
 */
class TunnelAgent extends HttpsProxyAgent<string> {
  override async connect(...request: Parameters<HttpsProxyAgent<string>['connect']>): Promise<Socket> {
    const socket: Socket & { _handle?: object } = await super.connect(...request);
    if (socket._handle) Object.defineProperty(socket._handle, 'hasPendingRead', { value: undefined });
    return socket;
  }
}

function request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const secure = url.protocol === 'https:';
  const proxy = proxyFor(url);
  const agent = proxy ? new (secure ? TunnelAgent : HttpProxyAgent)(proxy, { signal }) : false;
  return new Promise((resolve, reject) => {
    (secure ? https : http)
      .get(url, { agent, signal, headers: { 'user-agent': 'deslinde' } }, resolve)
      .on('error', reject);
  });
}

/** A proxy given as host:port speaks plain HTTP, as curl takes it. The library would give it the target's scheme. */
function proxyFor(url: URL): string {
  const proxy = getProxyForUrl(url.href);
  const isAsGiven = Object.entries(process.env).some(([name, value]) => /proxy$/i.test(name) && value === proxy);
  return isAsGiven ? proxy : proxy.replace(/^https:/, 'http:');
}

/** Retry-After is a number of seconds, or a date. */
function secondsUntil(header = ''): number | undefined {
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : seconds;
}
