import { unwrapLon } from '@seamend/core/geo/sphere';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { optionsOfBox } from '../options/box.ts';
import { setOptions } from '../options/options.ts';
import { update, useSession, type Position } from '../session/session.ts';
import { setReleaseBox } from '../trace/trace-options.ts';
import { drawBox, type Box } from './overlay/marks.ts';
import { pixelOf, type Projection } from './projection.ts';
import { Sketch } from './Sketch.tsx';
import { useWishes } from './use-globe-tool.ts';

const RESTORED = {
  prompt: 'Drag across the area to restore.',
  onDraw: (box: Box) => setOptions(optionsOfBox(box)),
};
const RELEASED = { prompt: 'Drag across the area to release over.', onDraw: setReleaseBox };

/** Covers the globe while the user drags out an area, for whichever tab wants one. */
export function BoxDrawer({ projection }: { projection: Projection }): ReactNode {
  const ofField = useSession((state) => (state.tab === 'trace' ? RELEASED : RESTORED));
  const { prompt, onDraw } = useWishes((wishes) => wishes.box) ?? ofField;
  const [dragged, setDragged] = useState<Box>();
  const drag = useRef<{ from: Position; to: Position }>(undefined);

  useEffect(() => {
    const giveUp = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') update({ drawingBox: false });
    };
    addEventListener('keydown', giveUp);
    return () => removeEventListener('keydown', giveUp);
  }, []);

  const follow = (event: PointerEvent): Box | undefined => {
    const position = projection.toPosition(pixelOf(event));
    if (!drag.current) return undefined;
    // Each step is taken the short way round, so that a box can cross the dateline.
    if (position) drag.current.to = [unwrapLon(position[0], drag.current.to[0]), position[1]];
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
      onPointerMove={(event) => setDragged(follow(event))}
      onPointerUp={(event) => {
        const box = follow(event);
        drag.current = undefined;
        if (!box) return;
        onDraw(box);
        update({ drawingBox: false });
      }}
    >
      {dragged && <Sketch draw={(pen, view, colours) => drawBox(pen, dragged, view, colours)} />}
      <p className="card" role="status">
        {prompt} Escape gives up.
      </p>
    </div>
  );
}
