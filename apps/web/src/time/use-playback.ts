import { useEffect } from 'react';
import { loadFrame } from '../scene/frames.ts';
import type { Scene } from '../scene/Scene.tsx';
import { update, useSession } from '../session/session.ts';
import { frameAfter } from '../trace/trace-clock.ts';
import { useTraced } from '../trace/use-traced.ts';
import { useClockKeys } from './use-clock-keys.ts';

const FRAME_MS = 140;
const FRAMES_AHEAD = 3;

export interface Playback {
  goTo: (index: number) => void;
  toggle: () => void;
}

/** Runs the clock, and lets the keys work it. */
export function usePlayback({
  outline,
  index,
  available,
  picture,
  isCurrent,
  error,
}: Scene): Playback {
  const isPlaying = useSession((state) => state.playing);
  const goTo = (wanted: number): void => {
    const time = outline?.times[Math.max(0, Math.min(available - 1, wanted))];
    update({ time, playing: false, following: false });
  };
  const toggle = (): void =>
    update({ time: outline?.times[index], playing: !isPlaying, following: false });

  // The clock moves on only from a frame that has been shown, so a slow source skips none.
  const view = useTraced().traced?.view;
  const next =
    outline?.times[view ? frameAfter(index, view, outline.instants) : (index + 1) % available];
  useEffect(() => {
    if (!isPlaying || !isCurrent || error) return undefined;
    const timer = setTimeout(() => update({ time: next }), FRAME_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isCurrent, error, next]);

  useEffect(() => {
    if (!isPlaying || !picture || !isCurrent) return;
    const { subject, window } = picture;
    for (let ahead = 1; ahead <= FRAMES_AHEAD; ahead++) {
      // A failure is reported if and when that frame's turn comes.
      loadFrame({ subject, window, index: (picture.index + ahead) % available }).catch(
        () => undefined,
      );
    }
  }, [isPlaying, picture, isCurrent, available]);

  useClockKeys(outline && { step: (by) => goTo(index + by), toggle });

  return { goTo, toggle };
}
