import {
  JOB_KINDS,
  PLUME_VIEWS,
  toErrorReport,
  type ErrorReport,
  type JobStatus,
  type Options,
  type PredictionView,
} from '@seamend/core/contracts';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useJson } from '../../api/queries.ts';
import { findOptionsError } from '../../forms/options.ts';
import { useJob } from '../../jobs/jobs.ts';
import { findNearestFrame } from '../../timeline/clock.ts';
import { loadJobSurvey, readSurvey, toSurveyRequest, type SurveyData } from './read-survey.ts';
import { toForm, usePlumeState } from './state.ts';
import { listTimeSteps } from './time-steps.ts';

interface Plume {
  hasSurvey: boolean;
  /** The survey is that of the prediction on show, or else that of the form. */
  surveyData: SurveyData | undefined;
  surveyError: ErrorReport | undefined;
  status: JobStatus | undefined;
  prediction: PredictionView | undefined;
  jobError: ErrorReport | undefined;
  isLoading: boolean;
}

/** A survey is kept while the user looks at another tab. */
const KEEP_MS = 600_000;

const findFormError = (options: Options): ErrorReport | undefined =>
  findOptionsError(JOB_KINDS.plume.options, options);

export function usePlume(): Plume {
  const plumeInput = usePlumeState((state) => state.plumeInput);
  const plumeOptions = usePlumeState((state) => state.plumeOptions);
  const { status, error, isPending } = useJob(usePlumeState((state) => state.plume));
  const summary = status?.predicted;

  const request = useMemo(() => {
    const wanted = toSurveyRequest(
      status?.predicted ? toForm(status) : { plumeInput, plumeOptions },
    );
    return wanted && !findFormError(wanted.options) ? wanted : undefined;
  }, [status, plumeInput, plumeOptions]);
  const survey = useQuery({
    queryKey: ['survey', request],
    queryFn:
      request && !isPending
        ? ({ signal }) =>
            summary ? loadJobSurvey(status.id, summary) : readSurvey(request, signal)
        : skipToken,
    gcTime: KEEP_MS,
    // While another depth is read, the last one stays.
    placeholderData: (last, query) => {
      const before = query?.queryKey[1] as typeof request;
      return request && before && before.input === request.input ? last : undefined;
    },
  });

  const id = summary?.answers.length ? status?.id : undefined;
  const prediction = useJson<PredictionView>(id && `jobs/${id}/view/${PLUME_VIEWS.prediction}`);
  return {
    hasSurvey: plumeInput !== undefined || plumeOptions.synthetic === true,
    surveyData: survey.data,
    surveyError: survey.error ? toErrorReport(survey.error) : undefined,
    status,
    prediction: prediction.data,
    jobError: error ?? (prediction.error ? toErrorReport(prediction.error) : undefined),
    isLoading: isPending || survey.isFetching || prediction.isFetching,
  };
}

/** Finds what is wrong with the form itself, and the first error of the form, survey or job. */
export function usePlumeError(): Record<'formError' | 'firstError', ErrorReport | undefined> {
  const options = usePlumeState((state) => state.plumeOptions);
  const { surveyError, status } = usePlume();
  const formError = useMemo(() => findFormError(options), [options]);
  const isStale = useIsStale(status);
  const firstError = formError ?? surveyError ?? (isStale ? undefined : status?.error);
  return { formError, firstError };
}

export const useIsStale = (status: JobStatus | undefined): boolean =>
  usePlumeState(
    ({ plumeOptions }) =>
      !!status && JSON.stringify(plumeOptions) !== JSON.stringify(toForm(status).plumeOptions),
  );

export interface PlumeTime {
  steps: number[];
  index: number;
  time: number;
  /** This is the index among the prediction's times, and is undefined outside them. */
  record: number | undefined;
}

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
