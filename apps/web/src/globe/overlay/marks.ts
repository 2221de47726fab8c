import type { Position } from '../../session/session.ts';
import type { MapColours } from '../map-colours.ts';
import type { Projection } from '../projection.ts';

/** East is above west, even across the dateline. */
export type Box = Record<'west' | 'east' | 'south' | 'north', number>;

export function drawBox(
  pen: CanvasRenderingContext2D,
  box: Box,
  projection: Projection,
  { ink, paper }: MapColours,
): void {
  pen.setLineDash([7, 5]);
  strokeWithHalo(pen, boxPath(box, projection), [ink, paper], 2);
  pen.setLineDash([]);
}

/** The edges of a box, which curve on the globe. */
function boxPath({ west, east, south, north }: Box, projection: Projection): Path2D {
  const STEPS = 48;
  const corners: Position[] = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const positions = Array.from({ length: 4 * STEPS + 1 }, (_, step): Position => {
    const side = Math.min(3, Math.floor(step / STEPS));
    const [from, to, share] = [corners[side], corners[side + 1], step / STEPS - side];
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  });
  return linePath(positions, projection);
}

export function linePath(positions: readonly Position[], projection: Projection): Path2D {
  const path = new Path2D();
  let lastX: number | undefined;
  for (const position of positions) {
    const pixel = projection.toPixel(position);
    // The line breaks behind the Earth, and where the flat map starts again.
    const isJoined =
      pixel && lastX !== undefined && Math.abs(pixel[0] - lastX) < projection.width / 2;
    if (pixel) path[isJoined ? 'lineTo' : 'moveTo'](...pixel);
    lastX = pixel?.[0];
  }
  return path;
}

export function ringPath(position: Position, projection: Projection): Path2D {
  const path = new Path2D();
  const pixel = projection.toPixel(position);
  if (pixel) path.arc(...pixel, 7, 0, 2 * Math.PI);
  return path;
}

/** A line with a halo, which shows on any colour. */
export function strokeWithHalo(
  pen: CanvasRenderingContext2D,
  path: Path2D,
  [colour, halo]: [string, string],
  width: number,
): void {
  pen.lineCap = pen.lineJoin = 'round';
  pen.strokeStyle = halo;
  pen.lineWidth = width + 1.6;
  pen.stroke(path);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke(path);
}
