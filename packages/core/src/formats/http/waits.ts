import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel';
import { findActivePolicy } from '../policy.ts';
import type { RemoteFailure } from './remote-failure.ts';
import type { RetrySettings } from '../dataset.ts';

/**
 * A busy server that names no time gets these pauses, which are multiples of `firstPauseMs`. By
 * default they are 5, 30 and 60 s, and the last is the minute for which ERDDAP asks.
 */
const BUSY_PAUSES = [10, 60, 120];
/** A busy server is not given up before the pauses add up to this multiple, by default 90 s. */
const LEAST_BUSY_WAIT = 180;
/** The pauses for one request never add up to more than this. */
const LONGEST_WAIT_MS = 900_000;
/** A server's scans and viewers cannot show a wait, so they soon give the user its reason instead. */
const LONGEST_UNSEEN_WAIT_MS = 20_000;

const waits = channel('seamend:wait');

/**
 * Calls `listener` with a sentence when this thread begins a long wait for a server, and with
 * undefined when the wait ends.
 * @returns A function that stops the calls.
 */
export function watchWaits(listener: (sentence: string | undefined) => void): () => void {
  const relay = (sentence: unknown): void => listener(sentence as string | undefined);
  subscribe(waits.name, relay);
  return () => void unsubscribe(waits.name, relay);
}

export const announceWait = (sentence: string | undefined): void => waits.publish(sentence);

export const describeWait = (ms: number): string =>
  ms < 120_000 ? `${Math.ceil(ms / 1000)} s` : `${Math.ceil(ms / 60_000)} minutes`;

/**
 * Chooses the pause in milliseconds after a failed attempt, or throws if there is to be no other.
 * @param waitedMs This is the sum of the earlier pauses for this request.
 */
export function choosePause(
  failure: RemoteFailure,
  attempt: number,
  waitedMs: number,
  { attempts, firstPauseMs }: RetrySettings,
): number {
  const { isTransient, retryAfterMs, asksForMinute } = failure.reply;
  if (!isTransient) throw failure;
  const doubled = firstPauseMs * 2 ** (attempt - 1);
  if (!failure.busy) {
    if (attempt >= attempts) throw failure;
    return doubled;
  }
  if (attempt >= attempts && waitedMs >= LEAST_BUSY_WAIT * firstPauseMs) {
    throw failure.withAdvice(
      `it was asked ${attempt} times in ${describeWait(waitedMs)}, so try again later`,
    );
  }
  const last = BUSY_PAUSES.length - 1;
  const pause =
    retryAfterMs === undefined
      ? firstPauseMs * BUSY_PAUSES[asksForMinute ? last : Math.min(attempt - 1, last)]
      : Math.max(retryAfterMs, doubled);
  const isUnseen = findActivePolicy() !== undefined && !waits.hasSubscribers;
  if (waitedMs + pause > (isUnseen ? LONGEST_UNSEEN_WAIT_MS : LONGEST_WAIT_MS)) {
    throw failure.withAdvice(`try again in ${describeWait(pause)}`);
  }
  return pause;
}

/**
 * Reads `Retry-After`, which holds either seconds or a date (RFC 9110, section 10.2.3). A date is
 * counted from the reply's own `Date`, since the two machines' clocks may differ.
 */
export function parseRetryAfterMs(
  headers: Partial<Record<string, string | string[]>>,
): number | undefined {
  const [asked, sent] = ['retry-after', 'date'].map((name) => [headers[name]].flat()[0]?.trim());
  if (asked !== undefined && /^\d+(\.\d+)?$/.test(asked)) return 1000 * Number(asked);
  const ms = parseHttpDate(asked) - (parseHttpDate(sent) || Date.now());
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

/** The oldest of HTTP's three spellings names no zone, but is in GMT as the others are. */
const parseHttpDate = (text = ''): number =>
  /\d:\d\d:\d\d/.test(text) ? Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text) : NaN;
