import {
  idSchema,
  JOB_OPTIONS,
  SeamendError,
  type QueuedKindName,
  type JobStatus,
} from '@seamend/core/contracts';
import { z } from 'zod';
import { create } from 'zustand';
import { withoutDefaults } from '../options/options.ts';
import { send } from '../server/http.ts';
import { findMissingText } from '../session/long-texts.ts';
import { remembered } from '../session/remembered.ts';
import { FRESH_VIEW, update, useSession } from '../session/session.ts';
import { ownOptions } from '../trace/trace-options.ts';
import { save } from '../ui/save.ts';
import { refreshJob } from './job-statuses.ts';

const stored = remembered('jobs', z.array(idSchema).catch([]));

/** The jobs that this browser started, newest first. The server lists none, to anyone. */
export const useJobIds = create(() => ({ ids: stored.read() }));

/** Starts from what is stored, which another tab may have changed. */
function changeIds(change: (ids: string[]) => string[]): void {
  stored.write(change(stored.read()));
  useJobIds.setState({ ids: stored.read() });
}
addEventListener('storage', () => {
  const [before, ids] = [useJobIds.getState().ids, stored.read()];
  useJobIds.setState({ ids });
  // Another tab has deleted these.
  for (const id of before) if (!ids.includes(id)) void refreshJob(id);
});

type Order = Pick<JobStatus, 'kind' | 'options' | 'from'> & {
  input: { id: string };
  /** An earlier job that this repeats. A trace still leads to a restoration that was deleted. */
  id?: string;
};

/** Gives the id of the new job. Each kind of job takes those of the options that it knows. */
export async function submitJob(order: Omit<Order, 'input'> & Partial<Order>): Promise<string> {
  const { kind, input, from } = order;
  const known = Object.entries(order.options).filter(([name]) => name in JOB_OPTIONS[kind].shape);
  const options = Object.fromEntries(known);
  const missing = findMissingText(options);
  if (missing) throw SeamendError.from(missing);
  const form = {
    kind,
    ...(input && { input: input.id }),
    ...(from && { from: order.id ?? from }),
    options: JSON.stringify(options),
  };
  const { id } = await send<{ id: string }>('POST', 'jobs', { form });
  changeIds((ids) => [id, ...ids]);
  return id;
}

/** Starts a job on the current field, and shows it. */
export async function startJob(order: Order): Promise<void> {
  showJob({ ...order, id: await submitJob(order) });
  if (order.kind === 'restore') update({ following: true, playing: false });
}

/** Starts a job on what the form holds at this moment. */
export async function startFromForm(kind: QueuedKindName): Promise<void> {
  const { input, options } = useSession.getState();
  if (input) await startJob({ kind, input: { id: input }, options });
}

export function showJob({ id, kind, input, from, options }: Order & { id: string }): void {
  const opened = { ...(input.id !== useSession.getState().input && FRESH_VIEW), input: input.id };
  if (kind === 'trace') {
    const through = from
      ? ({ job: from, showing: 'result' } as const)
      : ({ showing: 'input' } as const);
    const traced = {
      trace: id,
      traceOptions: ownOptions(options),
      ftleMap: true,
      awaitsPaths: true,
    };
    update({ ...opened, ...through, ...traced, tab: 'trace' });
    return;
  }
  update({
    ...opened,
    ...(kind === 'restore' ? { job: id, showing: 'result' } : { validation: id }),
    options: withoutDefaults(options),
    tab: 'restore',
  });
}

export const cancelJob = (id: string): Promise<void> => send('POST', `jobs/${id}/cancel`);

/** Its input goes too, unless another job or a form still uses that. */
export async function deleteJob(
  id: string,
  status: JobStatus | undefined,
  isInputUsed: boolean,
): Promise<void> {
  const { input, job, validation, trace } = useSession.getState();
  if (job === id) update({ job: undefined });
  if (trace === id) update({ trace: undefined });
  if (validation === id) update({ validation: undefined });
  if (status)
    await send(
      'DELETE',
      `jobs/${id}${isInputUsed || status.input.id === input ? '?keep=input' : ''}`,
    );
  changeIds((ids) => ids.filter((other) => other !== id));
  await refreshJob(id);
}

export const downloadResult = ({ id, resultName = '' }: JobStatus): void =>
  save(resultName, `api/jobs/${id}/result`);
