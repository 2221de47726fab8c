import type { Options } from '@seamend/core/contracts';
import { z } from 'zod';
import {
  changeDataset,
  isOnOpenInput,
  onDatasetChange,
  updateCurrents,
} from '../../currents/state.ts';
import type { SubmittedJob } from '../../jobs/jobs.ts';
import { openPage } from '../../pages/navigation.ts';
import { createUrlStore, jobField, optionsField } from '../../url/url-store.ts';
import { changeOptions, toFormOptions } from './trace-options.ts';

const TRANSIENT: { awaitsPaths: boolean; clearedOptions: Options } = {
  /** The clock then moves to the trace once its paths arrive. */
  awaitsPaths: false,
  /** These options were cleared when other data were last opened, and are offered back. */
  clearedOptions: {},
};

export const useTrace = createUrlStore(
  {
    trace: jobField,
    traceOptions: optionsField,
    /** A trace that has a map of FTLE then shows that, and not its paths. */
    ftleMap: z.boolean().catch(true),
  },
  TRANSIENT,
);

onDatasetChange((cause) => {
  if (cause === 'upload') useTrace.setState({ clearedOptions: useTrace.getState().traceOptions });
  useTrace.setState({ trace: undefined, traceOptions: {} });
});

export function setTraceOptions(change: Options): void {
  useTrace.setState(({ traceOptions }) => ({ traceOptions: changeOptions(traceOptions, change) }));
}

export function openTraceJob(job: SubmittedJob): void {
  if (!isOnOpenInput(job)) changeDataset(job.input.id, 'job');
  updateCurrents(job.from ? { job: job.from, showing: 'result' } : { showing: 'input' });
  const traceOptions = toFormOptions(job.options);
  useTrace.setState({ trace: job.id, traceOptions, ftleMap: true, awaitsPaths: true });
  openPage('trace');
}
