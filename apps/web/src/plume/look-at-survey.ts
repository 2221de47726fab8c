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
} from '@seamend/core/contracts';
import { get, send } from '../server/http.ts';
import { ask } from '../server/socket.ts';
import type { Form } from './form.ts';

export interface SurveyLook extends Pick<PlumeSummary, 'survey' | 'warnings'> {
  view: SurveyView;
}

/** All that decides what a survey looks like. */
export interface SurveyOrder {
  input: string | undefined;
  options: Options;
}

const NAMES = [
  'synthetic',
  'drifters',
  'clean',
  ...Object.keys({ ...adcpOptions.shape, ...layerOptions.shape, ...trackOptions.shape }),
];
const POLL_MS = 250;

export function surveyOrderOf({ plumeInput: input, plumeOptions }: Form): SurveyOrder | undefined {
  const options = Object.entries(plumeOptions).filter(([name]) => NAMES.includes(name));
  return input || plumeOptions.synthetic
    ? { input, options: Object.fromEntries(options) }
    : undefined;
}

/** The survey as a finished job saw it. */
export async function surveyOfJob(
  id: string,
  { survey, warnings, answers }: PlumeSummary,
): Promise<SurveyLook> {
  const view = await get<SurveyView>(`jobs/${id}/view/${PLUME_VIEWS.survey}`);
  // A prediction's warnings stand beside its answer, and must not outlast it.
  return { survey, view, warnings: answers.length > 0 ? [] : warnings };
}

/** Has a job read the survey and no more. It is never listed, and is deleted once it has been seen. */
export async function lookAtSurvey(
  { input, options }: SurveyOrder,
  signal: AbortSignal,
): Promise<SurveyLook> {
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
    if (status.predicted) return await surveyOfJob(id, status.predicted);
    throw SeamendError.from(
      status.error ?? { code: 'cancelled', message: 'The reading was cancelled.' },
    );
  } finally {
    // If this fails, the job expires by itself.
    send('DELETE', `jobs/${id}?keep=input`).catch(() => undefined);
  }
}
