import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { updateCurrents, useCurrents } from '../../../currents/state.ts';
import { useJob } from '../../../jobs/job-statuses.ts';
import { JobFooter } from '../../../jobs/JobFooter.tsx';
import { flyToData, useHasGlobe } from '../../../map/map-state.ts';
import { setPlaying } from '../../../timeline/use-playback.ts';
import { useFormError, useIsReady } from '../options/use-form-status.ts';
import { startFromForm } from '../state.ts';

export function RestoreActions(): ReactNode {
  const { status, isPending } = useJob(useCurrents((state) => state.job));
  const isReady = useIsReady();
  const error = useFormError();
  const hasGlobe = useHasGlobe();

  const visualize = (): void => {
    updateCurrents({ showing: 'result', time: undefined, isFollowing: false });
    flyToData();
    setPlaying(true);
  };

  return (
    <JobFooter
      status={status}
      label="Restore"
      start={isReady && !isPending ? () => startFromForm('restore') : undefined}
      error={error?.code === 'invalid-option' ? error : undefined}
    >
      <button className="button" disabled={!status?.frames || !hasGlobe} onClick={visualize}>
        <Play /> Visualize
      </button>
    </JobFooter>
  );
}
