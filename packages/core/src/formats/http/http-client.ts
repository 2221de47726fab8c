import { unescape } from 'node:querystring';
import { pipeline, type Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip, createInflate } from 'node:zlib';
import { Agent, request, type Dispatcher } from 'undici';
import { messageOf, SeamendError } from '../../contracts/errors.ts';
import { VERSION } from '../../version.ts';
import type { OpenContext, Patience } from '../dataset.ts';
import { decodeDocument, excerpt } from '../text.ts';
import { connectorOf } from './connector.ts';
import { RemoteFailure, refusal } from './remote-failure.ts';
import { shownUrl, webUrl } from './web-url.ts';

/** A server may think for minutes before it answers for a large aggregation. */
const DEFAULT_PATIENCE: Patience = { silenceMs: 120_000, attempts: 4, firstPauseMs: 500 };
const CONNECT_MS = 15_000;
/** One that has never answered gets less time, and silence is borne only twice. */
const FIRST_ANSWER_MS = 45_000;
const SILENT_ATTEMPTS = 2;
const MAX_PAUSE_MS = 30_000;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const ERROR_BODY_BYTES = 65_536;

const TIMEOUT = /TIMEOUT$|^ETIMEDOUT$/;
/** By error code: what happened, and whether another attempt may go better. */
const NETWORK_FAULTS: [RegExp, string, boolean][] = [
  [/^ENOTFOUND$/, 'could not be reached: its host name is unknown', false],
  [/^EAI_AGAIN$/, 'could not be reached: its host name could not be looked up', true],
  [/^ECONNREFUSED$/, 'could not be reached: the connection was refused', false],
  [/^E(HOST|NET)UNREACH$/, 'could not be reached: there is no route to its host', false],
  [TIMEOUT, 'timed out: the server stopped answering', true],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|Z_\w+)$|LENGTH_MISMATCH$/, 'was cut off by the server', true],
  [/CERT|SIGNATURE|^ERR_TLS/, 'has a security certificate that cannot be trusted', false],
];

export interface Reply {
  /** Where the redirects ended. */
  url: URL;
  /** With any content encoding undone. */
  body: AsyncIterable<Buffer>;
}

/** The one door to the network: every connection, also after a redirect, is made by its agent. */
export class HttpClient {
  private answered = false;
  private readonly agent: Agent;
  private readonly patience: Patience;
  private readonly signal: AbortSignal | undefined;

  constructor({ signal, patience }: Pick<OpenContext, 'signal' | 'patience'>) {
    this.signal = signal;
    this.patience = { ...DEFAULT_PATIENCE, ...patience };
    const { silenceMs } = this.patience;
    this.agent = new Agent({
      connect: connectorOf(Math.min(CONNECT_MS, silenceMs)),
      bodyTimeout: silenceMs,
    });
  }

  close(): Promise<void> {
    return this.agent.destroy();
  }

  /** Hands a successful reply to `use`. Both are tried again after a failure that may pass. */
  async get<Result>(url: URL, use: (reply: Reply) => Promise<Result>): Promise<Result> {
    const { attempts, firstPauseMs } = this.patience;
    for (let attempt = 1; ; attempt++) {
      let stream: Readable | undefined;
      try {
        const { response, at } = await this.follow(url);
        stream = decoded(response);
        if (response.statusCode === 200) return await use({ url: at, body: stream });
        const text = decodeDocument(await collect(stream, ERROR_BODY_BYTES));
        throw refusal(url, response.statusCode, text, Number(response.headers['retry-after']));
      } catch (error) {
        this.signal?.throwIfAborted();
        const failure = asFailure(url, error);
        const most = TIMEOUT.test(codeOf(error)) ? Math.min(attempts, SILENT_ATTEMPTS) : attempts;
        if (!(failure instanceof RemoteFailure && failure.passing) || attempt >= most) {
          throw failure;
        }
        const pause = Math.max(firstPauseMs * 2 ** (attempt - 1), failure.retryAfterMs);
        await sleep(Math.min(pause, MAX_PAUSE_MS), undefined, { signal: this.signal });
      } finally {
        stream?.on('error', () => undefined).destroy();
      }
    }
  }

  private async follow(url: URL): Promise<{ response: Dispatcher.ResponseData; at: URL }> {
    let at = url;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response = await request(`${at.origin}${at.pathname}${at.search}`, {
        dispatcher: this.agent,
        signal: this.signal,
        headers: headersFor(at),
        headersTimeout: Math.min(
          this.patience.silenceMs,
          this.answered ? Infinity : FIRST_ANSWER_MS,
        ),
      });
      this.answered = true;
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode) || typeof location !== 'string') {
        return { response, at };
      }
      await response.body.dump();
      const next = webUrl(location, at);
      // A password stays with its host, and never goes from https to http.
      const secured = next.hostname === at.hostname && next.protocol === 'https:';
      if (next.origin === at.origin || secured) {
        [next.username, next.password] = [at.username, at.password];
      }
      at = next;
    }
    throw new RemoteFailure(`${shownUrl(url)} redirects without end, as a login page may.`, {
      status: 302,
    });
  }
}

/** Reads a body into memory, and stops once it is longer than `mostBytes`. */
export async function collect(body: AsyncIterable<Buffer>, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > mostBytes) break;
  }
  return Buffer.concat(chunks);
}

function headersFor({ username, password }: URL): Record<string, string> {
  const headers = { 'user-agent': `seamend/${VERSION}`, 'accept-encoding': 'gzip' };
  if (!username) return headers;
  const login = Buffer.from(unescape(`${username}:${password}`)).toString('base64');
  return { ...headers, authorization: `Basic ${login}` };
}

function decoded({ headers, body }: Dispatcher.ResponseData): Readable {
  const encoding = String(headers['content-encoding']).toLowerCase();
  if (!/^(x-)?gzip$|^deflate$/.test(encoding)) return body;
  // An error of either stream reaches whoever reads the last.
  return pipeline(body, encoding === 'deflate' ? createInflate() : createGunzip(), () => undefined);
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

function asFailure(url: URL, error: unknown): unknown {
  if (error instanceof SeamendError) return error;
  const known = NETWORK_FAULTS.find(([pattern]) => pattern.test(codeOf(error)));
  const fault = known?.[1] ?? `could not be read: ${excerpt(messageOf(error), 120)}`;
  return new RemoteFailure(`${shownUrl(url)} ${fault}.`, { passing: known?.[2], cause: error });
}
