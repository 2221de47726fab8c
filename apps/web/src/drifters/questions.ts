import type {
  DrifterResponse,
  DrifterListing,
  DrifterRequest,
  Options,
} from '@seamend/core/contracts';
import type { LogEntry } from '@seamend/core/drifter/editing/index';
import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { withoutDefaults } from '../options/options.ts';
import { useDrifterAnswer } from './ask.ts';
import { offerSuggestions, openBench, useBench } from './bench/bench.ts';
import type { View } from './bench/view.ts';
import { FIELDS, markReadable, optionsFor, useDesk, type Desk } from './desk.ts';

export const readingOf = ({ options }: Desk): Options => withoutDefaults(options, FIELDS.tracks);

export function useList(): UseQueryResult<DrifterResponse<'list'>> {
  const desk = useDesk();
  return useDrifterAnswer(
    'list',
    desk.tracks && { input: desk.tracks.id, options: readingOf(desk) },
  );
}

export function useDrifter(): DrifterListing | undefined {
  const chosen = useDesk((desk) => desk.drifter);
  const drifters = useList().data?.drifters;
  return drifters?.find(({ id }) => id === chosen) ?? drifters?.[0];
}

/** Makes questions about the drifter in hand, once there is one. */
export function useAsker(): ((options?: Options, log?: LogEntry[]) => DrifterRequest) | undefined {
  const [desk, drifter] = [useDesk(), useDrifter()];
  const input = desk.tracks?.id;
  if (!input || !drifter) return undefined;
  return (options, log) => ({
    input,
    options: { ...readingOf(desk), drifter: drifter.id, ...options },
    log,
  });
}

export const useTrack = (): UseQueryResult<DrifterResponse<'track'>> =>
  useDrifterAnswer('track', useAsker()?.());

/** The work on the drifter in hand, once its log has been replayed. */
export function useView(): View | undefined {
  const checksum = useDrifter()?.checksum;
  return useBench(({ view }) => (view?.checksum === checksum ? view : undefined));
}

export function useSuggestions(): UseQueryResult<DrifterResponse<'suggestions'>> {
  const [desk, ask] = [useDesk(), useAsker()];
  // A bathymetry that cannot be read is refused in its own field, and holds up nothing else.
  const floor = useDrifterAnswer(
    'depths',
    desk.bathymetry && ask?.(optionsFor(desk, 'bathymetry')),
  );
  const options = {
    ...withoutDefaults(desk.options, FIELDS.suggestions),
    ...(floor.data && optionsFor(desk, 'bathymetry')),
  };
  return useDrifterAnswer('suggestions', floor.isLoading ? undefined : ask?.(options));
}

/** The server is asked again only for interpolated fixes: the others have the raw track's depths. */
export function useDepths(): {
  answer: UseQueryResult<DrifterResponse<'depths'>>;
  depths: Float64Array | undefined;
} {
  const [desk, view, ask] = [useDesk(), useView(), useAsker()];
  const log = view?.log.some(({ operation }) => operation === 'interpolate') ? view.log : undefined;
  const question = view && desk.bathymetry && ask?.(optionsFor(desk, 'bathymetry'), log);
  const answer = useDrifterAnswer('depths', question);
  const [found, origin] = [answer.data?.depths, view?.working.origin];
  return { answer, depths: log || !found || !origin ? found : depthsAt(origin, found) };
}

/** Several parts of the page show them, and they are picked once. */
const picked = new WeakMap<Int32Array, { raw: Float64Array; depths: Float64Array }>();

function depthsAt(origin: Int32Array, raw: Float64Array): Float64Array {
  const known = picked.get(origin);
  if (known?.raw === raw) return known.depths;
  const depths = new Float64Array(origin.length);
  for (let i = 0; i < origin.length; i++) depths[i] = raw[origin[i]];
  picked.set(origin, { raw, depths });
  return depths;
}

export function useTide(): UseQueryResult<DrifterResponse<'tide'>> {
  const [desk, ask] = [useDesk(), useAsker()];
  return useDrifterAnswer('tide', desk.tide && ask?.(optionsFor(desk, 'tide')));
}

/** Hands the bench each track and its suggestions as they arrive. One component calls it. */
export function useBenchFeed(): void {
  const [drifter, track, suggested] = [useDrifter(), useTrack().data, useSuggestions().data];
  useEffect(() => {
    if (!drifter || !track) return;
    openBench(drifter.checksum, track);
    markReadable();
  }, [drifter, track]);
  useEffect(() => {
    if (drifter && track) offerSuggestions(suggested?.suggestions ?? []);
  }, [drifter, track, suggested]);
}
