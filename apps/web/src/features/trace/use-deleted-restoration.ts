import type { JobStatus } from '@seamend/core/contracts';
import { useCurrents } from '../../currents/state.ts';
import { useJob } from '../../jobs/job-statuses.ts';
import { useNavigation } from '../../pages/navigation.ts';
import { useTrace } from './state.ts';

/**
 * Returns the open trace if its restoration has been deleted or has expired, and no other has taken
 * its place. The server keeps the restored field, and gives it under the trace's id.
 */
export function useTraceOfDeletedRestoration(): JobStatus | undefined {
  const isOnPage = useNavigation(({ tab }) => tab === 'trace');
  const { status } = useJob(useTrace(({ trace }) => (isOnPage ? trace : undefined)));
  const { error } = useJob(status?.from);
  const isReplaced = useCurrents(({ job }) => job !== undefined && job !== status?.from);
  return error?.code === 'not-found' && !isReplaced ? status : undefined;
}
