import type { ReleaseSnapshot, ReleaseView } from '@seamend/core/contracts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import { buildLinePath, drawDot, strokeWithHalo } from '../../../map/overlay/marks.ts';
import type { Position, Projection } from '../../../map/projection.ts';
import type { Context2d } from '../../../ui/canvas.ts';
import { COLOURS, type Label } from './marks.ts';

/** Each contour adds this much colour to those outside it. */
export const CONTOUR_ALPHA = 0.16;
const DASHES = [6, 5];

export function drawPlume(
  ctx: Context2d,
  projection: Projection,
  releases: readonly ReleaseView[],
  record: number,
): Label[] {
  const labels: Label[] = [];
  const buildLine = (positions: readonly (Position | null)[]): Path2D =>
    buildLinePath(
      positions.filter((position) => position !== null),
      projection,
    );
  for (const { name, kind, moments, paths } of releases) {
    Object.assign(ctx, { strokeStyle: COLOURS.plume, lineWidth: 0.8, globalAlpha: 0.45 });
    for (const path of paths) ctx.stroke(buildLine(path.slice(0, record + 1)));
    ctx.globalAlpha = 1;
    const moment = moments[record];
    if (!moment) continue;
    drawContours(ctx, moment, buildLine);
    if (paths.length === 0) strokeBound(ctx, buildLine(buildCircle(moment)), DASHES);

    const best =
      kind === 'dye'
        ? moment.best
        : moments.slice(0, record + 1).map((each) => each?.best.at(0) ?? null);
    strokeWithHalo(ctx, buildLine(best), [COLOURS.best, '#ffffff'], kind === 'dye' ? 2.8 : 2.2);
    const source = moments.find((each) => each !== null)?.best.at(0);
    drawDot(ctx, source && projection.toPixel(source), 3.5, ['#ffffff', COLOURS.plume]);
    const likeliest = projection.toPixel([moment.lon, moment.lat]);
    drawDot(ctx, likeliest, 5, [COLOURS.plume, '#ffffff']);
    if (releases.length > 1) labels.push([name, likeliest]);
  }
  return labels;
}

function drawContours(
  ctx: Context2d,
  { contours }: ReleaseSnapshot,
  buildLine: (ring: Position[]) => Path2D,
): void {
  for (const { probability, polygons } of contours.toReversed()) {
    const outline = new Path2D();
    for (const ring of polygons.flat()) outline.addPath(buildLine(ring));
    Object.assign(ctx, { fillStyle: COLOURS.plume, globalAlpha: CONTOUR_ALPHA }).fill(
      outline,
      'evenodd',
    );
    const percent = Math.round(100 * probability);
    if (percent === 50 || percent === 90) strokeBound(ctx, outline, percent === 90 ? DASHES : []);
    else
      Object.assign(ctx, { strokeStyle: '#ffffff', lineWidth: 0.6, globalAlpha: 0.5 }).stroke(
        outline,
      );
  }
  ctx.globalAlpha = 1;
}

function strokeBound(ctx: Context2d, outline: Path2D, dashes: number[]): void {
  ctx.globalAlpha = 1;
  ctx.setLineDash(dashes);
  strokeWithHalo(ctx, outline, ['#ffffff', '#8c0f57'], 1.1);
  ctx.setLineDash([]);
}

/** Builds the circle of the 90% distance, for a deterministic prediction, which has no contours. */
export function buildCircle({ lon, lat, within90Km }: ReleaseSnapshot): Position[] {
  const degrees = within90Km / KM_PER_DEGREE;
  return Array.from({ length: 73 }, (_, i) => [
    lon + (degrees * Math.cos(5 * i * RADIANS_PER_DEGREE)) / Math.cos(lat * RADIANS_PER_DEGREE),
    lat + degrees * Math.sin(5 * i * RADIANS_PER_DEGREE),
  ]);
}
