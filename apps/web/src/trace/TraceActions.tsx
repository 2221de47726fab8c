import { Play, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { useJob } from '../jobs/job-statuses.ts';
import { JobFooter } from '../jobs/JobFooter.tsx';
import { useScene } from '../scene/Scene.tsx';
import { update, useSession } from '../session/session.ts';
import { Notice } from '../ui/Notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { framesOf } from './trace-clock.ts';
import { useTraceOrder } from './use-trace-order.ts';
import { useTraced } from './use-traced.ts';

export function TraceActions(): ReactNode {
  const { status } = useJob(useSession((state) => state.trace));
  const { fault, start } = useTraceOrder();
  const { traced } = useTraced();
  const { outline } = useScene();
  const time = traced && outline?.times[framesOf(traced.view, outline.instants)[0]];

  return (
    <JobFooter
      status={status}
      label="Trace"
      start={fault ? undefined : start}
      fault={(fault ?? status?.error)?.message}
    >
      <button
        className="button"
        disabled={!time}
        onClick={() => update({ time, playing: true, ftleMap: false })}
      >
        <Play /> Replay
      </button>
    </JobFooter>
  );
}

/** From a finished restoration to its paths, in one click. */
export function TraceButton(): ReactNode {
  const { from, fault, start } = useTraceOrder();
  const action = useAction();
  if (!from || !start) return null;
  return (
    <>
      <div className="row">
        <button
          className="button"
          disabled={action.isPending}
          onClick={() => (fault ? update({ tab: 'trace' }) : action.run(start))}
        >
          <Route /> Trace particles
        </button>
      </div>
      {action.failure && <Notice tone="error">{action.failure}</Notice>}
    </>
  );
}
