import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { SurveyView } from '../../contracts/plume-view.ts';
import { STEP_MS } from '../../field/time-axis.ts';
import { formatUtcTime } from '../schedule.ts';
import type { Coastline } from '../../geo/land-tiles.ts';
import { enclosePlaces, measureSidesKm } from '../local-grid.ts';
import {
  colourBar,
  END,
  key,
  label,
  lineMark,
  MIDDLE,
  multiples,
  page,
  placed,
  px,
  roundUp,
  topOf,
} from './drawing.ts';
import { drawDrifter, DRIFTER_STYLE, MapFrame, SHIP_STYLE, traceShipTrack } from './map-frame.ts';

/** In pixels, of the fast currents. */
const STICK = 45;
const HOUR_STEPS = [1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 120, 240, 720];

/** Its palest yellow would not show on the sea. */
const timeColours = (share: number): string => interpolateViridis(0.85 * share);

const formatMinute = (time: number): string => formatUtcTime(time).slice(0, 16);

/** The ship's track, with a stick for each current, coloured by its time. */
export async function drawTrackFigure(
  { track, drifters }: SurveyView,
  layer: string,
  coastline: Coastline | 'off',
): Promise<string> {
  const places = track.lon.map((lon, i) => ({ lon, lat: track.lat[i] }));
  const frame = new MapFrame(
    enclosePlaces(places, Math.max(0.1, 0.12 * Math.max(...measureSidesKm(enclosePlaces(places))))),
    860,
    680,
  );
  const [first, last] = [track.time[0], track.time[track.time.length - 1]];
  const top = topOf(track.u.map((u, i) => Math.hypot(u, track.v[i])));
  const sticks = places.map(({ lon, lat }, i) => {
    const reach = [track.u[i], -track.v[i]].map((speed) => px((STICK * speed) / top));
    const colour = timeColours((track.time[i] - first) / (last - first || 1));
    return `<path d="${frame.line([[lon, lat]])}l${reach.join(' ')}" stroke="${colour}"/>`;
  });
  const unit = roundUp(top / 3);
  const sailed = { lon: Float64Array.from(track.lon), lat: Float64Array.from(track.lat) };
  const map = await frame.draw(
    coastline === 'off' ? coastline : { coastline, sailed },
    `<path d="${traceShipTrack(frame, track)}" ${SHIP_STYLE}/>`,
    ...sticks,
    ...drifters.map((drifter) => drawDrifter(frame, drifter)),
  );
  const marks: [string, string][] = [[lineMark(SHIP_STYLE), 'Ship']];
  if (drifters.length > 0) marks.push([lineMark(DRIFTER_STYLE), 'Real drifters']);
  return page(
    970,
    840,
    `The ship’s track, and the current ${layer}`,
    placed(80, 54, map),
    placed(
      80,
      792,
      colourBar(timeColours, 'Time (UTC)', [formatMinute(first), formatMinute(last)]),
    ),
    placed(
      480,
      798,
      `<path d="M0 0h${px((STICK * unit) / top)}" stroke="#1c2733"/>`,
      label((STICK * unit) / top + 6, 4, `${unit} m/s`),
    ),
    placed(610, 798, key(marks)),
  );
}

/** The east and the north velocity, by time and depth. */
export function drawProfilesFigure({ profiles }: SurveyView): string {
  const [WIDTH, HEIGHT] = [980, 270];
  const { time, depth, bottomDepth } = profiles;
  const steps = time.slice(1).map((at, i) => at - time[i]);
  const usual = steps.toSorted((a, b) => a - b).at(steps.length >> 1) ?? STEP_MS.minutes;
  const [first, last] = [time[0] - usual / 2, time[time.length - 1] + usual / 2];
  const bin = depth.length > 1 ? depth[1] - depth[0] : 1;
  const deepest = 1.15 * (depth[depth.length - 1] + bin / 2);
  const x = (at: number): number => (WIDTH * (at - first)) / (last - first);
  const y = (metres: number): number => (HEIGHT * metres) / deepest;
  // A profile reaches to the next, unless there is a break.
  const edges = time.map((at, i) => [
    x(at - usual / 2),
    x(at - usual / 2 + (steps[i] <= 2.5 * usual ? steps[i] : usual)),
  ]);
  const top = topOf([...profiles.u.flat(), ...profiles.v.flat()]);
  const colours = (share: number): string => interpolateRdBu(1 - share);

  const floor = bottomDepth.map((metres, i) =>
    metres === null || metres > deepest
      ? ''
      : `M${px(edges[i][0])} ${px(y(metres))}H${px(edges[i][1])}V${HEIGHT}H${px(edges[i][0])}Z`,
  );
  const hours = HOUR_STEPS.find((step) => last - first <= 9 * step * STEP_MS.hours) ?? 8760;
  const axes = [
    ...multiples(0, deepest, roundUp(deepest / 7)).map((metres) =>
      label(-8, y(metres) + 4, `${metres} m`, END),
    ),
    ...multiples(first, last, hours * STEP_MS.hours).map(
      (at) =>
        `<path d="M${px(x(at))} ${HEIGHT}v5" stroke="#1c2733"/>${label(x(at), HEIGHT + 20, formatMinute(at).slice(5), MIDDLE)}`,
    ),
  ];
  const panel = (title: string, values: (number | null)[][]): string => {
    // One path for each shade keeps the file small.
    const SHADES = 40;
    const paths = new Array<string>(SHADES + 1).fill('');
    values.forEach((profile, i) =>
      profile.forEach((speed, k) => {
        if (speed === null) return;
        const shade = Math.round((SHADES * (1 + Math.max(-1, Math.min(1, speed / top)))) / 2);
        const [left, right] = edges[i].map(px);
        paths[shade] +=
          `M${left} ${px(y(depth[k] - bin / 2))}H${right}V${px(y(depth[k] + bin / 2))}H${left}Z`;
      }),
    );
    const cells = paths.map(
      (path, shade) => `<path d="${path}" fill="${colours(shade / SHADES)}"/>`,
    );
    return `${label(0, -8, title, 'font-size="15"')}<rect width="${WIDTH}" height="${HEIGHT}" fill="#c9cfd6"/>
      <g shape-rendering="crispEdges"><path d="${floor.join('')}" fill="#8a7f66"/>${cells.join('')}</g>
      <rect width="${WIDTH}" height="${HEIGHT}" fill="none" stroke="#1c2733"/>${axes.join('')}`;
  };
  return page(
    1100,
    790,
    `The current under the ship, from ${formatMinute(time[0])} UTC`,
    placed(70, 76, panel('Eastward', profiles.u)),
    placed(70, 410, panel('Northward', profiles.v)),
    placed(70, 744, colourBar(colours, 'Velocity (m/s)', [`−${top} or less`, `${top} or more`])),
    placed(
      450,
      750,
      key([
        [lineMark('stroke="#c9cfd6" stroke-width="12"'), 'Not measured'],
        [lineMark('stroke="#8a7f66" stroke-width="12"'), 'Sea floor'],
      ]),
    ),
  );
}
