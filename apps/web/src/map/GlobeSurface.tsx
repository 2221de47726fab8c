import { useId, useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { useActiveTool } from './globe-tool.ts';
import { nudgeCamera } from './map-state.ts';
import { locatePointer, type Pixel, type Projection } from './projection.ts';

interface Props {
  projection: Projection | undefined;
  isBusy: boolean;
  children: ReactNode;
}

/** A press that moves further than this is a drag, and not a click. */
const CLICK_SLACK_PIXELS = 5;
const PAN = 0.1;
const MOVES: Partial<Record<string, Parameters<typeof nudgeCamera>[0]>> = {
  'Shift+ArrowLeft': { east: -PAN },
  'Shift+ArrowRight': { east: PAN },
  'Shift+ArrowUp': { north: PAN },
  'Shift+ArrowDown': { north: -PAN },
  '+': { widen: 1 / 1.5 },
  '=': { widen: 1 / 1.5 },
  '-': { widen: 1.5 },
};

/** Passes the pointer and the keys to the active tool. Cesium itself does the dragging and zooming. */
export function GlobeSurface({ projection, isBusy, children }: Props): ReactNode {
  const pressed = useRef<Pixel>(undefined);
  const helpId = useId();

  const hover = (pixel: Pixel | undefined): void =>
    projection && useActiveTool.getState().onHover?.(pixel, projection);
  const pick = (pixel: Pixel, keys: { shiftKey: boolean }): void =>
    projection && useActiveTool.getState().onPick?.(pixel, projection, keys);
  const release = (event: PointerEvent): void => {
    const [from, to] = [pressed.current, locatePointer(event)];
    pressed.current = undefined;
    if (from && Math.hypot(to[0] - from[0], to[1] - from[1]) < CLICK_SLACK_PIXELS) pick(to, event);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.shiftKey && event.key.length > 1 ? `Shift+${event.key}` : event.key];
    const { clientWidth, clientHeight } = event.currentTarget;
    if (move) nudgeCamera(move);
    else if (event.key === 'Enter') pick([clientWidth / 2, clientHeight / 2], event);
    else if (event.key === 'Escape') useActiveTool.getState().onEscape?.();
    else return;
    event.preventDefault();
  };

  return (
    <div
      className="globe"
      role="application"
      aria-label="Globe"
      aria-describedby={helpId}
      aria-busy={isBusy}
      tabIndex={0}
      onKeyDown={press}
      onPointerDown={(event) => {
        pressed.current = event.isPrimary && event.button === 0 ? locatePointer(event) : undefined;
      }}
      onPointerUp={release}
      onPointerMove={(event) => hover(event.buttons ? undefined : locatePointer(event))}
      onPointerLeave={() => hover(undefined)}
      onWheel={() => hover(undefined)}
    >
      {children}
      <p id={helpId} className="globe-keys card">
        Shift and an arrow key moves the map, + and − zoom, and Enter picks the centre.
      </p>
    </div>
  );
}
