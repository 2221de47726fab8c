import type { Grid } from '../geo/grid.ts';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';

export const EARTH_RADIUS = 1000 * EARTH_RADIUS_KM;
export const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS_PER_DEGREE;

export type Pair = [number, number];
type Vector = [number, number, number];

/**
 * Particles move in these coordinates. The axes are orthogonal everywhere and the scale factors are
 * exact, so dx/dt = u / hx and dy/dt = v / hy hold without approximation.
 */
export interface MapProjection {
  project(lon: number, lat: number): Pair;
  unproject(x: number, y: number): Pair;
  /** Returns the scale factors hx and hy. */
  metresPerUnit(x: number, y: number): Pair;
  /** Returns the projected unit vector that points east. */
  east(lon: number, lat: number): Pair;
}

/** A rectilinear grid keeps its degrees. Any other needs a projection that can cross the poles. */
export const chooseProjection = (grid: Grid): MapProjection =>
  grid.curvilinear
    ? createStereographic(computeCentroid(grid))
    : createLonLatProjection((grid.lon[0] + grid.lon[grid.columns - 1]) / 2);

function createLonLatProjection(middle: number): MapProjection {
  return {
    project: (lon, lat) => [unwrapLon(lon, middle), lat],
    unproject: (x, y) => [x, y],
    metresPerUnit: (_, y) => [
      METRES_PER_DEGREE * Math.cos(y * RADIANS_PER_DEGREE),
      METRES_PER_DEGREE,
    ],
    east: () => [1, 0],
  };
}

/**
 * Creates the oblique stereographic projection, in metres at its centre, where x points east. Its
 * scale factor is h = 1 / (1 + (x² + y²) / 4R²) along both axes.
 */
export function createStereographic([centreLon, centreLat]: Pair): MapProjection {
  const [xAxis, yAxis, centre] = computeLocalAxes(centreLon, centreLat);
  const diameter = 2 * EARTH_RADIUS;
  const scaleFactor = (x: number, y: number): number => 1 / (1 + (x * x + y * y) / diameter ** 2);
  return {
    project(lon, lat) {
      const [, , up] = computeLocalAxes(lon, lat);
      const scale = diameter / (1 + dot(up, centre));
      return [scale * dot(up, xAxis), scale * dot(up, yAxis)];
    },
    unproject(x, y) {
      const factor = scaleFactor(x, y);
      const along = (i: number): number =>
        (factor * (x * xAxis[i] + y * yAxis[i])) / EARTH_RADIUS + (2 * factor - 1) * centre[i];
      return toLonLat([along(0), along(1), along(2)]);
    },
    metresPerUnit: (x, y) => [scaleFactor(x, y), scaleFactor(x, y)],
    east(lon, lat) {
      const [east, , up] = computeLocalAxes(lon, lat);
      const tilt = dot(east, centre) / (1 + dot(up, centre));
      return [dot(east, xAxis) - tilt * dot(up, xAxis), dot(east, yAxis) - tilt * dot(up, yAxis)];
    },
  };
}

/** Projects some positions, as x, y, x, y, … */
export function projectPositions(
  projection: MapProjection,
  { lon, lat }: Pick<Grid, 'lon' | 'lat'>,
): Float64Array {
  const positions = new Float64Array(2 * lon.length);
  for (let i = 0; i < lon.length; i++) positions.set(projection.project(lon[i], lat[i]), 2 * i);
  return positions;
}

/** Averages an even sample of some positions as vectors on the sphere. */
export function computeCentroid({ lon, lat }: Pick<Grid, 'lon' | 'lat'>): Pair {
  const SAMPLES = 1009;
  const sum: Vector = [0, 0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const at = Math.floor((sample * lon.length) / SAMPLES);
    computeLocalAxes(lon[at], lat[at])[2].forEach((value, i) => (sum[i] += value / SAMPLES));
  }
  // The antipode of the centre cannot be projected. For a global grid, that is made the south pole.
  return Math.hypot(...sum) < 0.3 ? [0, 90] : toLonLat(sum);
}

/** Returns the unit vectors that point east, north and up. */
function computeLocalAxes(lon: number, lat: number): [Vector, Vector, Vector] {
  const [cosLon, sinLon] = [Math.cos(lon * RADIANS_PER_DEGREE), Math.sin(lon * RADIANS_PER_DEGREE)];
  const [cosLat, sinLat] = [Math.cos(lat * RADIANS_PER_DEGREE), Math.sin(lat * RADIANS_PER_DEGREE)];
  return [
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}

const toLonLat = ([x, y, z]: Vector): Pair => [
  Math.atan2(y, x) / RADIANS_PER_DEGREE,
  Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
