import {
  SeamendError,
  unpack,
  type DrifterListing,
  type DrifterRequest,
  type DrifterResponse,
  type DrifterTopic,
  type ErrorReport,
  type Options,
} from '@seamend/core/contracts';
import type { LogEntry } from '@seamend/core/drifter/editing/index';
import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { createNoAnswerError, toHttpError } from '../../api/http.ts';
import { withoutDefaults } from '../../forms/options.ts';
import { openTrack, setSuggestions, useEditor } from './editor/editor.ts';
import type { TrackView } from './editor/track-view.ts';
import {
  collectInputOptions,
  FIELDS,
  markReadable,
  useInputs,
  type DrifterInputs,
} from './inputs.ts';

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

type Query<Topic extends DrifterTopic> = UseQueryResult<DrifterResponse<Topic>>;

/** A log can be too long to spell out in a key at every render, so each has a number there. */
const logNumbers = new WeakMap<object, number>();
let logCount = 0;

function toQueryKey({ log, ...rest }: DrifterRequest): unknown {
  if (log && !logNumbers.has(log)) logNumbers.set(log, ++logCount);
  return { ...rest, log: log && logNumbers.get(log) };
}

function useDrifterResponse<Topic extends DrifterTopic>(
  topic: Topic,
  request: DrifterRequest | undefined,
): Query<Topic> {
  return useQuery({
    queryKey: ['drifters', topic, request && toQueryKey(request)],
    queryFn: request ? ({ signal }) => requestDrifterData(topic, request, signal) : skipToken,
  });
}

export const pickReadOptions = ({ options }: DrifterInputs): Options =>
  withoutDefaults(options, FIELDS.tracks);

export function useList(): Query<'list'> {
  const inputs = useInputs();
  return useDrifterResponse(
    'list',
    inputs.tracks && { input: inputs.tracks.id, options: pickReadOptions(inputs) },
  );
}

export function useDrifter(): DrifterListing | undefined {
  const chosen = useInputs((inputs) => inputs.drifter);
  const drifters = useList().data?.drifters;
  return drifters?.find(({ id }) => id === chosen) ?? drifters?.[0];
}

/** Returns a function that builds requests about the chosen drifter, once there is one. */
export function useRequestBuilder():
  ((options?: Options, log?: LogEntry[]) => DrifterRequest) | undefined {
  const [inputs, drifter] = [useInputs(), useDrifter()];
  const input = inputs.tracks?.id;
  if (!input || !drifter) return undefined;
  return (options, log) => ({
    input,
    options: { ...pickReadOptions(inputs), drifter: drifter.id, ...options },
    log,
  });
}

/** Builds a request about an optional input, if that has been given. */
function useInputRequest(key: 'bathymetry' | 'tide', log?: LogEntry[]): DrifterRequest | undefined {
  const [inputs, buildRequest] = [useInputs(), useRequestBuilder()];
  return inputs[key] && buildRequest?.(collectInputOptions(inputs, key), log);
}

export const useTrack = (): Query<'track'> => useDrifterResponse('track', useRequestBuilder()?.());

/** Returns the edited state of the chosen drifter, once its log has been replayed. */
export function useTrackView(): TrackView | undefined {
  const checksum = useDrifter()?.checksum;
  return useEditor(({ view }) => (view?.checksum === checksum ? view : undefined));
}

export function useSuggestions(): Query<'suggestions'> {
  const [inputs, buildRequest] = [useInputs(), useRequestBuilder()];
  // A bathymetry that cannot be read is refused in its own field, and holds up nothing else.
  const floor = useDrifterResponse('depths', useInputRequest('bathymetry'));
  const options = {
    ...withoutDefaults(inputs.options, FIELDS.suggestions),
    ...(floor.data && collectInputOptions(inputs, 'bathymetry')),
  };
  return useDrifterResponse('suggestions', floor.isLoading ? undefined : buildRequest?.(options));
}

/** The server is asked again only for interpolated fixes: the others have the raw track's depths. */
export function useDepths(): { answer: Query<'depths'>; depths: Float64Array | undefined } {
  const view = useTrackView();
  const log = view?.log.some(({ operation }) => operation === 'interpolate') ? view.log : undefined;
  const request = useInputRequest('bathymetry', log);
  const answer = useDrifterResponse('depths', view && request);
  const [found, origin] = [answer.data?.depths, view?.working.origin];
  return { answer, depths: log || !found || !origin ? found : pickDepths(origin, found) };
}

/** Several parts of the page show the depths, so they are picked once for each working track. */
const pickedDepths = new WeakMap<Int32Array, { raw: Float64Array; depths: Float64Array }>();

function pickDepths(origin: Int32Array, raw: Float64Array): Float64Array {
  const known = pickedDepths.get(origin);
  if (known?.raw === raw) return known.depths;
  const depths = new Float64Array(origin.length);
  for (let i = 0; i < origin.length; i++) depths[i] = raw[origin[i]];
  pickedDepths.set(origin, { raw, depths });
  return depths;
}

export const useTide = (): Query<'tide'> => useDrifterResponse('tide', useInputRequest('tide'));

/** Hands the editor each track and its suggestions as they arrive. Only one component may call it. */
export function useFeedEditor(): void {
  const [drifter, track, suggested] = [useDrifter(), useTrack().data, useSuggestions().data];
  useEffect(() => {
    if (!drifter || !track) return;
    openTrack(drifter.checksum, track);
    markReadable();
  }, [drifter, track]);
  useEffect(() => {
    if (drifter && track) setSuggestions(suggested?.suggestions ?? []);
  }, [drifter, track, suggested]);
}
