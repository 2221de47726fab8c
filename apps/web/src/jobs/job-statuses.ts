import { toErrorReport, type ErrorReport, type JobStatus } from '@seamend/core/contracts';
import { useEffect } from 'react';
import { create } from 'zustand';
import { ask, socket, useConnection } from '../server/socket.ts';

interface Known {
  status?: JobStatus;
  /** Why the server could not say: usually, that the job was deleted. */
  error?: ErrorReport;
}

const useStatuses = create<Partial<Record<string, Known>>>(() => ({}));
/** The connection on which each job is being followed. */
const followed = new Map<string, number>();

const learn = (id: string, known: Known): void => useStatuses.setState({ [id]: known });
socket.on('status', (status) => {
  // The server does not repeat long texts.
  const { options } = useStatuses.getState()[status.id]?.status ?? status;
  learn(status.id, { status: { ...status, options } });
});

export const refreshJob = (id: string): Promise<void> =>
  ask('follow', { job: id }).then(
    (status) => learn(id, { status }),
    (error: unknown) => learn(id, { error: toErrorReport(error) }),
  );

/** A job's status, kept up to date, also across a lost connection. */
export function useJob(id: string | undefined): Known & { isPending: boolean } {
  const session = useConnection((state) => state.session);
  useEffect(() => {
    if (!id || session === 0 || followed.get(id) === session) return;
    followed.set(id, session);
    void refreshJob(id);
  }, [id, session]);
  const known = useStatuses((statuses) => (id ? statuses[id] : undefined));
  return { ...known, isPending: id !== undefined && !known };
}
