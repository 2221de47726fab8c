import { useEffect, useEffectEvent } from 'react';

export interface ClockControls {
  /** Moves by so many stops, but no further than either end. */
  step: (stops: number) => void;
  toggle: () => void;
}

/** Lets the keys work a clock, if there is one, from anywhere that has no use for them itself. */
export function useClockKeys(clock: ClockControls | undefined): void {
  const press = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, defaultPrevented, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (!clock || defaultPrevented || altKey || ctrlKey || metaKey || shiftKey) return;
    const owners = `input:not([type=range]), select, textarea, aside, dialog${key === ' ' ? ', button' : ''}`;
    if ((target as Element).closest(owners)) return;
    const by = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
    if (key === ' ') clock.toggle();
    else if (by) clock.step(by);
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => press(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
