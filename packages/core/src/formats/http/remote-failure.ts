import { STATUS_CODES } from 'node:http';
import { SeamendError } from '../../contracts/errors.ts';
import { excerpt } from '../text.ts';
import { shownUrl } from './web-url.ts';

interface Circumstances {
  /** Absent where no whole answer came. */
  status?: number;
  /** The message of a DAP2 error object. */
  serverMessage?: string;
  /** Whether the same request may succeed a little later. */
  passing?: boolean;
  /** Whether a smaller request may succeed. */
  tooBig?: boolean;
  retryAfterMs?: number;
  cause?: unknown;
}

export class RemoteFailure extends SeamendError {
  readonly status: number | undefined;
  readonly serverMessage: string | undefined;
  readonly passing: boolean;
  readonly tooBig: boolean;
  readonly retryAfterMs: number;

  constructor(message: string, circumstances: Circumstances) {
    super('remote-failure', message, { cause: circumstances.cause });
    this.status = circumstances.status;
    this.serverMessage = circumstances.serverMessage;
    this.passing = circumstances.passing ?? false;
    this.tooBig = circumstances.tooBig ?? false;
    this.retryAfterMs = circumstances.retryAfterMs ?? 0;
  }
}

/** The words of THREDDS, Hyrax, ERDDAP and GrADS for a request that asks too much. */
const TOO_BIG = /too (big|large|much data)|exceeds? .{0,40}(limit|max)|out of memory/i;
const ERROR_OBJECT = /Error\s*\{\s*code\s*=\s*-?\d+\s*;\s*message\s*=\s*"?([^]*?)"?\s*(;\s*\}|$)/;

/** The message of a DAP2 error object anywhere in a text. */
export const errorObjectIn = (text: string): string | undefined =>
  ERROR_OBJECT.exec(text)?.[1].replace(/\\n/g, ' ').replace(/\\(.)/g, '$1');

/** A server's refusal, in its own words where it has any. Some send one with status 200. */
export function refusal(url: URL, status: number, body: string, retryAfterS = 0): RemoteFailure {
  const serverMessage = errorObjectIn(body);
  const words = excerpt(serverMessage ?? readableText(body), 300).replace(/\.$/, '');
  const answer = status === 200 ? 'an error' : `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const tooBig = status === 413 || TOO_BIG.test(words);
  return new RemoteFailure(
    `${shownUrl(url)} was answered with ${answer}${words ? `: "${words}"` : ''}.`,
    {
      status,
      serverMessage,
      tooBig,
      passing: !tooBig && (status >= 500 || status === 408 || status === 429),
      retryAfterMs: 1000 * retryAfterS || 0,
    },
  );
}

const readableText = (page: string): string =>
  page.replace(/<(head|style|script)\b[^]*?(<\/\1>|$)|<[^>]*(>|$)/gi, ' ');
