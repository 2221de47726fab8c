import type { FrameCounts } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { useScan } from '../data/use-scan.ts';
import { useLatest } from '../scene/use-latest.ts';
import type { Shown } from '../scene/use-subject.ts';
import { ask } from '../server/socket.ts';

/** The coverage of each frame. That of an input is known from its scan. */
export function useCounts({ subject, outline, available }: Shown): FrameCounts | undefined {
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
