import { unwrapLon } from '@seamend/core/geo/sphere';
import { SquareDashedMousePointer } from 'lucide-react';
import { useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { useWindowEvent } from '../ui/hooks.ts';
import { CanvasLayer } from './CanvasLayer.tsx';
import { useActiveTool, useMap } from './map-state.ts';
import { drawBox } from './overlay/marks.ts';
import { locatePointer, type Box, type Position, type Projection } from './projection.ts';

const stopDrawing = (): void => useMap.setState({ isDrawingBox: false });

/** Covers the globe while the user drags out an area, for whichever tab wants one. */
export function BoxDrawer({ projection }: { projection: Projection }): ReactNode {
  const boxTool = useActiveTool((tool) => tool.boxTool);
  const [dragged, setDragged] = useState<Box>();
  const drag = useRef<{ from: Position; to: Position }>(undefined);

  useWindowEvent('keydown', ({ key }) => key === 'Escape' && stopDrawing());

  const follow = (event: PointerEvent): Box | undefined => {
    const position = projection.toPosition(locatePointer(event));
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
        const from = projection.toPosition(locatePointer(event));
        drag.current = from && { from, to: from };
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => setDragged(follow(event))}
      onPointerUp={(event) => {
        const box = follow(event);
        drag.current = undefined;
        if (!box) return;
        boxTool?.onDraw(box);
        stopDrawing();
      }}
    >
      {dragged && (
        <CanvasLayer draw={(ctx, view, colours) => drawBox(ctx, dragged, view, colours)} />
      )}
      <p className="card" role="status">
        {boxTool?.prompt} Escape gives up.
      </p>
    </div>
  );
}

export function DrawBoxButton({ onClick }: { onClick?: () => void }): ReactNode {
  const hasBoxTool = useActiveTool((tool) => tool.boxTool !== undefined);
  const isDrawingBox = useMap((state) => state.isDrawingBox);
  return (
    <button
      className="button"
      disabled={!hasBoxTool}
      aria-pressed={isDrawingBox}
      onClick={() => {
        onClick?.();
        useMap.setState({ isDrawingBox: !isDrawingBox });
      }}
    >
      <SquareDashedMousePointer /> Draw a box
    </button>
  );
}
