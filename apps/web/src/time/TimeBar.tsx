import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { ORIGIN_COLOURS } from '../scene/colour-maps.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { countText, timeText } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Coverage } from './Coverage.tsx';
import './time.css';
import { useCounts } from './use-counts.ts';
import { usePlayback } from './use-playback.ts';

export function TimeBar(): ReactNode {
  const scene = useScene();
  const { goTo, toggle } = usePlayback(scene);
  const counts = useCounts(scene);
  const isPlaying = useSession((state) => state.playing);
  const { picture, index, available } = scene;
  if (!picture) return null;

  // The words are those of the frame on show, which may lag behind the slider.
  const { times } = picture.outline;
  const shownTime = `${timeText(times[picture.index])} UTC`;
  const tallies = (['measured', 'filled'] as const).map((origin) => {
    const count = picture.outline === scene.outline ? counts?.[origin][picture.index] : undefined;
    return (
      typeof count === 'number' && (
        <span key={origin}>
          <span className="swatch" style={{ background: ORIGIN_COLOURS[origin] }} />{' '}
          {countText(count)} {origin}
        </span>
      )
    );
  });

  return (
    <section className="time-bar card" aria-label="Time">
      {times.length > 1 && (
        <div className="time-buttons">
          <IconButton label="Previous frame" icon={StepBack} onClick={() => goTo(index - 1)} />
          <IconButton
            label={isPlaying ? 'Pause' : 'Play'}
            icon={isPlaying ? Pause : Play}
            onClick={toggle}
          />
          <IconButton label="Next frame" icon={StepForward} onClick={() => goTo(index + 1)} />
        </div>
      )}
      <div className="time-words">
        <strong role="timer">{shownTime}</strong>
        <span className="quiet">
          Frame {countText(picture.index + 1)} of {countText(times.length)}
          {available > 0 && available < times.length && `, ${countText(available)} ready`}
        </span>
        <span className="time-tallies quiet">{tallies}</span>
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
            onChange={({ target }) => goTo(target.valueAsNumber)}
          />
        </div>
      )}
    </section>
  );
}
