import type { Range } from '@seamend/core/drifter/editing/index';
import { memo, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import { getContext2d, resizeCanvas } from '../../../ui/canvas.ts';
import { useEditor } from '../editor/editor.ts';
import { useTrackColours } from '../map/draw-track.ts';
import { computeEnvelope, createStripScale, type Strip } from './strips.ts';

interface Props {
  strip: Strip;
  zoom: Range;
  width: number;
}

const [HEIGHT, PADDING] = [42, 4];
/** A scatter shows no more dots than this in a column of pixels. */
const DOTS_PER_PIXEL = 5;
/** Fixes that are this many pixels apart get a dot each. */
const DOT_SPACING = 5;

export const StripChart = memo(function StripChart({ strip, zoom, width }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colour = useTrackColours().active;
  const count = zoom.to - zoom.from + 1;
  const parts = Math.min(count, Math.floor(width));
  const { least, most } = useMemo(
    () => computeEnvelope(strip.values, zoom, parts),
    [strip, zoom, parts],
  );
  const known = [...least, ...most].filter(Number.isFinite);
  const [foot, top] = known.length > 0 ? strip.ends(Math.min(...known), Math.max(...known)) : [];

  useLayoutEffect(() => {
    if (!canvas.current || width < 1) return;
    const ctx = getContext2d(canvas.current);
    resizeCanvas(ctx, { width, height: HEIGHT });
    ctx.clearRect(0, 0, width, HEIGHT);
    if (foot === undefined || top === undefined) return;
    const y = createStripScale(strip, [foot, top], [HEIGHT - PADDING, PADDING]);
    Object.assign(ctx, { strokeStyle: colour, fillStyle: colour, lineWidth: 1, lineJoin: 'bevel' });

    if (strip.isScattered || width / count >= DOT_SPACING) {
      const size = width / count >= DOT_SPACING ? 3 : count > width ? 1 : 1.6;
      for (let i = 0; i < count; i += Math.ceil(count / (DOTS_PER_PIXEL * width))) {
        const [x, value] = [((i + 0.5) * width) / count, strip.values[zoom.from + i]];
        if (Number.isFinite(value)) ctx.fillRect(x - size / 2, y(value) - size / 2, size, size);
      }
    }
    if (strip.isScattered) return;
    ctx.beginPath();
    least.forEach((low, part) => {
      if (Number.isNaN(low)) return;
      const x = ((part + 0.5) * width) / parts;
      // A value between two unknown ones still shows.
      if (Number.isFinite(least[part - 1])) ctx.lineTo(x, y(low));
      else ctx.moveTo(x - 1, y(low));
      ctx.lineTo(x, y(most[part]));
    });
    ctx.stroke();
  }, [strip, zoom, width, count, parts, least, most, foot, top, colour]);

  return (
    <div className="strip" role="group" aria-label={strip.title}>
      <p>
        {strip.title}
        <HoverValue strip={strip} />
      </p>
      <p className="strip-ends">
        <span>{top === undefined ? 'none' : strip.text(top)}</span>
        <span>{foot !== undefined && strip.text(foot)}</span>
      </p>
      <canvas ref={canvas} style={{ height: HEIGHT }} />
    </div>
  );
});

function HoverValue({ strip: { values, text } }: { strip: Strip }): ReactNode {
  const value = useEditor(({ hover }) => (hover === undefined ? undefined : values[hover]));
  return <strong>{value !== undefined && (Number.isFinite(value) ? text(value) : 'none')}</strong>;
}
