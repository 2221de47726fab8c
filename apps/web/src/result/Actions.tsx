import { isActive } from '@seamend/core/contracts';
import { Download, Play } from 'lucide-react';
import type { ReactNode } from 'react';

import { useGlobeLink } from '../globe/globe-link.ts';
import { cancelJob, downloadResult, startFromForm } from '../jobs/job-actions.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { useFault, useIsReady } from '../options/use-fault.ts';
import { update, useSession } from '../session/session.ts';
import { Notice } from '../ui/Notice.tsx';
import { useAction } from '../ui/use-action.ts';
import './result.css';

/** The three things to do, always in sight. */
export function Actions(): ReactNode {
  const { status, isPending } = useJob(useSession((state) => state.job));
  const isReady = useIsReady();
  const fault = useFault();

  const hasGlobe = useGlobeLink((link) => link.canvases !== undefined);
  const action = useAction();
  const isRunning = status && isActive(status);

  const visualize = (): void =>
    update({
      showing: 'result',
      camera: undefined,
      time: undefined,
      following: false,
      playing: true,
    });

  return (
    <footer className="actions">
      {isRunning && <JobProgress {...status} />}
      {action.failure && <Notice tone="error">{action.failure}</Notice>}
      {fault?.code === 'invalid-option' && <Notice tone="error">{fault.message}</Notice>}
      <div className="action-buttons">
        {isRunning ? (
          <button className="button" onClick={() => action.run(() => cancelJob(status.id))}>
            Cancel
          </button>
        ) : (
          <button
            className="button primary"
            disabled={!isReady || isPending || action.isPending}
            onClick={() => action.run(() => startFromForm('restore'))}
          >
            Restore
          </button>
        )}
        <button className="button" disabled={!status?.frames || !hasGlobe} onClick={visualize}>
          <Play /> Visualize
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
