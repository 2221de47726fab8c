import {
  adcpOptions,
  isActive,
  layerOptions,
  PLUME_VIEWS,
  SeamendError,
  trackOptions,
  type JobStatus,
  type Options,
  type PlumeSummary,
  type SurveyView,
  type WarningSummary,
} from '@seamend/core/contracts';
import { get, send } from '../../api/http.ts';
import { ask } from '../../api/socket.ts';
import { pickOptions } from '../../forms/options.ts';
import type { Form } from './state.ts';

export interface SurveyData extends Pick<PlumeSummary, 'survey'> {
  view: SurveyView;
  /** A prediction's warnings stand beside its answer and must not outlast it, so they are not here. */
  summary: WarningSummary | undefined;
}

/** The request holds only the options that change how a survey is read. */
interface SurveyRequest {
  input: string | undefined;
  options: Options;
}

const SURVEY_OPTIONS = [
  'synthetic',
  'drifters',
  'clean',
  ...Object.keys({ ...adcpOptions.shape, ...layerOptions.shape, ...trackOptions.shape }),
];
const POLL_MS = 250;

export function toSurveyRequest(form: Form): SurveyRequest | undefined {
  const { plumeInput: input, plumeOptions } = form;
  const options = pickOptions(plumeOptions, SURVEY_OPTIONS);
  return input || plumeOptions.synthetic ? { input, options } : undefined;
}

export async function loadJobSurvey(id: string, summary: PlumeSummary): Promise<SurveyData> {
  const view = await get<SurveyView>(`jobs/${id}/view/${PLUME_VIEWS.survey}`);
  return {
    survey: summary.survey,
    view,
    summary: summary.answers.length > 0 ? undefined : summary,
  };
}

/** Runs a job that only reads the survey. It is never listed, and is deleted afterwards. */
export async function readSurvey(
  { input, options }: SurveyRequest,
  signal: AbortSignal,
): Promise<SurveyData> {
  const form = {
    kind: 'plume',
    ...(input && { input }),
    options: JSON.stringify({ ...options, surveyOnly: true }),
  };
  const { id } = await send<{ id: string }>('POST', 'jobs', { form });
  try {
    let status: JobStatus;
    do {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      signal.throwIfAborted();
      status = await ask('follow', { job: id });
    } while (isActive(status));
    if (status.predicted) return await loadJobSurvey(id, status.predicted);
    throw SeamendError.from(
      status.error ?? { code: 'cancelled', message: 'The reading was cancelled.' },
    );
  } finally {
    // If this fails, the job expires by itself.
    send('DELETE', `jobs/${id}?keep=input`).catch(() => undefined);
  }
}
