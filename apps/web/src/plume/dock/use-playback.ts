import { useEffect } from 'react';
import { useClockKeys, type ClockControls } from '../../time/use-clock-keys.ts';
import type { Clock } from '../clock.ts';
import { useField } from '../use-field.ts';
import { usePlume } from '../use-plume.ts';
import { setClock, useView } from '../view.ts';

const FRAME_MS = 140;

/** Runs the clock, and lets the keys work it. */
export function usePlayback({ stops, index, time }: Clock): ClockControls {
  const isPlaying = useView((view) => view.isPlaying);
  const next = stops.at(index + 1);
  // It halts at the end of a prediction, though the survey may go on.
  const end = usePlume().prediction?.times.at(-1);
  const goesOn = next !== undefined && next !== end;
  // The clock moves on only once its current has been shown.
  const { isBusy } = useField();
  useEffect(() => {
    if (!isPlaying || isBusy) return undefined;
    const timer = setTimeout(() => setClock(next ?? time, goesOn), FRAME_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isBusy, next, time, goesOn]);

  const step = (by: number): void =>
    setClock(stops[Math.max(0, Math.min(stops.length - 1, index + by))]);
  const toggle = (): void =>
    setClock(next === undefined && !isPlaying ? stops[0] : time, !isPlaying);

  useClockKeys({ step, toggle });
  return { step, toggle };
}
