import type { Announcements } from '@seamend/core/contracts';
import { useEffect, useEffectEvent, useState } from 'react';
import { ask, socket, useConnection } from '../server/socket.ts';
import { update, useSession } from '../session/session.ts';
import { keepFrame } from './frames.ts';
import type { Shown } from './use-subject.ts';
import { overviewOf } from './windows.ts';

/** Receives the frames of a running job as they finish. While the page follows it, gives the latest. */
export function useStream({ job, outline, available, isComplete }: Shown): number | undefined {
  const id = isComplete ? undefined : job?.id;
  const session = useConnection((state) => state.session);
  const following = useSession((state) => state.following);
  const [latest, setLatest] = useState<{ job: string; index: number }>();
  const newest = useEffectEvent(() => available - 1);

  useEffect(() => {
    if (!id || !outline || !following) return undefined;
    const receive: Announcements<ArrayBuffer>['frame'] = ({ frame, window, index, job }, want) => {
      keepFrame({ subject: { job }, window, index }, frame);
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
    ask('stream', { job: id, window: overviewOf(outline), index: newest() }).catch(() => undefined);
    return () => void socket.off('frame', receive);
  }, [id, outline, following, session]);

  const hasFinished = following && job !== undefined && isComplete;
  useEffect(() => {
    if (hasFinished) update({ following: false });
  }, [hasFinished]);

  return following && id ? (latest?.job === id ? latest.index : 0) : undefined;
}
