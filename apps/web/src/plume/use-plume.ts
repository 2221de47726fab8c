import {
  PLUME_VIEWS,
  toErrorReport,
  type ErrorReport,
  type JobStatus,
  type PredictionView,
} from '@seamend/core/contracts';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useJob } from '../jobs/job-statuses.ts';
import { faultOf } from '../options/options.ts';
import { get } from '../server/http.ts';
import { useSession } from '../session/session.ts';
import { formOf } from './form.ts';
import { lookAtSurvey, surveyOfJob, surveyOrderOf, type SurveyLook } from './look-at-survey.ts';

export interface Plume {
  hasSurvey: boolean;
  /** That of the prediction on show, or else of the form. */
  look: SurveyLook | undefined;
  surveyFault: ErrorReport | undefined;
  status: JobStatus | undefined;
  prediction: PredictionView | undefined;
  /** Why the job, or what it wrote, cannot be had. */
  jobFault: ErrorReport | undefined;
  isLoading: boolean;
}

/** A survey is kept while the user looks at another tab. */
const KEEP_MS = 600_000;

/** What the Plume tab shows. */
export function usePlume(): Plume {
  const plumeInput = useSession((state) => state.plumeInput);
  const plumeOptions = useSession((state) => state.plumeOptions);
  const { status, error, isPending } = useJob(useSession((state) => state.plume));
  const summary = status?.predicted;

  const order = useMemo(() => {
    const wanted = surveyOrderOf(status?.predicted ? formOf(status) : { plumeInput, plumeOptions });
    return wanted && !faultOf(wanted.options, 'plume') ? wanted : undefined;
  }, [status, plumeInput, plumeOptions]);
  const survey = useQuery({
    queryKey: ['survey', order],
    queryFn:
      order && !isPending
        ? ({ signal }) => (summary ? surveyOfJob(status.id, summary) : lookAtSurvey(order, signal))
        : skipToken,
    gcTime: KEEP_MS,
    // While another depth is read, the last one stays.
    placeholderData: (last, query) => {
      const before = query?.queryKey[1] as typeof order;
      return order && before && before.input === order.input ? last : undefined;
    },
  });

  const id = summary?.answers.length ? status?.id : undefined;
  const prediction = useQuery({
    queryKey: ['prediction', id],
    queryFn: id
      ? () => get<PredictionView>(`jobs/${id}/view/${PLUME_VIEWS.prediction}`)
      : skipToken,
  });
  return {
    hasSurvey: plumeInput !== undefined || plumeOptions.synthetic === true,
    look: survey.data,
    surveyFault: survey.error ? toErrorReport(survey.error) : undefined,
    status,
    prediction: prediction.data,
    jobFault: error ?? (prediction.error ? toErrorReport(prediction.error) : undefined),
    isLoading: isPending || survey.isFetching || prediction.isFetching,
  };
}

/** What is wrong with the form: as far as can be told, or as the server found. */
export function usePlumeFault(): { own: ErrorReport | undefined; any: ErrorReport | undefined } {
  const options = useSession((state) => state.plumeOptions);
  const { surveyFault, status } = usePlume();
  const own = useMemo(() => faultOf(options, 'plume'), [options]);
  const isStale = useIsStale(status);
  return { own, any: own ?? surveyFault ?? (isStale ? undefined : status?.error) };
}

/** Whether the form would now give another job than this one. */
export const useIsStale = (status: JobStatus | undefined): boolean =>
  useSession(
    ({ plumeOptions }) =>
      !!status && JSON.stringify(plumeOptions) !== JSON.stringify(formOf(status).plumeOptions),
  );
