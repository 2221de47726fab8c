import { contours } from 'd3-contour';
import { clipTrack, locateOnTrack, splitTrackAtGaps } from '../../contracts/plume-fixes.ts';
import type { Position, SurveyView } from '../../contracts/plume-view.ts';
import { listTicks, roundUpToTickStep } from '../../figures/scales.ts';
import { CENTRED, drawText, HALO, px, RIGHT, SEA_COLOUR, translate } from '../../figures/svg.ts';
import type { Bounds } from '../../geo/grid.ts';
import { KM_PER_DEGREE, unwrapLon } from '../../geo/sphere.ts';
import type { Pair } from '../../trace/map-projection.ts';
import { kmPerDegreeLon, measureSidesKm } from '../local-grid.ts';
import { formatDistanceKm } from '../messages.ts';
import type { Scenario } from '../scenario.ts';
import { maskLandCells } from '../stranding.ts';

/** The coast is drawn to this many pixels. */
const COAST_STEP = 2;

/** A map frame is an equirectangular map, with the same scale east and north at its middle. */
export class MapFrame {
  readonly width: number;
  readonly height: number;
  readonly pixelsPerKm: number;
  readonly #bounds: Bounds;

  /** The map shows at least `bounds`. */
  constructor(bounds: Bounds, width: number, height: number) {
    [this.width, this.height] = [width, height];
    const [widthKm, heightKm] = measureSidesKm(bounds);
    this.pixelsPerKm = Math.min(width / widthKm, height / heightKm);
    const [lon, lat] = [(bounds.west + bounds.east) / 2, (bounds.south + bounds.north) / 2];
    const halfLon = width / this.pixelsPerKm / kmPerDegreeLon(lat) / 2;
    const halfLat = height / this.pixelsPerKm / KM_PER_DEGREE / 2;
    this.#bounds = {
      west: lon - halfLon,
      east: lon + halfLon,
      south: lat - halfLat,
      north: lat + halfLat,
    };
  }

  project([lon, lat]: Position): Pair {
    const { west, east, south, north } = this.#bounds;
    return [
      (this.width * (lon - west)) / (east - west),
      (this.height * (north - lat)) / (north - south),
    ];
  }

  /** Returns the SVG path data of a line through some positions. */
  traceLine(positions: readonly Position[]): string {
    return positions
      .map((each, i) => `${i ? 'L' : 'M'}${this.project(each).map(px).join(' ')}`)
      .join('');
  }

  /** Draws the sea and the land, then the given parts, and then the axes and a scale. */
  async draw(coastline: Scenario['coastline'], ...parts: string[]): Promise<string> {
    const { width, height } = this;
    const { west, east, south, north } = this.#bounds;
    const formatDegrees = (value: number, [above, below]: string): string =>
      `${Number(Math.abs(value).toFixed(6))}°${value < 0 ? below : above}`;
    const meridians = listTicks(west, east, roundUpToTickStep((east - west) / 6)).map((lon) => {
      const [x] = this.project([lon, south]);
      return `<path d="M${px(x)} ${height}v5" stroke="#1c2733"/>${drawText(x, height + 20, formatDegrees(unwrapLon(lon, 0), 'EW'), CENTRED)}`;
    });
    const parallels = listTicks(south, north, roundUpToTickStep((north - south) / 6)).map((lat) => {
      const [, y] = this.project([west, lat]);
      return `<path d="M0 ${px(y)}h-5" stroke="#1c2733"/>${drawText(-8, y + 4, formatDegrees(lat, 'NS'), RIGHT)}`;
    });
    const km = roundUpToTickStep(width / this.pixelsPerKm / 12);
    const bar = `M16 ${height - 20}v5h${px(km * this.pixelsPerKm)}v-5`;
    return `<svg width="${width}" height="${height}"><rect width="${width}" height="${height}" fill="${SEA_COLOUR}"/>
      <path d="${await this.#traceLand(coastline)}" fill="#ddd6c4" stroke="#a39a82" stroke-width="0.7" fill-rule="evenodd"/>
      ${parts.join('')}
      <path d="${bar}" fill="none" stroke="white" stroke-width="4"/><path d="${bar}" fill="none" stroke="#1c2733" stroke-width="1.5"/>
      ${drawText(20, height - 23, formatDistanceKm(km), HALO)}
    </svg><rect width="${width}" height="${height}" fill="none" stroke="#1c2733"/>${meridians.join('')}${parallels.join('')}`;
  }

  async #traceLand(coastline: Scenario['coastline']): Promise<string> {
    if (coastline === 'off') return '';
    const { west, east, south, north } = this.#bounds;
    const [columns, rows] = [this.width, this.height].map((side) => Math.ceil(side / COAST_STEP));
    const axis = (from: number, to: number, length: number): Float64Array =>
      Float64Array.from({ length }, (_, i) => from + ((to - from) * (i + 0.5)) / length);
    const [lon, lat] = [axis(west, east, columns), axis(south, north, rows)];
    const grid = { rows, columns, lon, lat, curvilinear: false, wraps: false };
    const land = await maskLandCells(grid, coastline);
    const { coordinates } = contours().size([columns, rows]).contour(Array.from(land), 0.5);
    const toPosition = ([x, y]: number[]): Position => [
      west + ((east - west) * x) / columns,
      south + ((north - south) * y) / rows,
    ];
    return coordinates
      .flat()
      .map((ring) => `${this.traceLine(ring.map(toPosition))}Z`)
      .join('');
  }
}

/** Returns the SVG path data of the ship's track, which does not cross its gaps. */
export const traceShipTrack = (frame: MapFrame, track: SurveyView['track']): string =>
  splitTrackAtGaps(track)
    .map((part) => frame.traceLine(clipTrack(part, -Infinity, Infinity)))
    .join('');

export const SHIP_STYLE = 'fill="none" stroke="#7d8996" stroke-width="1"';
const DRIFTER_COLOUR = '#c2187a';
export const DRIFTER_STYLE = `fill="none" stroke="${DRIFTER_COLOUR}" stroke-width="1.6"`;

/** Draws a drifter's track between two times. The dot at its end is hollow if it fell silent. */
export function drawDrifter(
  frame: MapFrame,
  drifter: SurveyView['drifters'][number],
  [from, to] = [drifter.time[0], drifter.time[drifter.time.length - 1]],
): string {
  const positions = clipTrack(drifter, from, to);
  if (positions.length === 0) return '';
  const isReporting = locateOnTrack(drifter, to) !== undefined;
  const [fill, edge] = isReporting ? [DRIFTER_COLOUR, 'white'] : ['white', DRIFTER_COLOUR];
  const end = translate(
    ...frame.project(positions[positions.length - 1]),
    `<circle r="3.5" fill="${fill}" stroke="${edge}"/>`,
    drawText(6, -5, drifter.id, `fill="${DRIFTER_COLOUR}" ${HALO}`),
  );
  return `<path d="${frame.traceLine(positions)}" ${DRIFTER_STYLE}/>${end}`;
}
