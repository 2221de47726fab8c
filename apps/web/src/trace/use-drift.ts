import { useMemo } from 'react';
import type { Drift } from '../globe/overlay/paths.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { elapsedAt } from './trace-clock.ts';
import { pointsOf } from './trace-options.ts';
import { useFtleMap, useTraced } from './use-traced.ts';

/** What to draw over the map for the frame on show. Undefined outside the Trace tab. */
export function useDrift(): Drift | undefined {
  const { picture } = useScene();
  const { traced } = useTraced();
  const hasMap = useFtleMap() !== undefined;
  const options = useSession((state) => (state.tab === 'trace' ? state.traceOptions : undefined));
  return useMemo(() => {
    if (!options || !picture) return undefined;
    const points = pointsOf(options);
    if (!traced || hasMap) return { points, paths: [], regions: [], elapsed: 0 };
    const { view, regions } = traced;
    return {
      points,
      paths: view.paths,
      regions,
      elapsed: elapsedAt(picture.index, view, picture.outline.instants),
    };
  }, [options, picture, traced, hasMap]);
}
