import { formatFlags, listJobInputs, plumeOptions } from '@seamend/core/contracts';
import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { dropOptions } from '../../forms/options.ts';
import { JobFooter } from '../../jobs/JobFooter.tsx';
import { openPage } from '../../pages/navigation.ts';
import type { Page } from '../../pages/page.tsx';
import { Step } from '../../ui/panel.tsx';
import { AnswerStep } from './AnswerStep.tsx';
import { dropUploader } from './config.ts';
import { PlumeDock } from './dock/PlumeDock.tsx';
import { ModelStep, ReleaseStep } from './FormSteps.tsx';
import { forgetCarriedOptions } from './inputs.ts';
import { PlumeLegend, PlumeStatus, PlumeToolbar } from './map/PlumeControls.tsx';
import { PlumeLayers } from './map/PlumeLayers.tsx';
import {
  openForm,
  predict,
  setPlumeTime,
  showPlume,
  toForm,
  toFormOptions,
  usePlumeState,
} from './state.ts';
import { SurveyStep } from './SurveyStep.tsx';
import { usePlume, usePlumeError } from './use-plume.ts';
import './plume.css';

export const plumePage: Page = {
  name: 'plume',
  label: 'Plume',
  options: plumeOptions,
  Body: PlumePanel,
  Footer: PlumeActions,
  Help: PlumeHelp,
  map: {
    Layers: PlumeLayers,
    Toolbar: PlumeToolbar,
    Status: PlumeStatus,
    Legend: PlumeLegend,
    Dock: PlumeDock,
    uploader: dropUploader,
  },
  jobs: {
    kinds: ['plume'],
    describe({ options }) {
      const shown = toFormOptions(dropOptions(options, ['wind', 'drifters']));
      return {
        title: options.synthetic ? 'Synthetic survey' : undefined,
        phrases: ['plume', formatFlags(plumeOptions, shown).join(' ')],
      };
    },
    open(job) {
      forgetCarriedOptions();
      openForm(toForm(job));
      showPlume(job.id);
      openPage('plume');
    },
    usesInputs(job) {
      const { plumeInput, plumeOptions: options } = usePlumeState.getState();
      return listJobInputs(job).some((id) =>
        [plumeInput, options.wind, options.drifters].includes(id),
      );
    },
  },
};

function PlumePanel(): ReactNode {
  return (
    <>
      <SurveyStep />
      <ReleaseStep />
      <ModelStep />
      <AnswerStep />
    </>
  );
}

function PlumeActions(): ReactNode {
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

function PlumeHelp(): ReactNode {
  return (
    <Step title="Plume">
      <p>
        From the currents that a ship’s ADCP measured, Seamend reconstructs the flow around its
        track and past its last ping, and follows a drifter or a dye release through it. Add the
        survey, set the depth, click the map or choose the ship, and press Predict.
      </p>
      <p>
        A stick points downstream from where the ship measured; those of the last six hours are
        bold. Each contour is the smallest region that holds the release with its probability: the
        solid one 50%, and the dashed one 90%. The thick purple line is the path, or the dye’s
        streakline, in the best estimate of the current.
      </p>
      <p>
        Drag across the profiles to set the clock, and the answer follows. Real drifters are only
        shown, unless you choose to assimilate them; they must then drift at the depth of the
        release.
      </p>
    </Step>
  );
}
