import { setMaxListeners } from 'node:events';
import { pipeline, type Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip, createInflate } from 'node:zlib';
import { Agent, type Dispatcher } from 'undici';
import { VERSION } from '../../version.ts';
import type { OpenContext, RetrySettings } from '../dataset.ts';
import { decodeDocument } from '../text.ts';
import { createConnector, type SocketSettings } from './connector.ts';
import { encodeLogin, findProxy } from './proxy-settings.ts';
import { HttpProxy } from './proxy.ts';
import {
  describeNetworkFailure,
  isTimeout,
  describeRefusal,
  RemoteFailure,
} from './remote-failure.ts';
import { announceWait, choosePause, describeWait, parseRetryAfterMs } from './waits.ts';
import { redactUrl, parseWebUrl } from './web-url.ts';

/** A server may think for minutes before it answers for a large aggregation. */
const DEFAULT_RETRY_SETTINGS: RetrySettings = {
  silenceMs: 120_000,
  attempts: 4,
  firstPauseMs: 500,
};
const CONNECT_MS = 20_000;
/** Node abandons each address of a host after 250 ms, which is less than a satellite's round trip. */
const ADDRESS_MS = 4000;
/** A server that has never answered gets less time, and a silent one is asked only twice. */
const FIRST_ANSWER_MS = 45_000;
const SILENT_ATTEMPTS = 2;
/** The user is told of a pause of this length or more. */
const NOTABLE_PAUSE_MS = 3000;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const ERROR_BODY_BYTES = 65_536;

export interface Reply {
  /** This is the address at which the redirects ended. */
  url: URL;
  body: AsyncIterable<Buffer>;
}

/** Makes every connection to the network, also after a redirect, so that the guard sees them all. */
export class HttpClient {
  private answered = false;
  private waiting = 0;
  private readonly agent: Agent;
  private readonly proxies = new Map<string, HttpProxy>();
  private readonly retry: RetrySettings;
  private readonly socketSettings: SocketSettings;
  private readonly closing = new AbortController();
  /** This signal ends every request and every pause when the job is cancelled or the client is closed. */
  private readonly signal: AbortSignal;

  constructor({ signal, retry }: Pick<OpenContext, 'signal' | 'retry'>) {
    this.signal = AbortSignal.any([this.closing.signal, ...(signal ? [signal] : [])]);
    setMaxListeners(0, this.signal);
    this.retry = { ...DEFAULT_RETRY_SETTINGS, ...retry };
    this.socketSettings = {
      timeout: Math.min(CONNECT_MS, this.retry.silenceMs),
      autoSelectFamilyAttemptTimeout: ADDRESS_MS,
      signal: this.signal,
    };
    this.agent = new Agent({ connect: createConnector(this.socketSettings) });
  }

  async close(): Promise<void> {
    const closed = [
      this.agent.destroy(),
      ...[...this.proxies.values()].map((each) => each.close()),
    ];
    this.closing.abort();
    await Promise.all(closed);
  }

  /** Hands a successful reply to `use`. Both are tried again after a transient failure. */
  async get<Result>(url: URL, use: (reply: Reply) => Promise<Result>): Promise<Result> {
    for (let attempt = 1, silences = 0, waitedMs = 0; ; attempt++) {
      try {
        return await this.attempt(url, use);
      } catch (error) {
        this.signal.throwIfAborted();
        const failure = describeNetworkFailure(redactUrl(url), error);
        if (!(failure instanceof RemoteFailure)) throw failure;
        if (isTimeout(failure.cause) && ++silences >= SILENT_ATTEMPTS) throw failure;
        const pauseMs = choosePause(failure, attempt, waitedMs, this.retry);
        await this.pause(pauseMs, url, failure.reply.status);
        waitedMs += pauseMs;
      }
    }
  }

  private async attempt<Result>(url: URL, use: (reply: Reply) => Promise<Result>): Promise<Result> {
    const { response, at } = await this.follow(url);
    const stream = decompressBody(response);
    try {
      if (response.statusCode === 200) return await use({ url: at, body: stream });
      const proxy = this.chooseProxy(at);
      if (proxy && response.statusCode === 407) throw proxy.describeLoginFailure();
      const text = decodeDocument(await readBody(stream, ERROR_BODY_BYTES));
      const retryAfterMs = parseRetryAfterMs(response.headers);
      throw describeRefusal(url, response.statusCode, proxy?.redact(text) ?? text, retryAfterMs);
    } finally {
      stream.on('error', () => undefined).destroy();
    }
  }

  private async pause(ms: number, url: URL, status: number | undefined): Promise<void> {
    const isLong = ms >= NOTABLE_PAUSE_MS;
    if (isLong && this.waiting++ === 0) {
      announceWait(
        `${url.host} is busy${status ? ` (status ${status})` : ''}; trying again in ${describeWait(ms)}.`,
      );
    }
    try {
      await sleep(ms, undefined, { signal: this.signal });
    } finally {
      if (isLong && --this.waiting === 0) announceWait(undefined);
    }
  }

  private chooseProxy(target: URL): HttpProxy | undefined {
    const settings = findProxy(target);
    if (!settings) return undefined;
    const proxy =
      this.proxies.get(settings.variable) ?? new HttpProxy(settings, this.socketSettings);
    this.proxies.set(settings.variable, proxy);
    return proxy;
  }

  private send(at: URL): Promise<Dispatcher.ResponseData> {
    this.signal.throwIfAborted();
    const { silenceMs } = this.retry;
    const request = {
      method: 'GET',
      signal: this.signal,
      headers: buildHeaders(at),
      headersTimeout: Math.min(silenceMs, this.answered ? Infinity : FIRST_ANSWER_MS),
      bodyTimeout: silenceMs,
    };
    return (
      this.chooseProxy(at)?.request(at, request) ??
      this.agent.request({ ...request, origin: at.origin, path: at.pathname + at.search })
    );
  }

  private async follow(url: URL): Promise<{ response: Dispatcher.ResponseData; at: URL }> {
    let at = url;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response = await this.send(at);
      this.answered = true;
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode) || typeof location !== 'string') {
        return { response, at };
      }
      await response.body.dump();
      const next = parseWebUrl(location, at);
      // A password stays with its host, and never goes from https to http.
      const secured = next.hostname === at.hostname && next.protocol === 'https:';
      if (next.origin === at.origin || secured) {
        [next.username, next.password] = [at.username, at.password];
      }
      at = next;
    }
    throw new RemoteFailure(`${redactUrl(url)} redirects without end, as a login page may.`, {
      status: 302,
    });
  }
}

/** Reads a body into memory, and stops once it is longer than `mostBytes`. */
export async function readBody(body: AsyncIterable<Buffer>, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > mostBytes) break;
  }
  return Buffer.concat(chunks);
}

function buildHeaders(url: URL): Record<string, string> {
  const headers = { 'user-agent': `seamend/${VERSION}`, 'accept-encoding': 'gzip' };
  return url.username ? { ...headers, authorization: `Basic ${encodeLogin(url)}` } : headers;
}

function decompressBody({ headers, body }: Dispatcher.ResponseData): Readable {
  const encoding = String(headers['content-encoding']).toLowerCase();
  if (!/^(x-)?gzip$|^deflate$/.test(encoding)) return body;
  // An error in either stream reaches the reader of the last one.
  return pipeline(body, encoding === 'deflate' ? createInflate() : createGunzip(), () => undefined);
}
