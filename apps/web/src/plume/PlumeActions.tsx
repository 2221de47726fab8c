import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { JobFooter } from '../jobs/JobFooter.tsx';
import { predict } from './form.ts';
import { usePlume, usePlumeFault } from './use-plume.ts';
import { setClock } from './view.ts';

export function PlumeActions(): ReactNode {
  const { hasSurvey, status, prediction, surveyFault } = usePlume();
  const { own, any } = usePlumeFault();
  // The first step tells of a survey that cannot be read.
  const isTold = any?.message === surveyFault?.message && !any?.option;
  return (
    <JobFooter
      status={status}
      label="Predict"
      start={hasSurvey && !own ? predict : undefined}
      fault={isTold ? undefined : any?.message}
    >
      <button
        className="button"
        disabled={!prediction}
        onClick={() => setClock(prediction?.times[0], true)}
      >
        <Play /> Replay
      </button>
    </JobFooter>
  );
}
