import { useMemo } from 'react';
import { findNearestFrame } from '../../timeline/clock.ts';
import { usePlumeState } from './state.ts';
import { listTimeSteps } from './time-steps.ts';
import { usePlume } from './use-plume.ts';

export interface PlumeTime {
  steps: number[];
  index: number;
  time: number;
  /** This is the index among the prediction's times, and is undefined outside them. */
  record: number | undefined;
}

/** Finds where the clock stands, once there is a survey. */
export function usePlumeTime(): PlumeTime | undefined {
  const { surveyData, prediction } = usePlume();
  const wanted = usePlumeState((state) => state.plumeTime);
  const steps = useMemo(
    () => surveyData && listTimeSteps(surveyData.view.track.time, prediction),
    [surveyData, prediction],
  );
  if (!steps) return undefined;
  const index = findNearestFrame(steps, wanted ?? prediction?.times[prediction.answer] ?? Infinity);
  const record = prediction?.times.indexOf(steps[index]) ?? -1;
  return { steps, index, time: steps[index], record: record < 0 ? undefined : record };
}
