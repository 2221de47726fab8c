import {
  SeamendError,
  unpack,
  type DrifterResponse,
  type DrifterRequest,
  type DrifterTopic,
  type ErrorReport,
} from '@seamend/core/contracts';
import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { refusalOf, unanswered } from '../server/http.ts';
import { withoutFlags } from './words.ts';

export async function askAboutDrifters<Topic extends DrifterTopic>(
  topic: Topic,
  question: DrifterRequest,
  signal?: AbortSignal,
): Promise<DrifterResponse<Topic>> {
  const response = await fetch(`api/drifters/${topic}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(question),
    signal,
  }).catch(() => {
    throw signal?.aborted ? new SeamendError('cancelled', 'It was cancelled.') : unanswered();
  });
  if (response.ok) {
    const answer = unpack(await response.arrayBuffer()) as DrifterResponse<Topic>;
    return { ...answer, warnings: answer.warnings.map(withoutFlags) };
  }
  const body = (await response.json().catch(() => null)) as { error?: ErrorReport } | null;
  throw refusalOf(response.status, body);
}

/** A log can be too long to spell out in a key at every render, so each has a number there. */
const logNumbers = new WeakMap<object, number>();
let logCount = 0;

function keyOf({ log, ...rest }: DrifterRequest): unknown {
  if (log && !logNumbers.has(log)) logNumbers.set(log, ++logCount);
  return { ...rest, log: log && logNumbers.get(log) };
}

/** The server's answer to a question, if there is one to ask. */
export function useDrifterAnswer<Topic extends DrifterTopic>(
  topic: Topic,
  question: DrifterRequest | undefined,
): UseQueryResult<DrifterResponse<Topic>> {
  return useQuery({
    queryKey: ['drifters', topic, question && keyOf(question)],
    queryFn: question ? ({ signal }) => askAboutDrifters(topic, question, signal) : skipToken,
  });
}
