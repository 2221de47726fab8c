import { useQuery, skipToken } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Colouring } from '../scene/colouring.ts';
import type { Field } from '../scene/field.ts';
import { loadField } from '../scene/frames.ts';
import { labelOf, rangeOf, unitOf } from '../scene/layers.ts';
import { useLatest } from '../scene/use-latest.ts';
import { overviewOf } from '../scene/windows.ts';
import { useAnswer } from '../server/queries.ts';
import { useSession } from '../session/session.ts';
import { nearest, useClock } from './clock.ts';
import { usePlume } from './use-plume.ts';

export interface FieldShown {
  /** The reconstructed current that is nearest to the clock, unless that is outside its frames. */
  field: Field | undefined;
  colouring: Colouring | undefined;
  isBusy: boolean;
  error: unknown;
}

/** The frames that set the colour scale, as shares of the way through them. */
const SAMPLES = [0, 0.25, 0.5, 0.75, 1];
/** Neither has the plume's pink. */
const COLOURS = { speed: 'viridis', uncertainty: 'cividis' } as const;

export function useField(): FieldShown {
  const { status, prediction } = usePlume();
  const layer = useSession((state) => state.plumeLayer);
  const time = useClock()?.time;
  const job = prediction && layer !== 'none' ? status?.id : undefined;
  const { data: outline, error } = useAnswer('outline', job ? { subject: { job } } : undefined);
  const load =
    job && outline
      ? (index: number) =>
          loadField({ subject: { job }, window: overviewOf(outline), index }, outline)
      : undefined;

  const instants = outline?.instants ?? [];
  const samples = useQuery({
    queryKey: ['field samples', job],
    queryFn: load
      ? () => Promise.all(SAMPLES.map((share) => load(Math.round(share * (instants.length - 1)))))
      : skipToken,
  }).data;
  const colouring = useMemo((): Colouring | undefined => {
    if (!samples || layer === 'none') return undefined;
    const [label, unit] = [labelOf(layer, samples[0]), unitOf(layer, samples[0])];
    const [range, [, fullSpeed]] = [rangeOf(layer, samples), rangeOf('speed', samples, 0.9)];
    return { layer, offered: [], label, unit, colours: COLOURS[layer], range, fullSpeed };
  }, [samples, layer]);

  const index = nearest(instants, time ?? NaN);
  const isCovered =
    Math.abs(instants[index] - (time ?? NaN)) <= (instants[1] - instants[0] || Infinity);
  const loaded = useLatest(
    [job, index],
    load && isCovered ? async () => ({ job, field: await load(index) }) : undefined,
  );
  const failure = error ?? loaded.error;
  return {
    field: isCovered && loaded.value?.job === job ? loaded.value?.field : undefined,
    colouring,
    isBusy: !!job && !failure && (!colouring || (isCovered && !loaded.isCurrent)),
    error: failure,
  };
}
