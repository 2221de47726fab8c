import {
  clipTrack,
  locateOnTrack,
  MS_PER_HOUR,
  splitTrackAtGaps,
  type SurveyView,
} from '@seamend/core/contracts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import { findRoundLimit } from '../../../map/field/layers.ts';
import type { MapColours } from '../../../map/map-colours.ts';
import { buildLinePath, drawDot, strokeWithHalo } from '../../../map/overlay/marks.ts';
import type { Projection } from '../../../map/projection.ts';
import type { Context2d } from '../../../ui/canvas.ts';
import { COLOURS, type Label } from './marks.ts';

/** A stick of the speed that `chooseStickSpeed` gives is this long. */
export const STICK_PIXELS = 28;
/** Sticks are at least this many pixels apart along the track. */
const STICK_SPACING = 5;
/** What the ship measured longer ago than this says little of the current now, and fades. */
const RECENT_MS = 6 * MS_PER_HOUR;
/** With more drifters, their names would hide the map. */
const MOST_NAMES = 20;

/** Chooses a round speed that few of the currents exceed. */
export const chooseStickSpeed = ({ u, v }: SurveyView['track']): number =>
  Number(
    findRoundLimit(
      u.map((east, i) => Math.hypot(east, v[i])),
      0.75,
    ).toPrecision(1),
  );

/** Draws the ship's track, with a stick that points downstream from each measurement. */
export function drawTrack(
  ctx: Context2d,
  projection: Projection,
  { ink, paper }: MapColours,
  track: SurveyView['track'],
  { time, oldAlpha }: { time: number; oldAlpha: number },
): Label[] {
  const now = Math.min(time, track.time[track.time.length - 1]);
  const metresPerSpeed = (STICK_PIXELS * projection.metresPerPixel) / chooseStickSpeed(track);
  const degrees = metresPerSpeed / 1000 / KM_PER_DEGREE;
  const [recent, old] = [new Path2D(), new Path2D()];
  let last = [Infinity, Infinity];
  for (const [i, stamp] of track.time.entries()) {
    const [lon, lat] = [track.lon[i], track.lat[i]];
    const foot = projection.toPixel([lon, lat]);
    if (stamp > now || !foot || Math.hypot(foot[0] - last[0], foot[1] - last[1]) < STICK_SPACING)
      continue;
    last = foot;
    const tip = [
      lon + (degrees * track.u[i]) / Math.cos(lat * RADIANS_PER_DEGREE),
      lat + degrees * track.v[i],
    ];
    if (Math.abs(tip[1]) > 90) continue;
    (stamp > now - RECENT_MS ? recent : old).addPath(
      buildLinePath(
        [
          [lon, lat],
          [tip[0], tip[1]],
        ],
        projection,
      ),
    );
  }
  const parts = splitTrackAtGaps(track);
  const buildTrackPath = (from: number, to: number): Path2D => {
    const way = new Path2D();
    for (const part of parts) way.addPath(buildLinePath(clipTrack(part, from, to), projection));
    return way;
  };
  const inks: [string, string] = [ink, `${paper}80`];
  ctx.globalAlpha = oldAlpha;
  strokeWithHalo(ctx, old, inks, 0.8);
  strokeWithHalo(ctx, buildTrackPath(-Infinity, Infinity), inks, 1);
  ctx.globalAlpha = 1;
  strokeWithHalo(ctx, recent, inks, 1);
  strokeWithHalo(ctx, buildTrackPath(now - RECENT_MS, now), inks, 1.8);

  const ship = parts.map((part) => locateOnTrack(part, now)).find(Boolean);
  const pixel = ship && projection.toPixel(ship);
  drawDot(ctx, pixel, 4.5, [ink, paper]);
  return [[now < time ? 'Last ping' : 'Ship', pixel]];
}

/** Draws each real drifter's track so far. Its dot is hollow once it is no longer heard from. */
export function drawDrifters(
  ctx: Context2d,
  projection: Projection,
  { paper }: MapColours,
  drifters: SurveyView['drifters'],
  time: number,
): Label[] {
  const labels: Label[] = [];
  for (const drifter of drifters) {
    const way = clipTrack(drifter, -Infinity, time);
    if (way.length === 0) continue;
    strokeWithHalo(ctx, buildLinePath(way, projection), [COLOURS.drifter, '#10181f80'], 1.4);
    const pixel = projection.toPixel(way[way.length - 1]);
    drawDot(
      ctx,
      pixel,
      4,
      locateOnTrack(drifter, time) ? [COLOURS.drifter, COLOURS.halo] : [paper, COLOURS.drifter],
    );
    if (drifters.length <= MOST_NAMES) labels.push([drifter.id, pixel]);
  }
  return labels;
}
