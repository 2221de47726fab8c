import { toErrorReport, type ErrorReport, type JobStatus } from '@seamend/core/contracts';
import { useEffect } from 'react';
import { create } from 'zustand';
import { ask, socket, useConnection } from '../api/socket.ts';

interface JobLookup {
  status?: JobStatus;
  /** This tells why there is no status, which is usually that the job was deleted. */
  error?: ErrorReport;
}

const useStatuses = create<Partial<Record<string, JobLookup>>>(() => ({}));
/** This maps each job to the count of the connection on which it is being followed. */
const followed = new Map<string, number>();

const storeLookup = (id: string, known: JobLookup): void => useStatuses.setState({ [id]: known });
socket.on('status', (status) => {
  // The server does not repeat long texts.
  const { options } = useStatuses.getState()[status.id]?.status ?? status;
  storeLookup(status.id, { status: { ...status, options } });
});

export const refreshJob = (id: string): Promise<void> =>
  ask('follow', { job: id }).then(
    (status) => storeLookup(id, { status }),
    (error: unknown) => storeLookup(id, { error: toErrorReport(error) }),
  );

/** Returns a job's status and keeps it up to date, also across a lost connection. */
export function useJob(id: string | undefined): JobLookup & { isPending: boolean } {
  const connections = useConnection((state) => state.connections);
  useEffect(() => {
    if (!id || connections === 0 || followed.get(id) === connections) return;
    followed.set(id, connections);
    void refreshJob(id);
  }, [id, connections]);
  const known = useStatuses((statuses) => (id ? statuses[id] : undefined));
  return { ...known, isPending: id !== undefined && !known };
}
