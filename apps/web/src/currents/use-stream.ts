import type { Announcements } from '@seamend/core/contracts';
import { useEffect, useEffectEvent, useState } from 'react';
import { ask, socket, useConnection } from '../api/socket.ts';
import { cacheFrame } from '../map/field/frames.ts';
import { chooseOverviewWindow } from '../map/field/windows.ts';
import { updateCurrents, useCurrents } from './state.ts';
import type { SceneSource } from './use-source.ts';

/** Receives a running job's frames as they finish, and returns the latest while the page follows it. */
export function useStream({
  job,
  outline,
  available,
  isComplete,
}: SceneSource): number | undefined {
  const id = isComplete ? undefined : job?.id;
  const connections = useConnection((state) => state.connections);
  const isFollowing = useCurrents((state) => state.isFollowing);
  const [latest, setLatest] = useState<{ job: string; index: number }>();
  const newest = useEffectEvent(() => available - 1);

  useEffect(() => {
    if (!id || !outline || !isFollowing) return undefined;
    const receive: Announcements<ArrayBuffer>['frame'] = ({ frame, window, index, job }, want) => {
      cacheFrame({ subject: { job }, window, index }, frame);
      if (job !== id) {
        want(null);
        return;
      }
      setLatest({ job, index });
      // A page that has fallen behind skips ahead. What it skips can still be asked for.
      requestAnimationFrame(() => want(Math.max(index + 1, newest())));
    };
    socket.on('frame', receive);
    // A job that has gone shows as such in its status.
    ask('stream', { job: id, window: chooseOverviewWindow(outline), index: newest() }).catch(
      () => undefined,
    );
    return () => void socket.off('frame', receive);
  }, [id, outline, isFollowing, connections]);

  const hasFinished = isFollowing && job !== undefined && isComplete;
  useEffect(() => {
    if (hasFinished) updateCurrents({ isFollowing: false });
  }, [hasFinished]);

  return isFollowing && id ? (latest?.job === id ? latest.index : 0) : undefined;
}
