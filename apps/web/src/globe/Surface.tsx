import {
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { Readout } from '../probe/Readout.tsx';
import { update } from '../session/session.ts';
import { addPoint } from '../trace/trace-options.ts';
import { nudgeCamera } from './globe-link.ts';
import type { Drawing, Overlay } from './overlay/overlay.ts';
import { pixelOf, type Pixel, type Projection } from './projection.ts';
import { useWishes } from './use-globe-tool.ts';

interface Props {
  overlay: Overlay | undefined;
  drawing: Drawing | undefined;
  projection: Projection | undefined;
  isBusy: boolean;
  children: ReactNode;
}

/** A press that moves further than this is a drag, and no click. */
const CLICK_SLACK = 5;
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

/** What the pointer and the keys do on the globe, besides Cesium's own dragging and zooming. */
export function Surface({ overlay, drawing, projection, isBusy, children }: Props): ReactNode {
  const [pointer, setPointer] = useState<Pixel>();
  const pressed = useRef<Pixel>(undefined);
  const helpId = useId();

  const hover = (pixel: Pixel | undefined): void => {
    if (drawing) setPointer(pixel);
    else if (projection) useWishes.getState().onHover?.(pixel, projection);
  };
  const pick = (pixel: Pixel, how: { shiftKey: boolean }): void => {
    if (!drawing) {
      if (projection) useWishes.getState().onPick?.(pixel, projection, how);
      return;
    }
    if (drawing.drift) {
      const position = projection?.toPosition(pixel);
      if (position) addPoint(position);
      return;
    }
    const hit = overlay?.hitAt(drawing, pixel);
    const centre = hit?.field.lattice.centreOf(hit.cell);
    update({ probe: centre && [Number(centre[0].toFixed(5)), Number(centre[1].toFixed(5))] });
  };
  const release = (event: PointerEvent): void => {
    const [from, to] = [pressed.current, pixelOf(event)];
    pressed.current = undefined;
    if (from && Math.hypot(to[0] - from[0], to[1] - from[1]) < CLICK_SLACK) pick(to, event);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.shiftKey && event.key.length > 1 ? `Shift+${event.key}` : event.key];
    const { clientWidth, clientHeight } = event.currentTarget;
    if (move) nudgeCamera(move);
    else if (event.key === 'Enter') pick([clientWidth / 2, clientHeight / 2], event);
    else if (event.key === 'Escape') update({ probe: undefined });
    else return;
    event.preventDefault();
  };

  const hit = pointer && drawing && overlay?.hitAt(drawing, pointer);
  return (
    <>
      <div
        className="globe"
        role="application"
        aria-label="Globe"
        aria-describedby={helpId}
        aria-busy={isBusy}
        tabIndex={0}
        onKeyDown={press}
        onPointerDown={(event) => {
          pressed.current = event.isPrimary && event.button === 0 ? pixelOf(event) : undefined;
        }}
        onPointerUp={release}
        onPointerMove={(event) => hover(event.buttons ? undefined : pixelOf(event))}
        onPointerLeave={() => hover(undefined)}
        onWheel={() => hover(undefined)}
      >
        {children}
        <p id={helpId} className="globe-keys card">
          Shift and an arrow key moves the map, + and − zoom, and Enter picks the centre.
        </p>
      </div>
      {hit && <Readout hit={hit} colouring={drawing.colouring} at={pointer} />}
    </>
  );
}
