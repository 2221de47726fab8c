import type { MapColours } from '../../../map/map-colours.ts';
import type { Pixel, Position, Projection } from '../../../map/projection.ts';
import type { Context2d } from '../../../ui/canvas.ts';

/** These colours stand out on the sea of both themes, and on the colours of the current. */
export const COLOURS = { plume: '#f0329f', best: '#b00f6c', drifter: '#ffb02e', halo: '#10181fcc' };

export type Label = [text: string, at: Pixel | undefined];

/** Puts each label on the first side of its mark that is free, and leaves it out if none is. */
export function drawLabels(
  ctx: Context2d,
  labels: readonly Label[],
  { ink, paper }: MapColours,
): void {
  const [GAP, HEIGHT] = [9, 13];
  Object.assign(ctx, { font: '600 11px "Inter Variable", sans-serif', textBaseline: 'middle' });
  Object.assign(ctx, { fillStyle: ink, strokeStyle: paper, lineWidth: 3, lineJoin: 'round' });
  const taken = labels.flatMap(([, at]) => (at ? [{ x: at[0] - 4, y: at[1], width: 8 }] : []));
  for (const [text, at] of labels) {
    if (!at) continue;
    const { width } = ctx.measureText(text);
    const place = [
      [GAP, 0],
      [-GAP - width, 0],
      [-width / 2, -HEIGHT - 1],
      [-width / 2, HEIGHT + 1],
    ]
      .map(([right, down]) => ({ x: at[0] + right, y: at[1] + down, width }))
      .find(({ x, y }) =>
        taken.every(
          (other) =>
            Math.abs(y - other.y) >= HEIGHT || x > other.x + other.width || other.x > x + width,
        ),
      );
    if (!place) continue;
    taken.push(place);
    ctx.strokeText(text, place.x, place.y);
    ctx.fillText(text, place.x, place.y);
  }
}

/** Finds the index of the position that is drawn nearest to a pixel, or −1 if none is in reach. */
export function findNearestPosition(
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
