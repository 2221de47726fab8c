import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from '../ui/controls.tsx';
import { useWindowEvent } from '../ui/hooks.ts';
import { clamp } from '../ui/numbers.ts';
import { advanceClock, type Clock } from './clock.ts';

const FRAME_MS = 140;

/** Only one clock is on the page at a time, so one flag tells whether it is playing. */
export const useIsPlaying = create(() => false);

export const setPlaying = (isPlaying: boolean): void => useIsPlaying.setState(isPlaying, true);

interface Playback {
  /** Pauses, and moves by so many frames, but no further than either end. */
  step: (frames: number) => void;
  toggle: () => void;
}

/**
 * Plays a clock, and lets the keys work it.
 * @param isReady The clock moves on only from a frame that is on show, so a slow source skips none.
 */
export function usePlayback(
  clock: Clock,
  isReady: boolean,
  onMove: (index: number) => void,
): Playback {
  const isPlaying = useIsPlaying();
  const moveTo = (index: number, playsOn: boolean): void => {
    onMove(clamp(index, 0, clock.length - 1));
    setPlaying(playsOn);
  };

  const next = advanceClock(clock);
  const onTick = useEffectEvent(moveTo);
  useEffect(() => {
    if (!isPlaying || !isReady) return undefined;
    const timer = setTimeout(() => onTick(next.index, next.isPlaying), FRAME_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isReady, next.index, next.isPlaying]);

  const step = (frames: number): void => moveTo(clock.index + frames, false);
  const isAtEnd = !clock.loop && clock.index === clock.length - 1;
  const toggle = (): void => moveTo(isAtEnd && !isPlaying ? 0 : clock.index, !isPlaying);

  useWindowEvent('keydown', (event) => {
    if (clock.length === 0 || !isFreeKey(event)) return;
    const frames = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    if (event.key === ' ') toggle();
    else if (frames) step(frames);
    else return;
    event.preventDefault();
  });
  return { step, toggle };
}

/** Tells whether a key has no modifier, and was pressed where no control has a use for it. */
function isFreeKey(event: KeyboardEvent): boolean {
  const { key, target, defaultPrevented, altKey, ctrlKey, metaKey, shiftKey } = event;
  if (defaultPrevented || altKey || ctrlKey || metaKey || shiftKey) return false;
  const owners = `input:not([type=range]), select, textarea, aside, dialog${key === ' ' ? ', button' : ''}`;
  return !(target as Element).closest(owners);
}

export function PlayButtons({ noun, step, toggle }: Playback & { noun: string }): ReactNode {
  const isPlaying = useIsPlaying();
  return (
    <div className="time-buttons">
      <IconButton label={`Previous ${noun}`} icon={StepBack} onClick={() => step(-1)} />
      <IconButton
        label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? Pause : Play}
        onClick={toggle}
      />
      <IconButton label={`Next ${noun}`} icon={StepForward} onClick={() => step(1)} />
    </div>
  );
}
