import { isActive, type ErrorReport, type Options } from '@seamend/core/contracts';
import { useScan } from '../data/use-scan.ts';
import { startJob } from '../jobs/job-actions.ts';
import { faultOf } from '../options/options.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { foundIn } from './trace-options.ts';
import { useTraceOfDeletedRestoration } from './use-deleted-restoration.ts';

export interface TraceOrder {
  /** The restoration to trace through. Undefined for the input itself. */
  from: string | undefined;
  found: Options;
  /** What is wrong with the form, as far as can be told without the data. */
  fault: ErrorReport | undefined;
  /** Undefined until there is something to trace through. */
  start: (() => Promise<void>) | undefined;
}

/** The trace that the form would start: through whatever is on the globe. */
export function useTraceOrder(): TraceOrder {
  const { outline, job } = useScene();
  const { reading } = useScan();
  const input = useSession((state) => state.input);
  const values = useSession((state) => state.traceOptions);
  const trace = useTraceOfDeletedRestoration();
  const earlier = useSession((state) => (state.showing === 'result' ? trace : undefined));
  const from = job?.id ?? earlier?.from;

  const start = async (id: string): Promise<void> => {
    // A field that was left only by this very click has not been rendered yet.
    const latest = useSession.getState().traceOptions;
    const options = {
      hours: outline && foundIn(outline, latest).hours,
      ...(!from && reading?.options),
      ...latest,
    };
    await startJob({ kind: 'trace', input: { id }, from, options, id: earlier?.id });
  };
  const found = outline ? foundIn(outline, values) : {};
  const isReady = input && outline && !(job && isActive(job));
  return {
    from,
    found,
    fault: faultOf({ hours: found.hours, ...values }, 'trace'),
    start: isReady ? () => start(input) : undefined,
  };
}
