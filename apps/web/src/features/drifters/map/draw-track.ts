import type { QcIssue } from '@seamend/core/contracts';
import type { Range, Run } from '@seamend/core/drifter/editing/index';
import type { MapColours } from '../../../map/map-colours.ts';
import type { Pixel, Projection } from '../../../map/projection.ts';
import type { Context2d } from '../../../ui/canvas.ts';
import { useTheme, type Theme } from '../../../ui/theme.ts';
import type { TrackView } from '../editor/track-view.ts';
import { ISSUE_COLOURS } from '../suggestions.ts';
import { simplifyTrack, type DrawableTrack, type Waypoint } from './simplify-track.ts';

type TrackColours = Record<'active' | 'rest' | 'section' | 'virtual', string>;
const TRACK_COLOURS: Record<Theme, TrackColours> = {
  light: { active: '#0b6b7d', rest: '#8496a3', section: '#2f9e55', virtual: '#c2531b' },
  dark: { active: '#5cc4d6', rest: '#66798a', section: '#58c97e', virtual: '#ffa069' },
};

export const useTrackColours = (): TrackColours => TRACK_COLOURS[useTheme()];

/** With more dots than this in sight, fixes get none and issues get small ones. */
const MAX_DOTS = 500;
const SECTION_WAYPOINTS = 4000;
/** The pointer must be this near to a fix to pick it. */
const REACH_PIXELS = 14;

const drawn = new WeakMap<DrawableTrack, { projection: Projection; waypoints: Waypoint[] }>();

/** The layers and the pointer share the waypoints of one place of the camera. */
function findWaypoints(track: DrawableTrack, projection: Projection, most?: number): Waypoint[] {
  const known = drawn.get(track);
  if (known?.projection === projection) return known.waypoints;
  const waypoints = simplifyTrack(track, projection, most);
  drawn.set(track, { projection, waypoints });
  return waypoints;
}

export function findNearestFix(
  track: DrawableTrack,
  projection: Projection,
  [x, y]: Pixel,
): number | undefined {
  let [nearest, least]: [number | undefined, number] = [undefined, REACH_PIXELS];
  for (const { index, pixel } of findWaypoints(track, projection)) {
    const apart = pixel ? Math.hypot(pixel[0] - x, pixel[1] - y) : Infinity;
    if (apart < least) [nearest, least] = [index, apart];
  }
  return nearest;
}

export function drawSections(
  ctx: Context2d,
  { sections }: TrackView,
  projection: Projection,
  colour: string,
): void {
  const most = Math.max(12, SECTION_WAYPOINTS / sections.length);
  for (const section of sections) {
    drawLine(ctx, findWaypoints(section, projection, most), [], projection, colour, 1.8);
  }
}

/** Draws the whole track, to lie under an active range that is only a part of it. */
export function drawTrack(
  ctx: Context2d,
  { working, breaks }: TrackView,
  projection: Projection,
  colour: string,
): void {
  const all = findWaypoints(working, projection);
  drawLine(ctx, all, breaks, projection, colour, 1);
  if (isSparse(all, projection)) drawDots(ctx, listPixels(all), colour, 1.6);
}

export function drawRange(
  ctx: Context2d,
  { working, breaks }: TrackView,
  { from, to }: Range,
  projection: Projection,
  colours: TrackColours & MapColours,
): void {
  const all = findWaypoints(working, projection);
  if (all.length === 0) return;
  const [first, last] = [from, to].map((index) => ({
    index,
    pixel: projectFix(working, index, projection),
  }));
  const active = [first, ...all.filter(({ index }) => index > from && index < to), last];
  drawLine(ctx, active, breaks, projection, colours.active, 1.5);
  if (isSparse(all, projection)) drawDots(ctx, listPixels(active), colours.active, 1.9);
  drawDots(ctx, [first.pixel, last.pixel], colours.paper, 6.5);
  drawDots(ctx, [first.pixel, last.pixel], colours.active, 5);
  drawDots(ctx, [first.pixel], colours.paper, 2.8);
}

const listPixels = (waypoints: readonly Waypoint[]): (Pixel | undefined)[] =>
  waypoints.map(({ pixel }) => pixel);

const isSparse = (waypoints: readonly Waypoint[], projection: Projection): boolean =>
  waypoints.filter(({ pixel }) => isInSight(pixel, projection)).length <= MAX_DOTS;

/** Marks the first fix with each kind of issue under a waypoint, so zooming in shows them all. */
export function drawIssues(
  ctx: Context2d,
  track: DrawableTrack,
  faults: ReadonlyMap<QcIssue, readonly Run[]>,
  projection: Projection,
): void {
  const waypoints = findWaypoints(track, projection);
  for (const [fault, runs] of faults) {
    // Repeats can be most of a track, and must not hide it.
    const radius = fault === 'repeat' ? 1.6 : 3.4;
    const dots = new Map<number, Pixel>();
    let next = 0;
    waypoints.forEach((waypoint, i) => {
      while (next < runs.length && runs[next][1] < waypoint.index) next++;
      const index = Math.max(waypoint.index, runs.at(next)?.[0] ?? Infinity);
      if (index >= (waypoints.at(i + 1)?.index ?? track.lon.length)) return;
      const pixel =
        index === waypoint.index ? waypoint.pixel : projectFix(track, index, projection);
      if (!pixel || !isInSight(pixel, projection)) return;
      // Of dots that would cover each other, only one is kept.
      const [column, row] = pixel.map((place) => Math.round(place / radius));
      dots.set(row * projection.width + column, pixel);
    });
    drawDots(
      ctx,
      [...dots.values()],
      ISSUE_COLOURS[fault],
      dots.size > MAX_DOTS ? radius / 2 : radius,
    );
  }
}

const projectFix = (
  { lon, lat }: DrawableTrack,
  index: number,
  projection: Projection,
): Pixel | undefined =>
  index < lon.length ? projection.toPixel([lon[index], lat[index]]) : undefined;

const isInSight = (pixel: Pixel | undefined, { width, height }: Projection): boolean =>
  pixel !== undefined && pixel[0] >= 0 && pixel[1] >= 0 && pixel[0] <= width && pixel[1] <= height;

/** Draws a line that breaks at splits, behind the Earth, and where the flat map starts again. */
function drawLine(
  ctx: Context2d,
  waypoints: readonly Waypoint[],
  breaks: readonly number[],
  { metresPerPixel }: Projection,
  colour: string,
  width: number,
): void {
  const LONGEST_LEG_M = 1e7;
  // A long path that crosses itself is far slower to stroke than its parts.
  const BATCH = 200;
  Object.assign(ctx, { strokeStyle: colour, lineWidth: width, lineJoin: 'bevel', lineCap: 'butt' });
  ctx.beginPath();
  let [last, next]: [Pixel | undefined, number] = [undefined, 0];
  waypoints.forEach(({ index, pixel }, i) => {
    for (; breaks[next] <= index; next++) last = undefined;
    const isJoined = pixel && last && Math.abs(pixel[0] - last[0]) * metresPerPixel < LONGEST_LEG_M;
    if (pixel) ctx[isJoined ? 'lineTo' : 'moveTo'](...pixel);
    if (pixel && i % BATCH === BATCH - 1) {
      ctx.stroke();
      ctx.beginPath();
      ctx.moveTo(...pixel);
    }
    last = pixel;
  });
  ctx.stroke();
}

function drawDots(
  ctx: Context2d,
  pixels: readonly (Pixel | undefined)[],
  colour: string,
  radius: number,
): void {
  ctx.fillStyle = colour;
  for (const pixel of pixels) {
    if (!pixel) continue;
    ctx.beginPath();
    ctx.arc(...pixel, radius, 0, 2 * Math.PI);
    ctx.fill();
  }
}
