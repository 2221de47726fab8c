import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useTheme } from '../shell/theme.ts';
import { useGlobeLink } from './globe-link.ts';
import { MAP_COLOURS, type MapColours } from './map-colours.ts';
import { fitPen, penOf } from './overlay/pen.ts';
import type { Projection } from './projection.ts';

/** The pen is in CSS pixels, and its canvas is blank. */
export type Draw = (
  pen: CanvasRenderingContext2D,
  projection: Projection,
  colours: MapColours,
) => void;

/**
 * A canvas over the globe, drawn again in the very frame in which the camera moves, and whenever
 * `draw` is another function. Give what changes often, such as a cursor, a sketch of its own.
 */
export function Sketch({ draw }: { draw: Draw }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = MAP_COLOURS[useTheme()];
  useLayoutEffect(() => {
    const redraw = (): void => {
      const { projection } = useGlobeLink.getState();
      if (!canvas.current || !projection?.width || !projection.height) return;
      const pen = penOf(canvas.current);
      pen.reset();
      fitPen(pen, projection);
      // A canvas that is only cleared can go on showing its last picture in Chromium.
      pen.putImageData(new ImageData(1, 1), 0, 0);
      draw(pen, projection, colours);
    };
    redraw();
    return useGlobeLink.subscribe(
      (link, before) => link.projection !== before.projection && redraw(),
    );
  }, [draw, colours]);
  return <canvas ref={canvas} className="globe-layer globe-overlay" />;
}
