import {
  SeamendError,
  unpack,
  type DrifterRequest,
  type DrifterResponse,
  type DrifterTopic,
  type ErrorReport,
} from '@seamend/core/contracts';
import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { createNoAnswerError, toHttpError } from '../../api/http.ts';

export async function requestDrifterData<Topic extends DrifterTopic>(
  topic: Topic,
  request: DrifterRequest,
  signal?: AbortSignal,
): Promise<DrifterResponse<Topic>> {
  const response = await fetch(`api/drifters/${topic}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(request),
    signal,
  }).catch(() => {
    throw signal?.aborted
      ? new SeamendError('cancelled', 'It was cancelled.')
      : createNoAnswerError();
  });
  if (response.ok) return unpack(await response.arrayBuffer()) as DrifterResponse<Topic>;
  const body = (await response.json().catch(() => null)) as { error?: ErrorReport } | null;
  throw toHttpError(response.status, body);
}

/** A log can be too long to spell out in a key at every render, so each has a number there. */
const logNumbers = new WeakMap<object, number>();
let logCount = 0;

function toQueryKey({ log, ...rest }: DrifterRequest): unknown {
  if (log && !logNumbers.has(log)) logNumbers.set(log, ++logCount);
  return { ...rest, log: log && logNumbers.get(log) };
}

export function useDrifterResponse<Topic extends DrifterTopic>(
  topic: Topic,
  request: DrifterRequest | undefined,
): UseQueryResult<DrifterResponse<Topic>> {
  return useQuery({
    queryKey: ['drifters', topic, request && toQueryKey(request)],
    queryFn: request ? ({ signal }) => requestDrifterData(topic, request, signal) : skipToken,
  });
}
