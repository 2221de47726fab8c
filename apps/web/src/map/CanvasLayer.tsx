import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { getContext2d, resizeCanvas, type Context2d } from '../ui/canvas.ts';
import { useMapColours, type MapColours } from './map-colours.ts';
import { followProjection } from './map-state.ts';
import type { Projection } from './projection.ts';

/** The canvas is blank, and its context draws in CSS pixels. */
export type Draw = (ctx: Context2d, projection: Projection, colours: MapColours) => void;

/**
 * Lays a canvas over the globe. It is drawn again in the very frame in which the camera moves, and
 * whenever `draw` is another function. Whatever changes often, such as a cursor, needs its own layer.
 */
export function CanvasLayer({ draw }: { draw: Draw }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useMapColours();
  useLayoutEffect(
    () =>
      followProjection((projection) => {
        if (!canvas.current || !projection.width || !projection.height) return;
        const ctx = getContext2d(canvas.current);
        ctx.reset();
        resizeCanvas(ctx, projection);
        // A canvas that is only cleared can go on showing its last picture in Chromium.
        ctx.putImageData(new ImageData(1, 1), 0, 0);
        draw(ctx, projection, colours);
      }),
    [draw, colours],
  );
  return <canvas ref={canvas} className="globe-layer globe-overlay" />;
}
