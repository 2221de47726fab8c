import { QC_ISSUES, type QcIssue } from '@seamend/core/contracts';
import type { Run } from '@seamend/core/drifter/editing/index';
import { useMemo } from 'react';
import { useBench } from './bench/bench.ts';
import { keep, keptFor, useShelf } from './bench/shelf.ts';
import type { Offered, View } from './bench/view.ts';

/** Each stands out on the map and in the charts, in both themes. */
export const FAULT_COLOURS: Record<QcIssue, string> = {
  order: '#8e6ff0',
  repeat: '#8b98a3',
  stale: '#3f8fd6',
  spike: '#ee4035',
  land: '#a9743c',
  aground: '#f08519',
  aboard: '#e045b0',
  gap: '#d1ac00',
};

export const keyOf = ({ fault, start, end }: Offered): string => `${fault} ${start} ${end}`;

/** The suggestions that await an answer, and those that were rejected. */
export function useOffered({ checksum }: View): Record<'open' | 'rejected', Offered[]> {
  const offered = useBench((bench) => bench.offered);
  const keys = useShelf((shelf) => keptFor(checksum, shelf).rejected);
  return useMemo(() => {
    const rejected = new Set(keys);
    return {
      open: offered.filter((each) => !rejected.has(keyOf(each))),
      rejected: offered.filter((each) => rejected.has(keyOf(each))),
    };
  }, [offered, keys]);
}

/** For each kind of fault, its fixes in order. */
export const runsByFault = (open: readonly Offered[]): Map<QcIssue, Run[]> =>
  new Map(
    QC_ISSUES.map((fault) => {
      const runs = open.filter((each) => each.fault === fault).flatMap((each) => each.runs);
      return [fault, runs.sort((a, b) => a[0] - b[0])];
    }),
  );

export function reject({ checksum }: View, some: readonly Offered[]): void {
  keep(checksum, { rejected: [...keptFor(checksum).rejected, ...some.map(keyOf)] });
}

export const reconsider = ({ checksum }: View): void => keep(checksum, { rejected: [] });
