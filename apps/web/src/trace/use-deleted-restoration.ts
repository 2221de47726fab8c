import type { JobStatus } from '@seamend/core/contracts';
import { useJob } from '../jobs/job-statuses.ts';
import { useSession } from '../session/session.ts';

/**
 * The open trace, if its restoration has been deleted or has expired, and no other has taken its place.
 * The server keeps the restored field for the trace, and gives it under the trace's id.
 */
export function useTraceOfDeletedRestoration(): JobStatus | undefined {
  const { status } = useJob(
    useSession((state) => (state.tab === 'trace' ? state.trace : undefined)),
  );
  const { error } = useJob(status?.from);
  const isReplaced = useSession(({ job }) => job !== undefined && job !== status?.from);
  return error?.code === 'not-found' && !isReplaced ? status : undefined;
}
