import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { JobFooter } from '../../jobs/JobFooter.tsx';
import { predict } from './form.ts';
import { setPlumeTime } from './state.ts';
import { usePlume, usePlumeError } from './use-plume.ts';

export function PlumeActions(): ReactNode {
  const { hasSurvey, status, prediction, surveyError } = usePlume();
  const { formError, firstError } = usePlumeError();
  // The first step tells of a survey that cannot be read.
  const isTold = !formError && surveyError && !surveyError.option;
  return (
    <JobFooter
      status={status}
      label="Predict"
      start={hasSurvey && !formError ? predict : undefined}
      error={isTold ? undefined : firstError}
    >
      <button
        className="button"
        disabled={!prediction}
        onClick={() => setPlumeTime(prediction?.times[0], true)}
      >
        <Play /> Replay
      </button>
    </JobFooter>
  );
}
