import type { Range } from '@seamend/core/drifter/workbench/index';
import { useRef, type PointerEvent, type ReactNode, type Ref, type WheelEvent } from 'react';
import { pixelOf } from '../../globe/projection.ts';
import { select, useBench, zoomTo } from '../bench/bench.ts';

/** A press this near an end of the range takes hold of that end. */
const GRIP_PIXELS = 6;
const FEWEST_IN_SIGHT = 8;

/** Where the near side of a fix's slot lies, as a share of the charts' width. */
export const shareOf = (index: number, { from, to }: Range): number =>
  Math.max(0, Math.min(1, (index - from) / (to - from + 1)));

const percent = (share: number): string => `${100 * share}%`;

/** Lies over the charts. It shows the active range and the fix under the pointer, and sets both. */
export function Brush({ ref, size }: { ref: Ref<HTMLDivElement>; size: number }): ReactNode {
  const range = useBench((bench) => bench.range);
  const zoom = useBench((bench) => bench.zoom);
  const hover = useBench((bench) => bench.hover);
  const anchor = useRef<number>(undefined);
  const count = zoom.to - zoom.from + 1;
  const [left, right] = [shareOf(range.from, zoom), shareOf(range.to + 1, zoom)];

  const fixAt = (event: PointerEvent): number => {
    const share = pixelOf(event)[0] / event.currentTarget.clientWidth;
    return Math.max(zoom.from, Math.min(zoom.to, zoom.from + Math.floor(share * count)));
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const [[x], { clientWidth }, fix] = [pixelOf(event), event.currentTarget, fixAt(event)];
    const isHeld = (edge: number): boolean =>
      edge > 0 && edge < 1 && Math.abs(x - edge * clientWidth) <= GRIP_PIXELS;
    const movesStart = event.shiftKey ? fix < range.from : isHeld(left);
    anchor.current = movesStart ? range.to : event.shiftKey || isHeld(right) ? range.from : fix;
    event.currentTarget.setPointerCapture(event.pointerId);
    select(anchor.current, fix);
  };
  const move = (event: PointerEvent): void => {
    const fix = fixAt(event);
    useBench.setState({ hover: fix });
    if (anchor.current !== undefined) select(anchor.current, fix);
  };
  const roll = ({ deltaX, deltaY, shiftKey, clientX, currentTarget }: WheelEvent): void => {
    const { left: edge, width } = currentTarget.getBoundingClientRect();
    const pans = shiftKey || Math.abs(deltaX) > Math.abs(deltaY);
    const step = Math.sign(deltaY) * Math.max(1, count * Math.min(0.4, Math.abs(deltaY) / 400));
    const span = pans ? count : Math.min(size, Math.max(FEWEST_IN_SIGHT, Math.round(count + step)));
    const shift = pans
      ? ((deltaX || deltaY) / width) * count
      : ((clientX - edge) / width) * (count - span);
    const from = Math.max(0, Math.min(size - span, Math.round(zoom.from + shift)));
    zoomTo(from, from + span - 1);
  };

  return (
    <div
      ref={ref}
      className="brush"
      role="img"
      aria-label="Drag across the charts to choose the range"
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={() => (anchor.current = undefined)}
      onPointerLeave={() => useBench.setState({ hover: undefined })}
      onDoubleClick={() => select(0, size - 1)}
      onWheel={roll}
    >
      {left > 0 && <div className="brush-veil before" style={{ width: percent(left) }} />}
      {right < 1 && <div className="brush-veil after" style={{ width: percent(1 - right) }} />}
      {hover !== undefined && hover >= zoom.from && hover <= zoom.to && (
        <div className="brush-cursor" style={{ left: percent(shareOf(hover + 0.5, zoom)) }} />
      )}
    </div>
  );
}
