import type { ArrivalRegion, TraceView } from '@seamend/core/contracts';
import { skipToken, useQuery } from '@tanstack/react-query';
import { get } from '../../api/http.ts';
import type { ReplacementMap } from '../../currents/additions.ts';
import { useJob } from '../../jobs/job-statuses.ts';
import { buildFtleMap } from './ftle-map.ts';
import { useTrace } from './state.ts';

interface LoadedTrace {
  view: TraceView;
  regions: ArrivalRegion[];
  ftleMap: ReplacementMap | undefined;
}

/** Loads the paths of the open trace, once it has finished. */
export function useTraceResult(): { result: LoadedTrace | undefined; error: Error | null } {
  const id = useTrace((state) => state.trace);
  const summary = useJob(id).status?.traced;
  const { data, error } = useQuery({
    queryKey: ['paths', id],
    queryFn:
      id && summary
        ? async () => {
            const view = await get<TraceView>(`jobs/${id}/paths`);
            return { view, regions: summary.regions, ftleMap: buildFtleMap(view) };
          }
        : skipToken,
  });
  return { result: data, error };
}
