import { JOB_OPTIONS, type JobStatus } from '@seamend/core/contracts';
import { OPTIONS } from '../options/options.ts';
import { useSession } from '../session/session.ts';

/** Whether the form would now give another job than this one. */
export function useIsStale({ kind, options }: JobStatus): boolean {
  return useSession((state) =>
    OPTIONS.some(
      ({ name, default: preset }) =>
        name in JOB_OPTIONS[kind].shape &&
        (state.options[name] ?? preset) !== (options[name] ?? preset),
    ),
  );
}
