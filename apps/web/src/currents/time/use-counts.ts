import type { FrameCounts } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { ask } from '../../api/socket.ts';
import { useLatest } from '../../ui/use-latest.ts';
import { useScan } from '../use-scan.ts';
import type { SceneSource } from '../use-source.ts';

/** Counts the measured and filled cells of each frame. An input's counts come from its scan. */
export function useCounts({ subject, outline, available }: SceneSource): FrameCounts | undefined {
  const scanned = useScan().report?.Coverage.MeasuredCells;
  const asked = useLatest(
    [subject, available],
    subject && outline?.restored
      ? async () => ({ outline, counts: await ask('counts', { subject }) })
      : undefined,
  ).value;
  return useMemo(() => {
    if (outline?.restored) return asked?.outline === outline ? asked.counts : undefined;
    return scanned && { measured: scanned, filled: [] };
  }, [outline, asked, scanned]);
}
