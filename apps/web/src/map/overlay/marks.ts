import type { Context2d } from '../../ui/canvas.ts';
import type { MapColours } from '../map-colours.ts';
import type { Box, Pixel, Position, Projection } from '../projection.ts';

export function drawBox(
  ctx: Context2d,
  box: Box,
  projection: Projection,
  { ink, paper }: MapColours,
): void {
  ctx.setLineDash([7, 5]);
  strokeWithHalo(ctx, buildBoxPath(box, projection), [ink, paper], 2);
  ctx.setLineDash([]);
}

/** Each edge takes many steps, because it curves on the globe. */
function buildBoxPath({ west, east, south, north }: Box, projection: Projection): Path2D {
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
  return buildLinePath(positions, projection);
}

export function buildLinePath(positions: readonly Position[], projection: Projection): Path2D {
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

export function buildRingPath(position: Position, projection: Projection): Path2D {
  const path = new Path2D();
  const pixel = projection.toPixel(position);
  if (pixel) path.arc(...pixel, 7, 0, 2 * Math.PI);
  return path;
}

/** A halo lets a line show on any colour. */
export function strokeWithHalo(
  ctx: Context2d,
  path: Path2D,
  [colour, halo]: [string, string],
  width: number,
): void {
  ctx.lineCap = ctx.lineJoin = 'round';
  ctx.strokeStyle = halo;
  ctx.lineWidth = width + 1.6;
  ctx.stroke(path);
  ctx.strokeStyle = colour;
  ctx.lineWidth = width;
  ctx.stroke(path);
}

/** Draws a disc of the first colour with an edge of the second. A small one gets a finer edge. */
export function drawDot(
  ctx: Context2d,
  pixel: Pixel | undefined,
  radius: number,
  [fillStyle, strokeStyle]: [string, string],
): void {
  if (!pixel) return;
  ctx.beginPath();
  ctx.arc(...pixel, radius, 0, 2 * Math.PI);
  Object.assign(ctx, { fillStyle, strokeStyle, lineWidth: radius > 3 ? 1.5 : 0.8 }).fill();
  ctx.stroke();
}
