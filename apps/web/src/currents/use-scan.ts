import {
  toErrorReport,
  type CatalogListing,
  type ErrorReport,
  type Reading,
  type ScanReport,
} from '@seamend/core/contracts';
import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { ask } from '../api/socket.ts';
import { useCurrents } from './state.ts';

interface Scan {
  reading: Reading | undefined;
  report: ScanReport | undefined;
  catalog: CatalogListing | undefined;
  error: ErrorReport | undefined;
  isScanning: boolean;
  retry: () => void;
}

/** Scans the input, and again whenever an option changes how it is read. */
export function useScan(): Scan {
  const input = useCurrents((state) => state.input);
  const options = useCurrents((state) => state.readOptions);
  const reading = useMemo(() => (input ? { input, options } : undefined), [input, options]);
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['scan', reading],
    // Using the signal makes a scan that is given up count as never asked, and not as failed.
    queryFn: ({ signal }) => (signal.aborted || !reading ? null : ask('scan', reading)),
  });
  return {
    reading,
    report: data && 'report' in data ? data.report : undefined,
    catalog: data && 'catalog' in data ? data.catalog : undefined,
    error: error && !isFetching ? toErrorReport(error) : undefined,
    isScanning: isFetching && reading !== undefined,
    retry: () => void refetch(),
  };
}
