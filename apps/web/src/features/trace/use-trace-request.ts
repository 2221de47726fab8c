import { isActive, traceOptions, type ErrorReport, type Options } from '@seamend/core/contracts';
import { useScene } from '../../currents/Scene.tsx';
import { useCurrents } from '../../currents/state.ts';
import { useScan } from '../../currents/use-scan.ts';
import { findOptionsError } from '../../forms/options.ts';
import { submitJob, type JobRequest } from '../../jobs/job-actions.ts';
import { openTraceJob, useTrace } from './state.ts';
import { findImpliedOptions } from './trace-options.ts';
import { useTraceOfDeletedRestoration } from './use-deleted-restoration.ts';

interface TraceRequest {
  /** The trace runs through this restoration, or without one through the input itself. */
  from: string | undefined;
  implied: Options;
  error: ErrorReport | undefined;
  /** This is undefined until there is something to trace through. */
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
