import type { PlumeMoment, ReleaseView } from '@seamend/core/contracts';
import type { MapColours } from '../../globe/map-colours.ts';
import { linePath, strokeWithHalo } from '../../globe/overlay/marks.ts';
import type { Projection } from '../../globe/projection.ts';
import type { Position } from '../../session/session.ts';
import { COLOURS, drawDot, drawLabel, type Pen } from './marks.ts';

/** Each contour adds this much colour to those outside it. */
export const CONTOUR_ALPHA = 0.16;

/** Each release up to one of the prediction's times: its paths, its contours and its likeliest place. */
export function drawPlume(
  pen: Pen,
  projection: Projection,
  { ink, paper }: MapColours,
  releases: readonly ReleaseView[],
  record: number,
): void {
  const lineOf = (positions: readonly (Position | null)[]): Path2D =>
    linePath(
      positions.filter((position) => position !== null),
      projection,
    );
  for (const { name, kind, moments, paths } of releases) {
    Object.assign(pen, { strokeStyle: COLOURS.plume, lineWidth: 0.8, globalAlpha: 0.45 });
    for (const path of paths) pen.stroke(lineOf(path.slice(0, record + 1)));
    pen.globalAlpha = 1;
    const moment = moments[record];
    if (!moment) continue;
    drawContours(pen, moment, lineOf);

    const white: [string, string] = ['#ffffff', COLOURS.halo];
    const best =
      kind === 'dye'
        ? moment.best
        : moments.slice(0, record + 1).map((each) => each?.best.at(0) ?? null);
    strokeWithHalo(pen, lineOf(best), white, kind === 'dye' ? 2.6 : 1.8);
    const likeliest = projection.toPixel([moment.lon, moment.lat]);
    drawDot(pen, likeliest, 5, [COLOURS.plume, '#ffffff']);
    if (releases.length > 1) drawLabel(pen, likeliest, name, [ink, paper]);
  }
}

function drawContours(
  pen: Pen,
  { contours }: PlumeMoment,
  lineOf: (ring: Position[]) => Path2D,
): void {
  for (const { probability, polygons } of contours.toReversed()) {
    const outline = new Path2D();
    for (const ring of polygons.flat()) outline.addPath(lineOf(ring));
    Object.assign(pen, { fillStyle: COLOURS.plume, globalAlpha: CONTOUR_ALPHA }).fill(
      outline,
      'evenodd',
    );
    const percent = Math.round(100 * probability);
    const isNamed = percent === 50 || percent === 90;
    Object.assign(pen, { strokeStyle: '#ffffff', lineWidth: 0.6, globalAlpha: isNamed ? 1 : 0.5 });
    pen.setLineDash(percent === 90 ? [6, 5] : []);
    if (isNamed) strokeWithHalo(pen, outline, ['#ffffff', '#8c0f57'], 1.1);
    else pen.stroke(outline);
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
}
