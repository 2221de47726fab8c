import { isActive } from '@seamend/core/contracts';
import { Download, Play, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { cancelJob, downloadResult } from '../jobs/job-actions.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { JobProgress } from '../jobs/JobProgress.tsx';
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
  const action = useAction();
  const isRunning = status && isActive(status);
  const failure = action.failure ?? fault?.message ?? status?.error?.message;
  const time = traced && outline?.times[framesOf(traced.view, outline.instants)[0]];

  return (
    <footer className="actions">
      {isRunning && <JobProgress {...status} />}
      {failure && <Notice tone="error">{failure}</Notice>}
      <div className="action-buttons">
        {isRunning ? (
          <button className="button" onClick={() => action.run(() => cancelJob(status.id))}>
            Cancel
          </button>
        ) : (
          <button
            className="button primary"
            disabled={!start || !!fault || action.isPending}
            onClick={() => start && action.run(start)}
          >
            Trace
          </button>
        )}
        <button
          className="button"
          disabled={!time}
          onClick={() => update({ time, playing: true, ftleMap: false })}
        >
          <Play /> Replay
        </button>
        <button
          className="button"
          disabled={status?.state !== 'done'}
          onClick={() => status && downloadResult(status)}
        >
          <Download /> Download
        </button>
      </div>
    </footer>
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
