import { useEffect, type CSSProperties, type ReactNode } from 'react';
import { loadFrame } from '../../map/field/frames.ts';
import { PlayButtons } from '../../timeline/PlayButtons.tsx';
import { useIsPlaying, usePlayback } from '../../timeline/use-playback.ts';
import { ORIGIN_COLOURS } from '../../ui/colour-maps.ts';
import { formatCount, formatTime } from '../../ui/format.ts';
import { useAdditions } from '../additions.ts';
import { useScene, type Scene } from '../Scene.tsx';
import { updateCurrents } from '../state.ts';
import { Coverage } from './Coverage.tsx';
import { useCounts } from './use-counts.ts';

const FRAMES_AHEAD = 3;

export function TimeBar(): ReactNode {
  const scene = useScene();
  const counts = useCounts(scene);
  const { frame, outline, index, available, isCurrent, error } = scene;
  const loop = useAdditions((additions) => additions.loop) ?? [0, available - 1];
  const playback = usePlayback({ length: available, index, loop }, isCurrent && !error, (next) =>
    updateCurrents({ time: outline?.times[next], isFollowing: false }),
  );
  usePrefetch(scene);
  if (!frame) return null;

  // The words are those of the frame on show, which may lag behind the slider.
  const { times } = frame.outline;
  const shownTime = `${formatTime(times[frame.index])} UTC`;
  const cellCounts = (['measured', 'filled'] as const).map((origin) => {
    const count = frame.outline === outline ? counts?.[origin][frame.index] : undefined;
    return (
      typeof count === 'number' && (
        <span key={origin}>
          <span className="swatch" style={{ background: ORIGIN_COLOURS[origin] }} />{' '}
          {formatCount(count)} {origin}
        </span>
      )
    );
  });

  return (
    <section className="time-bar card" aria-label="Time">
      {times.length > 1 && <PlayButtons noun="frame" {...playback} />}
      <div className="time-words">
        <strong role="timer">{shownTime}</strong>
        <span className="quiet">
          Frame {formatCount(frame.index + 1)} of {formatCount(times.length)}
          {available > 0 && available < times.length && `, ${formatCount(available)} ready`}
        </span>
        <span className="time-tallies quiet">{cellCounts}</span>
      </div>
      {times.length > 1 && (
        <div className="time-track" style={{ '--frames': times.length } as CSSProperties}>
          {counts && <Coverage {...counts} />}
          <input
            type="range"
            aria-label="Frame"
            aria-valuetext={shownTime}
            max={times.length - 1}
            value={index}
            onChange={({ target }) => playback.step(target.valueAsNumber - index)}
          />
        </div>
      )}
    </section>
  );
}

/** Loads the next few frames while the clock plays. A failure is reported when its frame's turn comes. */
function usePrefetch({ frame, isCurrent, available }: Scene): void {
  const isPlaying = useIsPlaying();
  useEffect(() => {
    if (!isPlaying || !frame || !isCurrent) return;
    const { subject, window, index } = frame;
    for (let ahead = 1; ahead <= FRAMES_AHEAD; ahead++) {
      loadFrame({ subject, window, index: (index + ahead) % available }).catch(() => undefined);
    }
  }, [isPlaying, frame, isCurrent, available]);
}
