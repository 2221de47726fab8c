import { interpolateYlGnBu, interpolateYlOrRd } from 'd3-scale-chromatic';
import type { PredictionView, SurveyView } from '../../contracts/plume-view.ts';
import { formatUtcTime } from '../schedule.ts';
import { measureSidesKm } from '../local-grid.ts';
import type { Scenario } from '../scenario.ts';
import { colourBar, label, page, placed, px, topOf, type Colours } from './drawing.ts';
import { MapFrame, traceShipTrack } from './map-frame.ts';

const WIDTH = 560;
/** In pixels: between arrows, and of a fast one. */
const ARROW = 30;

/** The current at the time of the answer, beside its error. */
export async function drawFieldFigure(
  { field, lastPing }: PredictionView,
  { track }: SurveyView,
  layer: string,
  coastline: Scenario['coastline'],
): Promise<string> {
  const { lon, lat, u, v, error } = field;
  const bounds = {
    west: lon[0],
    east: lon[lon.length - 1],
    south: lat[0],
    north: lat[lat.length - 1],
  };
  const [across, up] = measureSidesKm(bounds);
  const height = Math.round(WIDTH * Math.max(0.5, Math.min(1.3, up / across)));
  const frame = new MapFrame(bounds, WIDTH, height);
  const centre = (cell: number): number[] =>
    frame.at([lon[cell % lon.length], lat[Math.floor(cell / lon.length)]]);
  const [[left, bottom], [right, above]] = [centre(0), centre(u.length - 1)];
  const [cellWidth, cellHeight] = [
    (right - left) / (lon.length - 1),
    (bottom - above) / (lat.length - 1),
  ];
  const speeds = u.map((east, cell) => (east === null ? null : Math.hypot(east, v[cell] ?? 0)));

  const stride = Math.ceil(ARROW / cellWidth);
  const fast = topOf(speeds);
  const arrows = speeds.map((speed, cell) => {
    const isShown = [cell % lon.length, Math.floor(cell / lon.length)].every(
      (i) => i % stride === stride >> 1,
    );
    if (!speed || !isShown) return '';
    const angle = (-180 * Math.atan2(v[cell] ?? 0, u[cell] ?? 0)) / Math.PI;
    const length = (0.9 * ARROW * speed) / fast;
    return `<path d="M${px(-length / 2)} 0h${px(length)}m-4 -2.5l4 2.5l-4 2.5" transform="translate(${centre(cell).map(px).join(' ')}) rotate(${px(angle)})"/>`;
  });
  const panel = async (
    title: string,
    values: (number | null)[],
    scale: Colours,
    over: string,
  ): Promise<string> => {
    const top = topOf(values);
    // The darkest shades would hide what is drawn on them.
    const colours: Colours = (share) => scale(0.7 * Math.min(1, share));
    const cells = values.map((value, cell) => {
      if (value === null) return '';
      const [x, y] = centre(cell);
      return `<rect x="${px(x - cellWidth / 2)}" y="${px(y - cellHeight / 2)}" width="${px(cellWidth + 0.3)}" height="${px(cellHeight + 0.3)}" fill="${colours(value / top)}"/>`;
    });
    const map = await frame.draw(
      coastline,
      `<g shape-rendering="crispEdges">${cells.join('')}</g>`,
      over,
    );
    return (
      map +
      placed((WIDTH - 320) / 2, height + 62, colourBar(colours, title, ['0', `${top} or more`]))
    );
  };
  const ship = `<path d="${traceShipTrack(frame, track)}" fill="none" stroke="#1c2733" stroke-opacity="0.45" stroke-width="0.8"/>`;
  const kind = field.time > lastPing ? 'forecast' : 'reconstructed';
  return page(
    2 * WIDTH + 200,
    height + 190,
    `The ${kind} current ${layer}, at ${formatUtcTime(field.time)}`,
    placed(
      80,
      76,
      label(0, -8, 'Best estimate', 'font-size="15"'),
      await panel(
        'Speed (m/s)',
        speeds,
        interpolateYlGnBu,
        `<g fill="none" stroke="#1c2733">${arrows.join('')}</g>`,
      ),
    ),
    placed(
      WIDTH + 170,
      76,
      label(0, -8, 'Its uncertainty, and the ship’s track', 'font-size="15"'),
      await panel('RMS error (m/s)', error, interpolateYlOrRd, ship),
    ),
  );
}
