import { idSchema, type JobStatus, type Options } from '@seamend/core/contracts';
import { z } from 'zod';
import { create } from 'zustand';
import { withoutDefaults } from '../options/options.ts';
import { send } from '../server/http.ts';
import { remembered } from '../session/remembered.ts';
import { FRESH_VIEW, update, useSession } from '../session/session.ts';
import { save } from '../ui/save.ts';

const stored = remembered('jobs', z.array(idSchema).catch([]));

/** The jobs that this browser started, newest first. The server lists none, to anyone. */
export const useJobIds = create(() => ({ ids: stored.read() }));

/** Starts from what is stored, which another tab may have changed. */
function changeIds(change: (ids: string[]) => string[]): void {
  stored.write(change(stored.read()));
  useJobIds.setState({ ids: stored.read() });
}
addEventListener('storage', () => useJobIds.setState({ ids: stored.read() }));

export async function startJob(input: string, options: Options): Promise<void> {
  const form = { input, options: JSON.stringify(options) };
  const { id } = await send<{ id: string }>('POST', 'jobs', { form });
  changeIds((ids) => [id, ...ids]);
  showJob(id, input, options);
  update({ following: true, playing: false });
}

export function showJob(job: string, input: string, options: Options): void {
  const view = input === useSession.getState().input ? {} : FRESH_VIEW;
  update({
    ...view,
    job,
    input,
    options: withoutDefaults(options),
    showing: 'result',
    tab: 'restore',
  });
}

export const cancelJob = (id: string): Promise<void> => send('POST', `jobs/${id}/cancel`);

/** Its input goes too, unless another job or the form still uses that. */
export async function deleteJob(id: string, status: JobStatus | undefined): Promise<void> {
  const { input, job } = useSession.getState();
  if (job === id) update({ job: undefined });
  if (status) await send('DELETE', `jobs/${id}${status.input.id === input ? '?keep=input' : ''}`);
  changeIds((ids) => ids.filter((other) => other !== id));
}

export const downloadResult = ({ id, resultName = '' }: JobStatus): void =>
  save(resultName, `api/jobs/${id}/result`);
