import { contours } from 'd3-contour';
import {
  splitTrackAtGaps,
  locateOnTrack,
  clipTrack,
  type Fixes,
} from '../../contracts/plume-fixes.ts';
import type { Position, SurveyView } from '../../contracts/plume-view.ts';
import type { Bounds } from '../../geo/grid.ts';
import { KM_PER_DEGREE, unwrapLon } from '../../geo/sphere.ts';
import type { Pair } from '../../trace/map-projection.ts';
import { maskLandCells } from '../stranding.ts';
import { kmPerDegreeLon, measureSidesKm } from '../local-grid.ts';
import type { Scenario } from '../scenario.ts';
import { formatDistanceKm } from '../describe-estimate.ts';
import { END, HALO, label, MIDDLE, multiples, placed, px, roundUp } from './drawing.ts';

/** In pixels: how finely the coast is drawn. */
const COAST_STEP = 2;

/** A rectangle of the sea, with the same scale east and north at its middle. */
export class MapFrame {
  readonly width: number;
  readonly height: number;
  readonly pixelsPerKm: number;
  readonly #bounds: Bounds;

  /** It shows at least `bounds`. */
  constructor(bounds: Bounds, width: number, height: number) {
    [this.width, this.height] = [width, height];
    const [across, up] = measureSidesKm(bounds);
    this.pixelsPerKm = Math.min(width / across, height / up);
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

  at([lon, lat]: Position): Pair {
    const { west, east, south, north } = this.#bounds;
    return [
      (this.width * (lon - west)) / (east - west),
      (this.height * (north - lat)) / (north - south),
    ];
  }

  /** As SVG path data. */
  line(positions: readonly Position[]): string {
    return positions
      .map((each, i) => `${i ? 'L' : 'M'}${this.at(each).map(px).join(' ')}`)
      .join('');
  }

  /** The sea and the land, then what is given, then the axes and a scale. */
  async draw(coastline: Scenario['coastline'], ...parts: string[]): Promise<string> {
    const { width, height } = this;
    const { west, east, south, north } = this.#bounds;
    const degrees = (value: number, [above, below]: string): string =>
      `${Number(Math.abs(value).toFixed(6))}°${value < 0 ? below : above}`;
    const meridians = multiples(west, east, roundUp((east - west) / 6)).map((lon) => {
      const [x] = this.at([lon, south]);
      return `<path d="M${px(x)} ${height}v5" stroke="#1c2733"/>${label(x, height + 20, degrees(unwrapLon(lon, 0), 'EW'), MIDDLE)}`;
    });
    const parallels = multiples(south, north, roundUp((north - south) / 6)).map((lat) => {
      const [, y] = this.at([west, lat]);
      return `<path d="M0 ${px(y)}h-5" stroke="#1c2733"/>${label(-8, y + 4, degrees(lat, 'NS'), END)}`;
    });
    const km = roundUp(width / this.pixelsPerKm / 12);
    const bar = `M16 ${height - 20}v5h${px(km * this.pixelsPerKm)}v-5`;
    return `<svg width="${width}" height="${height}"><rect width="${width}" height="${height}" fill="#f3f6f9"/>
      <path d="${await this.#land(coastline)}" fill="#ddd6c4" stroke="#a39a82" stroke-width="0.7" fill-rule="evenodd"/>
      ${parts.join('')}
      <path d="${bar}" fill="none" stroke="white" stroke-width="4"/><path d="${bar}" fill="none" stroke="#1c2733" stroke-width="1.5"/>
      ${label(20, height - 23, formatDistanceKm(km), HALO)}
    </svg><rect width="${width}" height="${height}" fill="none" stroke="#1c2733"/>${meridians.join('')}${parallels.join('')}`;
  }

  async #land(coastline: Scenario['coastline']): Promise<string> {
    if (coastline === 'off') return '';
    const { west, east, south, north } = this.#bounds;
    const [columns, rows] = [this.width, this.height].map((side) => Math.ceil(side / COAST_STEP));
    const axis = (from: number, to: number, length: number): Float64Array =>
      Float64Array.from({ length }, (_, i) => from + ((to - from) * (i + 0.5)) / length);
    const [lon, lat] = [axis(west, east, columns), axis(south, north, rows)];
    const land = await maskLandCells(
      { rows, columns, lon, lat, curvilinear: false, wraps: false },
      coastline,
    );
    const { coordinates } = contours().size([columns, rows]).contour(Array.from(land), 0.5);
    const onEarth = ([x, y]: number[]): Position => [
      west + ((east - west) * x) / columns,
      south + ((north - south) * y) / rows,
    ];
    return coordinates
      .flat()
      .map((ring) => `${this.line(ring.map(onEarth))}Z`)
      .join('');
  }
}

/** The ship's track as SVG path data, which does not cross its breaks. */
export const traceShipTrack = (frame: MapFrame, track: Fixes): string =>
  splitTrackAtGaps(track)
    .map((part) => frame.line(clipTrack(part, -Infinity, Infinity)))
    .join('');

export const SHIP_STYLE = 'fill="none" stroke="#7d8996" stroke-width="1"';
const DRIFTER = '#c2187a';
export const DRIFTER_STYLE = `fill="none" stroke="${DRIFTER}" stroke-width="1.6"`;

/** A real drifter's way between two times, with its id at its end, which is hollow if it fell silent. */
export function drawDrifter(
  frame: MapFrame,
  drifter: SurveyView['drifters'][number],
  [from, to] = [drifter.time[0], drifter.time[drifter.time.length - 1]],
): string {
  const way = clipTrack(drifter, from, to);
  if (way.length === 0) return '';
  const [fill, edge] = locateOnTrack(drifter, to) ? [DRIFTER, 'white'] : ['white', DRIFTER];
  const end = placed(
    ...frame.at(way[way.length - 1]),
    `<circle r="3.5" fill="${fill}" stroke="${edge}"/>`,
    label(6, -5, drifter.id, `fill="${DRIFTER}" ${HALO}`),
  );
  return `<path d="${frame.line(way)}" ${DRIFTER_STYLE}/>${end}`;
}
