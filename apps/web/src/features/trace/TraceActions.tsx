import { Play, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { useScene } from '../../currents/Scene.tsx';
import { updateCurrents } from '../../currents/state.ts';
import { JobFooter } from '../../jobs/JobFooter.tsx';
import { useJob } from '../../jobs/jobs.ts';
import { openPage } from '../../pages/navigation.ts';
import { findEnclosingFrames } from '../../timeline/clock.ts';
import { setPlaying } from '../../timeline/playback.tsx';
import { useAction } from '../../ui/hooks.ts';
import { ErrorNotice } from '../../ui/messages.tsx';
import { useTrace } from './state.ts';
import { useTraceRequest, useTraceResult } from './use-trace.ts';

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
