import type { ReactNode } from 'react';
import { AnswerStep } from './AnswerStep.tsx';
import { ModelStep, ReleaseStep } from './FormSteps.tsx';
import './plume.css';
import { SurveyStep } from './SurveyStep.tsx';

/** Leads from a ship's survey, through a release, to where it drifts. */
export function PlumeTool(): ReactNode {
  return (
    <>
      <SurveyStep />
      <ReleaseStep />
      <ModelStep />
      <AnswerStep />
    </>
  );
}
