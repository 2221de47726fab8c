import { formatFlags, listJobInputs, plumeOptions } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { dropOptions } from '../../forms/options.ts';
import { openPage } from '../../pages/navigation.ts';
import type { Page } from '../../pages/page.ts';
import { AnswerStep } from './AnswerStep.tsx';
import { dropUploader } from './config.ts';
import { PlumeDock } from './dock/PlumeDock.tsx';
import { openForm, showPlume, toForm, toFormOptions } from './form.ts';
import { ModelStep, ReleaseStep } from './FormSteps.tsx';
import { forgetCarriedOptions } from './inputs.ts';
import { PlumeLegend, PlumeStatus, PlumeToolbar } from './map/PlumeControls.tsx';
import { PlumeLayers } from './map/PlumeLayers.tsx';
import { PlumeActions } from './PlumeActions.tsx';
import { PlumeHelp } from './PlumeHelp.tsx';
import { usePlumeState } from './state.ts';
import { SurveyStep } from './SurveyStep.tsx';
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
