import { STATUS_CODES } from 'node:http';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import { excerpt } from '../text.ts';
import { redactUrl } from './web-url.ts';

interface FailureDetails {
  /** The status is absent where no whole answer came. */
  status?: number;
  serverMessage?: string;
  isTransient?: boolean;
  /** This is true if a smaller request may succeed. */
  tooBig?: boolean;
  /** The `Retry-After` header asks for this pause. */
  retryAfterMs?: number;
  asksForMinute?: boolean;
  cause?: unknown;
}

export class RemoteFailure extends SeamendError {
  readonly reply: FailureDetails;
  /** This is true if the server asks for a pause, so that no other request should follow at once. */
  readonly busy: boolean;

  constructor(message: string, reply: FailureDetails) {
    super('remote-failure', message, { cause: reply.cause });
    const { status, isTransient = false, asksForMinute = false, retryAfterMs } = reply;
    const namesPause = asksForMinute || retryAfterMs !== undefined;
    this.reply = reply;
    this.busy = isTransient && (status === 429 || status === 503 || namesPause);
  }

  withAdvice(advice: string): RemoteFailure {
    return new RemoteFailure(`${this.message.slice(0, -1)}; ${advice}.`, this.reply);
  }
}

/** THREDDS, Hyrax, ERDDAP and GrADS use these words for a request that asks too much. */
const TOO_BIG = /too (big|large|much data)|exceeds? .{0,40}(limit|max)|out of memory/i;
/** ERDDAP says this with status 500 as well as 503, and need not send a `Retry-After` with it. */
const WAIT_A_MINUTE = /wait a minute/i;
const ERROR_OBJECT = /Error\s*\{\s*code\s*=\s*-?\d+\s*;\s*message\s*=\s*"?([^]*?)"?\s*(;\s*\}|$)/;

export const findDapErrorMessage = (text: string): string | undefined =>
  ERROR_OBJECT.exec(text)?.[1].replace(/\\n/g, ' ').replace(/\\(.)/g, '$1');

/** Describes a server's refusal, in its own words if it has any. Some send one with status 200. */
export function describeRefusal(
  url: URL,
  status: number,
  body: string,
  retryAfterMs?: number,
): RemoteFailure {
  const serverMessage = findDapErrorMessage(body);
  const words = excerpt(serverMessage ?? stripMarkup(body), 300).replace(/\.$/, '');
  const answer = status === 200 ? 'an error' : `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const tooBig = status === 413 || TOO_BIG.test(words);
  return new RemoteFailure(
    `${redactUrl(url)} was answered with ${answer}${words ? `: "${words}"` : ''}.`,
    {
      status,
      serverMessage,
      tooBig,
      isTransient: !tooBig && (status >= 500 || status === 408 || status === 429),
      retryAfterMs,
      asksForMinute: WAIT_A_MINUTE.test(body),
    },
  );
}

const stripMarkup = (page: string): string =>
  page.replace(/<(head|style|script)\b[^]*?(<\/\1>|$)|<[^>]*(>|$)/gi, ' ');

const TIMEOUT = /TIMEOUT$|^ETIMEDOUT$/;
/** Each row gives an error code, what happened, and whether another attempt may go better. */
const NETWORK_FAULTS: [RegExp, string, boolean][] = [
  [/^ENOTFOUND$/, 'could not be reached: its host name is unknown', false],
  [/^EAI_AGAIN$/, 'could not be reached: its host name could not be looked up', true],
  [/^ECONNREFUSED$/, 'could not be reached: the connection was refused', false],
  [/^E(HOST|NET)UNREACH$/, 'could not be reached: there is no route to its host', false],
  [TIMEOUT, 'timed out: the server stopped answering', true],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|Z_\w+)$|LENGTH_MISMATCH$/, 'was cut off by the server', true],
  [/CERT|SIGNATURE|^ERR_TLS/, 'has a security certificate that cannot be trusted', false],
];

const readErrorCode = (error: unknown): string =>
  (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export const isTimeout = (error: unknown): boolean => TIMEOUT.test(readErrorCode(error));

/** Puts an error of the network into words. `subject` begins the sentence. */
export function describeNetworkFailure(subject: string, error: unknown): SeamendError {
  if (error instanceof SeamendError) return error;
  const known = NETWORK_FAULTS.find(([pattern]) => pattern.test(readErrorCode(error)));
  const fault = known?.[1] ?? `could not be read: ${excerpt(readErrorMessage(error), 120)}`;
  return new RemoteFailure(`${subject} ${fault}.`, { isTransient: known?.[2], cause: error });
}
