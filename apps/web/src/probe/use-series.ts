import type { CellSeries, Outline } from '@seamend/core/contracts';
import { useState } from 'react';
import { useScene } from '../scene/Scene.tsx';
import { useLatest } from '../scene/use-latest.ts';
import { ask } from '../server/socket.ts';
import type { Position } from '../session/session.ts';

/** The series of the cell nearest to a position. A part of a long one follows the clock. */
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
