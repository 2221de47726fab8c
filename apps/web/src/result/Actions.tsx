import { Play } from 'lucide-react';
import type { ReactNode } from 'react';

import { useGlobeLink } from '../globe/globe-link.ts';
import { startFromForm } from '../jobs/job-actions.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { JobFooter } from '../jobs/JobFooter.tsx';
import { useFault, useIsReady } from '../options/use-fault.ts';
import { update, useSession } from '../session/session.ts';
import './result.css';

export function Actions(): ReactNode {
  const { status, isPending } = useJob(useSession((state) => state.job));
  const isReady = useIsReady();
  const fault = useFault();

  const hasGlobe = useGlobeLink((link) => link.canvases !== undefined);

  const visualize = (): void =>
    update({
      showing: 'result',
      camera: undefined,
      time: undefined,
      following: false,
      playing: true,
    });

  return (
    <JobFooter
      status={status}
      label="Restore"
      start={isReady && !isPending ? () => startFromForm('restore') : undefined}
      fault={fault?.code === 'invalid-option' ? fault.message : undefined}
    >
      <button className="button" disabled={!status?.frames || !hasGlobe} onClick={visualize}>
        <Play /> Visualize
      </button>
    </JobFooter>
  );
}
