import { interpolateYlGnBu, interpolateYlOrRd } from 'd3-scale-chromatic';
import type { PredictionView, SurveyView } from '../../contracts/plume-view.ts';
import { drawColourBar, type ColourMap } from '../../figures/legends.ts';
import { chooseScaleLimit } from '../../figures/scales.ts';
import { drawHeading, drawPage, groupCells, px, translate } from '../../figures/svg.ts';
import { measureSidesKm } from '../local-grid.ts';
import { formatUtcTime } from '../messages.ts';
import type { Scenario } from '../scenario.ts';
import { MapFrame, traceShipTrack } from './map-frame.ts';

const WIDTH = 560;
/** Arrows are this many pixels apart, and a fast one is nearly as long. */
const ARROW_SPACING = 30;

/** Draws the current at the time of the answer, beside its error. */
export async function drawFieldFigure(
  { field, lastPing }: PredictionView,
  { track }: SurveyView,
  layer: string,
  coastline: Scenario['coastline'],
): Promise<string> {
  const { lon, lat, u, v, error } = field;
  const [west, east] = [lon[0], lon[lon.length - 1]];
  const bounds = { west, east, south: lat[0], north: lat[lat.length - 1] };
  const [widthKm, heightKm] = measureSidesKm(bounds);
  const height = Math.round(WIDTH * Math.max(0.5, Math.min(1.3, heightKm / widthKm)));
  const frame = new MapFrame(bounds, WIDTH, height);
  const projectCell = (cell: number): number[] =>
    frame.project([lon[cell % lon.length], lat[Math.floor(cell / lon.length)]]);
  const [[left, bottom], [right, above]] = [projectCell(0), projectCell(u.length - 1)];
  const cellWidth = (right - left) / (lon.length - 1);
  const cellHeight = (bottom - above) / (lat.length - 1);
  const speeds = u.map((each, cell) => (each === null ? null : Math.hypot(each, v[cell] ?? 0)));

  const stride = Math.ceil(ARROW_SPACING / cellWidth);
  const speedLimit = chooseScaleLimit(speeds);
  const arrows = speeds.map((speed, cell) => {
    const isShown = [cell % lon.length, Math.floor(cell / lon.length)].every(
      (i) => i % stride === stride >> 1,
    );
    if (!speed || !isShown) return '';
    const angle = (-180 * Math.atan2(v[cell] ?? 0, u[cell] ?? 0)) / Math.PI;
    const length = (0.9 * ARROW_SPACING * speed) / speedLimit;
    return `<path d="M${px(-length / 2)} 0h${px(length)}m-4 -2.5l4 2.5l-4 2.5" transform="translate(${projectCell(cell).map(px).join(' ')}) rotate(${px(angle)})"/>`;
  });
  const drawPanel = async (
    title: string,
    values: (number | null)[],
    scale: ColourMap,
    overlay: string,
  ): Promise<string> => {
    const limit = chooseScaleLimit(values);
    // The darkest shades would hide what is drawn on them.
    const colours: ColourMap = (share) => scale(0.7 * Math.min(1, share));
    const cells = values.map((value, cell) => {
      if (value === null) return '';
      const [x, y] = projectCell(cell);
      return `<rect x="${px(x - cellWidth / 2)}" y="${px(y - cellHeight / 2)}" width="${px(cellWidth + 0.3)}" height="${px(cellHeight + 0.3)}" fill="${colours(value / limit)}"/>`;
    });
    const map = await frame.draw(coastline, groupCells(cells), overlay);
    const legend = drawColourBar(colours, title, '0', `${limit} or more`);
    return map + translate((WIDTH - 320) / 2, height + 62, legend);
  };
  const ship = `<path d="${traceShipTrack(frame, track)}" fill="none" stroke="#1c2733" stroke-opacity="0.45" stroke-width="0.8"/>`;
  const arrowGroup = `<g fill="none" stroke="#1c2733">${arrows.join('')}</g>`;
  const speedPanel = await drawPanel('Speed (m/s)', speeds, interpolateYlGnBu, arrowGroup);
  const errorPanel = await drawPanel('RMS error (m/s)', error, interpolateYlOrRd, ship);
  const kind = field.time > lastPing ? 'forecast' : 'reconstructed';
  return drawPage(
    2 * WIDTH + 200,
    height + 190,
    `The ${kind} current ${layer}, at ${formatUtcTime(field.time)}`,
    translate(80, 76, drawHeading('Best estimate'), speedPanel),
    translate(WIDTH + 170, 76, drawHeading('Its uncertainty, and the ship’s track'), errorPanel),
  );
}
