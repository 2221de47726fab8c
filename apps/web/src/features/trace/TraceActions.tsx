import { Play, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { useScene } from '../../currents/Scene.tsx';
import { updateCurrents } from '../../currents/state.ts';
import { useJob } from '../../jobs/job-statuses.ts';
import { JobFooter } from '../../jobs/JobFooter.tsx';
import { openPage } from '../../pages/navigation.ts';
import { findEnclosingFrames } from '../../timeline/clock.ts';
import { setPlaying } from '../../timeline/use-playback.ts';
import { ErrorNotice } from '../../ui/Notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useTrace } from './state.ts';
import { useTraceRequest } from './use-trace-request.ts';
import { useTraceResult } from './use-trace-result.ts';

export function TraceActions(): ReactNode {
  const { status } = useJob(useTrace((state) => state.trace));
  const { error, start } = useTraceRequest();
  const { result } = useTraceResult();
  const { outline } = useScene();
  const time = result && outline?.times[findEnclosingFrames(result.view, outline.instants)[0]];

  return (
    <JobFooter
      status={status}
      label="Trace"
      start={error ? undefined : start}
      error={error ?? status?.error}
    >
      <button
        className="button"
        disabled={!time}
        onClick={() => {
          updateCurrents({ time });
          useTrace.setState({ ftleMap: false });
          setPlaying(true);
        }}
      >
        <Play /> Replay
      </button>
    </JobFooter>
  );
}

/** Traces a finished restoration in one click, from the Restore tab. */
export function TraceButton(): ReactNode {
  const { from, error, start } = useTraceRequest();
  const action = useAction();
  if (!from || !start) return null;
  return (
    <>
      <div className="row">
        <button
          className="button"
          disabled={action.isPending}
          onClick={() => (error ? openPage('trace') : action.run(start))}
        >
          <Route /> Trace particles
        </button>
      </div>
      <ErrorNotice error={action.error} />
    </>
  );
}
