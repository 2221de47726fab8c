import {
  isActive,
  traceOptions,
  type ArrivalRegion,
  type ErrorReport,
  type JobStatus,
  type Options,
  type TraceView,
} from '@seamend/core/contracts';
import { skipToken, useQuery } from '@tanstack/react-query';
import { get } from '../../api/http.ts';
import type { ReplacementMap } from '../../currents/additions.ts';
import { useScene } from '../../currents/Scene.tsx';
import { useCurrents } from '../../currents/state.ts';
import { useScan } from '../../currents/use-scan.ts';
import { findOptionsError } from '../../forms/options.ts';
import { submitJob, useJob, type JobRequest } from '../../jobs/jobs.ts';
import { useNavigation } from '../../pages/navigation.ts';
import { buildFtleMap } from './ftle-map.ts';
import { openTraceJob, useTrace } from './state.ts';
import { findImpliedOptions } from './trace-options.ts';

interface TraceRequest {
  /** The trace runs through this restoration, or without one through the input itself. */
  from: string | undefined;
  implied: Options;
  error: ErrorReport | undefined;
  start: (() => Promise<void>) | undefined;
}

/** Describes the trace that the form would start, which runs through whatever is on the globe. */
export function useTraceRequest(): TraceRequest {
  const { outline, job } = useScene();
  const { reading } = useScan();
  const input = useCurrents((state) => state.input);
  const values = useTrace((state) => state.traceOptions);
  const trace = useTraceOfDeletedRestoration();
  const earlier = useCurrents((state) => (state.showing === 'result' ? trace : undefined));
  const from = job?.id ?? earlier?.from;

  const start = async (id: string): Promise<void> => {
    // A field that was left only by this very click has not been rendered yet.
    const latest = useTrace.getState().traceOptions;
    const options = {
      hours: outline && findImpliedOptions(outline, latest).hours,
      ...(!from && reading?.options),
      ...latest,
    };
    const request: JobRequest = { kind: 'trace', input: { id }, from, options, id: earlier?.id };
    openTraceJob({ ...request, input: { id }, id: await submitJob(request) });
  };
  const implied = outline ? findImpliedOptions(outline, values) : {};
  const isReady = input && outline && !(job && isActive(job));
  return {
    from,
    implied,
    error: findOptionsError(traceOptions, { hours: implied.hours, ...values }),
    start: isReady ? () => start(input) : undefined,
  };
}

interface LoadedTrace {
  view: TraceView;
  regions: ArrivalRegion[];
  ftleMap: ReplacementMap | undefined;
}

export function useTraceResult(): { result: LoadedTrace | undefined; error: Error | null } {
  const id = useTrace((state) => state.trace);
  const summary = useJob(id).status?.traced;
  const { data, error } = useQuery({
    queryKey: ['paths', id],
    queryFn:
      id && summary
        ? async () => {
            const view = await get<TraceView>(`jobs/${id}/paths`);
            return { view, regions: summary.regions, ftleMap: buildFtleMap(view) };
          }
        : skipToken,
  });
  return { result: data, error };
}

/**
 * Returns the open trace if its restoration has been deleted or has expired, and no other has taken
 * its place. The server keeps the restored field, and gives it under the trace's id.
 */
export function useTraceOfDeletedRestoration(): JobStatus | undefined {
  const isOnPage = useNavigation(({ tab }) => tab === 'trace');
  const { status } = useJob(useTrace(({ trace }) => (isOnPage ? trace : undefined)));
  const { error } = useJob(status?.from);
  const isReplaced = useCurrents(({ job }) => job !== undefined && job !== status?.from);
  return error?.code === 'not-found' && !isReplaced ? status : undefined;
}
