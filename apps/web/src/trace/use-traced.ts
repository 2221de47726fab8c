import type { ArrivalRegion, TraceView } from '@seamend/core/contracts';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useJob } from '../jobs/job-statuses.ts';
import { get } from '../server/http.ts';
import { useSession } from '../session/session.ts';
import { ftleMapOf, type FtleMap } from './ftle-map.ts';

export interface Traced {
  view: TraceView;
  regions: ArrivalRegion[];
  map: FtleMap | undefined;
}

/** The finished trace that belongs on the globe, which it does while its tab is open. */
export function useTraced(): { traced: Traced | undefined; error: Error | null } {
  const id = useSession((state) => (state.tab === 'trace' ? state.trace : undefined));
  const summary = useJob(id).status?.traced;
  const { data, error } = useQuery({
    queryKey: ['paths', id],
    queryFn:
      id && summary
        ? async () => {
            const view = await get<TraceView>(`jobs/${id}/paths`);
            return { view, regions: summary.regions, map: ftleMapOf(view) };
          }
        : skipToken,
  });
  return { traced: data, error };
}

/** The map of FTLE, while it takes the place of the current. */
export function useFtleMap(): FtleMap | undefined {
  const { traced } = useTraced();
  return useSession((state) => state.ftleMap) ? traced?.map : undefined;
}
