import { useEffect, useRef, type PointerEvent, type ReactNode } from 'react';
import { optionsOfBox } from '../options/box.ts';
import { setOptions } from '../options/options.ts';
import { lonNear } from '../scene/lattice.ts';
import { update, useSession, type Position } from '../session/session.ts';
import { setReleaseBox } from '../trace/trace-options.ts';
import type { Box } from './overlay/marks.ts';
import { pixelOf, type Projection } from './projection.ts';

interface Props {
  projection: Projection;
  onDrag: (box: Box | undefined) => void;
}

/** Covers the globe while the user drags out the area to restore, or to release particles over. */
export function BoxDrawer({ projection, onDrag }: Props): ReactNode {
  const isRelease = useSession((state) => state.tab === 'trace');
  const drag = useRef<{ from: Position; to: Position }>(undefined);

  useEffect(() => {
    const giveUp = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') update({ drawingBox: false });
    };
    addEventListener('keydown', giveUp);
    return () => {
      removeEventListener('keydown', giveUp);
      onDrag(undefined);
    };
  }, [onDrag]);

  const follow = (event: PointerEvent): Box | undefined => {
    const position = projection.toPosition(pixelOf(event));
    if (!drag.current) return undefined;
    // Each step is taken the short way round, so that a box can cross the dateline.
    if (position) drag.current.to = [lonNear(position[0], drag.current.to[0]), position[1]];
    const { from, to } = drag.current;
    const [west, east] = [from[0], to[0]].sort((a, b) => a - b);
    const [south, north] = [from[1], to[1]].sort((a, b) => a - b);
    return west < east && south < north ? { west, east, south, north } : undefined;
  };

  return (
    <div
      className="box-drawer"
      onPointerDown={(event) => {
        const from = projection.toPosition(pixelOf(event));
        drag.current = from && { from, to: from };
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => onDrag(follow(event))}
      onPointerUp={(event) => {
        const box = follow(event);
        drag.current = undefined;
        if (!box) return;
        if (isRelease) setReleaseBox(box);
        else setOptions(optionsOfBox(box));
        update({ drawingBox: false });
      }}
    >
      <p className="card" role="status">
        Drag across the area to {isRelease ? 'release over' : 'restore'}. Escape gives up.
      </p>
    </div>
  );
}
