import type { CellSeries, Outline } from '@seamend/core/contracts';
import { useState } from 'react';
import { ask } from '../../api/socket.ts';
import type { Position } from '../../map/projection.ts';
import { useLatest } from '../../ui/use-latest.ts';
import { useScene } from '../Scene.tsx';

/** Loads the series of the nearest cell. Of a long series, it loads the part around the clock. */
export function useSeries([lon, lat]: Position): {
  series?: CellSeries;
  outline?: Outline;
  error: unknown;
} {
  const { subject, outline, available, index } = useScene();
  const [around, setAround] = useState(index);
  const cell = JSON.stringify([subject, lon, lat]);
  const { value, error, isCurrent } = useLatest(
    [cell, available, around],
    subject &&
      outline &&
      (async () => {
        const question = { subject, lon, lat, index: Math.min(around, available - 1) };
        return { cell, series: await ask('series', question) };
      }),
  );
  const series = value?.cell === cell ? value.series : undefined;
  const isBeyond =
    series && (index < series.start || index >= series.start + series.entries.length);
  if (isCurrent && isBeyond && around !== index) setAround(index);
  return { series, outline, error };
}
