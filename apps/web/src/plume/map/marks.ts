import type { Projection } from '../../globe/projection.ts';
import type { Position } from '../../session/session.ts';

export type Pen = CanvasRenderingContext2D;

/** They stand out on the sea of both themes, and on the colours of the current. */
export const COLOURS = { plume: '#f0329f', drifter: '#ffb02e', halo: '#10181fcc' };

/** A ring of the second colour round a disc of the first. */
export function drawDot(
  pen: Pen,
  pixel: ReturnType<Projection['toPixel']>,
  radius: number,
  [fill, edge]: [string, string],
): void {
  if (!pixel) return;
  pen.beginPath();
  pen.arc(...pixel, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: 1.5 }).fill();
  pen.stroke();
}

export function drawLabel(
  pen: Pen,
  pixel: ReturnType<Projection['toPixel']>,
  text: string,
  [ink, halo]: [string, string],
): void {
  if (!pixel) return;
  Object.assign(pen, { font: '600 11px "Inter Variable", sans-serif', textBaseline: 'middle' });
  Object.assign(pen, { fillStyle: ink, strokeStyle: halo, lineWidth: 3, lineJoin: 'round' });
  pen.strokeText(text, pixel[0] + 9, pixel[1]);
  pen.fillText(text, pixel[0] + 9, pixel[1]);
}

/** The index of the position that is drawn nearest to a pixel, or −1 if none is within reach. */
export function indexNear(
  positions: readonly (Position | undefined)[],
  [x, y]: [number, number],
  projection: Projection,
): number {
  const REACH = 10;
  const distances = positions.map((position) => {
    const pixel = position && projection.toPixel(position);
    return pixel ? Math.hypot(pixel[0] - x, pixel[1] - y) : Infinity;
  });
  const least = Math.min(...distances);
  return least <= REACH ? distances.indexOf(least) : -1;
}
