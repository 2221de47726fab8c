import type { ArrivalRegion, Fate, TraceView } from '@seamend/core/contracts';
import type { Position } from '../../session/session.ts';
import type { Projection } from '../projection.ts';
import { linePath, strokeWithHalo } from './marks.ts';

/** What a trace adds to the globe. */
export interface Drift {
  /** Where the form would release particles. */
  points: Position[];
  paths: TraceView['paths'];
  regions: ArrivalRegion[];
  /** How much of the trace the clock has seen, in milliseconds. */
  elapsed: number;
}

export const FATE_COLOURS: Record<Fate, string> = {
  adrift: '#ffffff',
  stranded: '#ff5a4f',
  in_gap: '#ffb02e',
  outside: '#9aa7b1',
};
export const REGION_COLOUR = '#ff4fc3';
const HALO = '#10181fcc';
/** With more paths than this, they are drawn finer. */
const FEW_PATHS = 30;

export function drawDrift(
  pen: CanvasRenderingContext2D,
  { points, paths, regions, elapsed }: Drift,
  projection: Projection,
): void {
  const isFew = paths.length <= FEW_PATHS;
  const lines = new Path2D();
  const heads: [Position, Fate][] = [];
  for (const { fixes, fate } of paths) {
    const positions = positionsUntil(fixes, elapsed);
    if (positions.length === 0) continue;
    lines.addPath(linePath(positions, projection));
    heads.push([
      positions[positions.length - 1],
      elapsed >= fixes[fixes.length - 1][0] ? fate : 'adrift',
    ]);
  }
  // The paths of a cloud lie on top of one another, and must not hide its regions.
  const faint: [string, string] =
    regions.length > 0 ? ['#ffffff38', '#10181f08'] : ['#ffffffcc', '#10181f40'];
  strokeWithHalo(pen, lines, isFew ? ['#ffffff', HALO] : faint, isFew ? 2 : 0.8);

  const dot = (position: Position, radius: number, colour: string): void => {
    const pixel = projection.toPixel(position);
    if (!pixel) return;
    pen.beginPath();
    pen.arc(...pixel, radius, 0, 2 * Math.PI);
    Object.assign(pen, {
      fillStyle: colour,
      strokeStyle: colour === HALO ? '#ffffff' : HALO,
      lineWidth: radius > 3 ? 1.5 : 0.8,
    });
    pen.fill();
    pen.stroke();
  };
  for (const [position, fate] of heads)
    dot(position, isFew ? 4.5 : regions.length > 0 ? 1.5 : 2.2, FATE_COLOURS[fate]);
  // The regions are those of the end, and would mislead at any earlier time.
  for (const { polygons, probability } of elapsed === Infinity ? regions : []) {
    const outline = new Path2D();
    for (const ring of polygons.flat()) outline.addPath(linePath(ring, projection));
    pen.setLineDash(probability > 0.5 ? [6, 5] : []);
    strokeWithHalo(pen, outline, [REGION_COLOUR, HALO], 2);
  }
  pen.setLineDash([]);
  for (const point of points) dot(point, 4, HALO);
}

/** The part of a path that has been travelled. */
function positionsUntil(fixes: TraceView['paths'][number]['fixes'], elapsed: number): Position[] {
  const positions = fixes
    .filter(([time]) => time <= elapsed)
    .map(([, lon, lat]): Position => [lon, lat]);
  if (positions.length === 0 || positions.length === fixes.length) return positions;
  const [from, to] = [fixes[positions.length - 1], fixes[positions.length]];
  const share = (elapsed - from[0]) / (to[0] - from[0]);
  return [...positions, [from[1] + share * (to[1] - from[1]), from[2] + share * (to[2] - from[2])]];
}
