import type { Range } from '@seamend/core/drifter/editing/index';
import {
  useRef,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type Ref,
  type WheelEvent,
} from 'react';
import { locatePointer } from '../../../map/projection.ts';
import { formatInstant } from '../../../ui/format.ts';
import { clamp } from '../../../ui/numbers.ts';
import { deleteRange, select, useEditor, zoomTo } from '../editor/editor.ts';

/** A press this near an end of the range takes hold of that end. */
const GRIP_PIXELS = 6;
const FEWEST_IN_SIGHT = 8;

/** Finds where the left side of a fix's column lies, as a share of the charts' width. */
export const toChartShare = (index: number, { from, to }: Range): number =>
  Math.max(0, Math.min(1, (index - from) / (to - from + 1)));

const percent = (share: number): string => `${100 * share}%`;

/** Lies over the charts. It shows the active range and the fix under the pointer, and sets both. */
export function Brush({ ref, time }: { ref: Ref<HTMLDivElement>; time: Float64Array }): ReactNode {
  const size = time.length;
  const range = useEditor((editor) => editor.range);
  const zoom = useEditor((editor) => editor.zoom);
  const hover = useEditor((editor) => editor.hover);
  const anchor = useRef<number>(undefined);
  const cursor = hover ?? range.from;
  const count = zoom.to - zoom.from + 1;
  const [left, right] = [toChartShare(range.from, zoom), toChartShare(range.to + 1, zoom)];

  const findFix = (event: PointerEvent): number => {
    const share = locatePointer(event)[0] / event.currentTarget.clientWidth;
    return Math.max(zoom.from, Math.min(zoom.to, zoom.from + Math.floor(share * count)));
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const [[x], { clientWidth }, fix] = [locatePointer(event), event.currentTarget, findFix(event)];
    const isHeld = (edge: number): boolean =>
      edge > 0 && edge < 1 && Math.abs(x - edge * clientWidth) <= GRIP_PIXELS;
    const movesStart = event.shiftKey ? fix < range.from : isHeld(left);
    anchor.current = movesStart ? range.to : event.shiftKey || isHeld(right) ? range.from : fix;
    event.currentTarget.setPointerCapture(event.pointerId);
    select(anchor.current, fix);
  };
  const move = (event: PointerEvent): void => {
    const fix = findFix(event);
    useEditor.setState({ hover: fix });
    if (anchor.current !== undefined) select(anchor.current, fix);
  };
  /** Shows about `wanted` fixes, starting from where `placeStart` puts that many. */
  const show = (wanted: number, placeStart: (span: number) => number): void => {
    const span = Math.min(size, Math.max(Math.min(count, FEWEST_IN_SIGHT), Math.round(wanted)));
    const from = Math.max(0, Math.min(size - span, Math.round(placeStart(span))));
    zoomTo(from, from + span - 1);
  };
  const roll = ({ deltaX, deltaY, shiftKey, clientX, currentTarget }: WheelEvent): void => {
    const { left: edge, width } = currentTarget.getBoundingClientRect();
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
      show(count, () => zoom.from + ((deltaX || deltaY) / width) * count);
      return;
    }
    const step = Math.sign(deltaY) * Math.max(1, count * Math.min(0.4, Math.abs(deltaY) / 400));
    show(count + step, (span) => zoom.from + ((clientX - edge) / width) * (count - span));
  };
  const type = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey, repeat } = event;
    if (ctrlKey || metaKey || altKey) return;
    const page = Math.ceil(count / 10);
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageUp: -page,
      PageDown: page,
      Home: -size,
      End: size,
    }[key];
    const widening = { '+': 0.5, '=': 0.5, '-': 2 }[key];
    if (step) {
      const fix = clamp(cursor + step, 0, size - 1);
      if (shiftKey)
        select(cursor === range.to ? range.from : cursor === range.from ? range.to : cursor, fix);
      if (fix < zoom.from || fix > zoom.to) show(count, (span) => fix - span / 2);
      useEditor.setState({ hover: fix });
    } else if (widening) show(count * widening, (span) => cursor - span / 2);
    else if (key === 'Enter') select(cursor, cursor);
    else if (key === 'Escape') select(0, size - 1);
    // A key that is held down would find the whole track active.
    else if ((key === 'Delete' || key === 'Backspace') && !repeat) deleteRange();
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={ref}
      className="brush"
      role="slider"
      tabIndex={0}
      aria-label="Cursor of the charts"
      aria-valuemin={0}
      aria-valuemax={size - 1}
      aria-valuenow={cursor}
      aria-valuetext={`Fix ${cursor}, ${formatInstant(time[cursor])}`}
      onKeyDown={type}
      onBlur={() => useEditor.setState({ hover: undefined })}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={() => (anchor.current = undefined)}
      onPointerLeave={() => useEditor.setState({ hover: undefined })}
      onDoubleClick={() => select(0, size - 1)}
      onWheel={roll}
    >
      {left > 0 && <div className="brush-veil before" style={{ width: percent(left) }} />}
      {right < 1 && <div className="brush-veil after" style={{ width: percent(1 - right) }} />}
      {hover !== undefined && hover >= zoom.from && hover <= zoom.to && (
        <div className="brush-cursor" style={{ left: percent(toChartShare(hover + 0.5, zoom)) }} />
      )}
    </div>
  );
}
