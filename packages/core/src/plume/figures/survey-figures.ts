import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { SurveyView } from '../../contracts/plume-view.ts';
import { MS_PER_HOUR, MS_PER_MINUTE } from '../../contracts/time.ts';
import { drawColourBar, drawKey, drawLineMark } from '../../figures/legends.ts';
import { chooseScaleLimit, listTicks, roundUpToTickStep } from '../../figures/scales.ts';
import {
  CENTRED,
  drawHeading,
  drawPage,
  drawText,
  px,
  RIGHT,
  translate,
} from '../../figures/svg.ts';
import type { Coastline } from '../../geo/land-tiles.ts';
import { upperMedian } from '../../numerics/statistics.ts';
import { encloseWithMargin } from '../local-grid.ts';
import { formatUtcTime } from '../messages.ts';
import { drawDrifter, DRIFTER_STYLE, MapFrame, SHIP_STYLE, traceShipTrack } from './map-frame.ts';

/** The stick of a fast current is this many pixels long. */
const STICK_LENGTH = 45;
const HOUR_STEPS = [1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 120, 240, 720];

/** The scale stops short of its palest yellow, which would not show on the sea. */
const timeColours = (share: number): string => interpolateViridis(0.85 * share);

const formatMinute = (time: number): string => formatUtcTime(time).slice(0, 16);

/** Draws the ship's track, with a stick for each current, coloured by its time. */
export async function drawTrackFigure(
  { track, drifters }: SurveyView,
  layer: string,
  coastline: Coastline | 'off',
): Promise<string> {
  const places = track.lon.map((lon, i) => ({ lon, lat: track.lat[i] }));
  const frame = new MapFrame(encloseWithMargin(places, 0.12, 0.1), 860, 680);
  const [first, last] = [track.time[0], track.time[track.time.length - 1]];
  const limit = chooseScaleLimit(track.u.map((u, i) => Math.hypot(u, track.v[i])));
  const sticks = places.map(({ lon, lat }, i) => {
    const offset = [track.u[i], -track.v[i]].map((speed) => px((STICK_LENGTH * speed) / limit));
    const colour = timeColours((track.time[i] - first) / (last - first || 1));
    return `<path d="${frame.traceLine([[lon, lat]])}l${offset.join(' ')}" stroke="${colour}"/>`;
  });
  const unit = roundUpToTickStep(limit / 3);
  const unitLength = (STICK_LENGTH * unit) / limit;
  const unitStick = `<path d="M0 0h${px(unitLength)}" stroke="#1c2733"/>`;
  const sailed = { lon: Float64Array.from(track.lon), lat: Float64Array.from(track.lat) };
  const map = await frame.draw(
    coastline === 'off' ? coastline : { coastline, sailed },
    `<path d="${traceShipTrack(frame, track)}" ${SHIP_STYLE}/>`,
    ...sticks,
    ...drifters.map((drifter) => drawDrifter(frame, drifter)),
  );
  const legend = drawColourBar(timeColours, 'Time (UTC)', formatMinute(first), formatMinute(last));
  const marks: [string, string][] = [[drawLineMark(SHIP_STYLE), 'Ship']];
  if (drifters.length > 0) marks.push([drawLineMark(DRIFTER_STYLE), 'Real drifters']);
  return drawPage(
    970,
    840,
    `The ship’s track, and the current ${layer}`,
    translate(80, 54, map),
    translate(80, 792, legend),
    translate(480, 798, unitStick, drawText(unitLength + 6, 4, `${unit} m/s`)),
    translate(610, 798, drawKey(marks)),
  );
}

/** Draws the east and the north velocity, by time and depth. */
export function drawProfilesFigure({ profiles }: SurveyView): string {
  const [WIDTH, HEIGHT] = [980, 270];
  const { time, depth, bottomDepth } = profiles;
  const steps = time.slice(1).map((at, i) => at - time[i]);
  const medianStep = steps.length > 0 ? upperMedian(steps) : MS_PER_MINUTE;
  const [first, last] = [time[0] - medianStep / 2, time[time.length - 1] + medianStep / 2];
  const bin = depth.length > 1 ? depth[1] - depth[0] : 1;
  const deepest = 1.15 * (depth[depth.length - 1] + bin / 2);
  const x = (at: number): number => (WIDTH * (at - first)) / (last - first);
  const y = (metres: number): number => (HEIGHT * metres) / deepest;
  // A profile reaches to the next, unless there is a break.
  const edges = time.map((at, i) => [
    x(at - medianStep / 2),
    x(at - medianStep / 2 + (steps[i] <= 2.5 * medianStep ? steps[i] : medianStep)),
  ]);
  const limit = chooseScaleLimit([...profiles.u.flat(), ...profiles.v.flat()]);
  const colours = (share: number): string => interpolateRdBu(1 - share);

  const seaFloor = bottomDepth.map((metres, i) =>
    metres === null || metres > deepest
      ? ''
      : `M${px(edges[i][0])} ${px(y(metres))}H${px(edges[i][1])}V${HEIGHT}H${px(edges[i][0])}Z`,
  );
  const hours = HOUR_STEPS.find((step) => last - first <= 9 * step * MS_PER_HOUR) ?? 8760;
  const axes = [
    ...listTicks(0, deepest, roundUpToTickStep(deepest / 7)).map((metres) =>
      drawText(-8, y(metres) + 4, `${metres} m`, RIGHT),
    ),
    ...listTicks(first, last, hours * MS_PER_HOUR).map(
      (at) =>
        `<path d="M${px(x(at))} ${HEIGHT}v5" stroke="#1c2733"/>${drawText(x(at), HEIGHT + 20, formatMinute(at).slice(5), CENTRED)}`,
    ),
  ];
  const drawPanel = (title: string, values: (number | null)[][]): string => {
    // One path for each shade keeps the file small.
    const SHADES = 40;
    const paths = new Array<string>(SHADES + 1).fill('');
    values.forEach((profile, i) =>
      profile.forEach((speed, k) => {
        if (speed === null) return;
        const shade = Math.round((SHADES * (1 + Math.max(-1, Math.min(1, speed / limit)))) / 2);
        const [left, right] = edges[i].map(px);
        paths[shade] +=
          `M${left} ${px(y(depth[k] - bin / 2))}H${right}V${px(y(depth[k] + bin / 2))}H${left}Z`;
      }),
    );
    const cells = paths.map(
      (path, shade) => `<path d="${path}" fill="${colours(shade / SHADES)}"/>`,
    );
    return `${drawHeading(title)}<rect width="${WIDTH}" height="${HEIGHT}" fill="#c9cfd6"/>
      <g shape-rendering="crispEdges"><path d="${seaFloor.join('')}" fill="#8a7f66"/>${cells.join('')}</g>
      <rect width="${WIDTH}" height="${HEIGHT}" fill="none" stroke="#1c2733"/>${axes.join('')}`;
  };
  const legend = drawColourBar(colours, 'Velocity (m/s)', `−${limit} or less`, `${limit} or more`);
  const key = drawKey([
    [drawLineMark('stroke="#c9cfd6" stroke-width="12"'), 'Not measured'],
    [drawLineMark('stroke="#8a7f66" stroke-width="12"'), 'Sea floor'],
  ]);
  return drawPage(
    1100,
    790,
    `The current under the ship, from ${formatMinute(time[0])} UTC`,
    translate(70, 76, drawPanel('Eastward', profiles.u)),
    translate(70, 410, drawPanel('Northward', profiles.v)),
    translate(70, 744, legend),
    translate(450, 750, key),
  );
}
