import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useAnswer } from '../../api/queries.ts';
import { fitColouring, type Colouring } from '../../map/field/colouring.ts';
import type { Field } from '../../map/field/field.ts';
import { loadField } from '../../map/field/frames.ts';
import { chooseOverviewWindow } from '../../map/field/windows.ts';
import { findNearestFrame } from '../../timeline/clock.ts';
import { useLatest } from '../../ui/hooks.ts';
import { usePlumeState } from './state.ts';
import { usePlume, usePlumeTime } from './use-plume.ts';

interface ShownField {
  /** This is the frame nearest to the clock, unless the clock is outside all the frames. */
  field: Field | undefined;
  colouring: Colouring | undefined;
  isBusy: boolean;
  error: unknown;
}

/** The frames at these shares of the way through the series set the colour scale. */
const SAMPLES = [0, 0.25, 0.5, 0.75, 1];
/** Neither colour map has the plume's pink. */
const COLOURS = { speed: 'viridis', uncertainty: 'cividis' } as const;

export function useField(): ShownField {
  const { status, prediction } = usePlume();
  const layer = usePlumeState((state) => state.plumeLayer);
  const time = usePlumeTime()?.time;
  const job = prediction && layer !== 'none' ? status?.id : undefined;
  const { data: outline, error } = useAnswer('outline', job ? { subject: { job } } : undefined);
  const load =
    job && outline
      ? (index: number) =>
          loadField({ subject: { job }, window: chooseOverviewWindow(outline), index }, outline)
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
    return { ...fitColouring(layer, samples, samples[0]), colours: COLOURS[layer] };
  }, [samples, layer]);

  const index = findNearestFrame(instants, time ?? NaN);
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
