import Delaunator from 'delaunator';
import { SeamendError } from '../../contracts/errors.ts';
import type { Positions } from '../../formats/tables/position-columns.ts';
import { RADIANS_PER_DEGREE, unwrapLon } from '../../geo/sphere.ts';
import { sum } from '../../numerics/statistics.ts';

/** A point counts as on an edge if it is outside by less than this share of the triangle's height. */
const EDGE_TOLERANCE = 1e-9;

/** Interpolates linearly over the Delaunay triangles of some points, and gives NaN outside their hull. */
export function triangulateDepths(
  name: string,
  points: Positions,
  values: Float64Array,
): (positions: Positions) => Float64Array {
  const known = Uint32Array.from(values.keys()).filter(
    (i) => !Number.isNaN(points.lon[i] + values[i]) && Math.abs(points.lat[i]) <= 90,
  );
  if (2 * points.lat.filter((lat) => Math.abs(lat) > 90).length > values.length) {
    throw new SeamendError(
      'unsupported-input',
      `The positions of ${name} are not in degrees, or its columns are not longitude, latitude and depth.`,
      { option: 'bathymetry' },
    );
  }
  const middle = known[known.length >> 1];
  const cosLat = Math.cos(points.lat[middle] * RADIANS_PER_DEGREE);
  const projectEast = (lon: number): number =>
    (unwrapLon(lon, points.lon[middle]) - points.lon[middle]) * cosLat;
  const xy = new Float64Array(2 * known.length).map((_, k) =>
    k % 2 ? points.lat[known[k >> 1]] : projectEast(points.lon[known[k >> 1]]),
  );
  const { triangles, halfedges } = new Delaunator(xy);
  if (triangles.length === 0) {
    throw new SeamendError(
      'no-data',
      `${name} needs depths at three or more points that are not in one line.`,
      { option: 'bathymetry' },
    );
  }

  /** Returns twice the area between an edge and a point. It is positive on the triangle's side. */
  const measureArea = (edge: number, x: number, y: number): number => {
    const [a, b] = [2 * triangles[edge], 2 * triangles[edge % 3 === 2 ? edge - 2 : edge + 1]];
    return (xy[b + 1] - xy[a + 1]) * (x - xy[a]) - (xy[b] - xy[a]) * (y - xy[a + 1]);
  };
  let start = 0;
  /** Walks from the last triangle towards the point, which along a track takes one step or none. */
  const interpolate = (x: number, y: number): number => {
    for (let steps = 0; steps < triangles.length; steps++) {
      const areas = [
        measureArea(start, x, y),
        measureArea(start + 1, x, y),
        measureArea(start + 2, x, y),
      ];
      const whole = areas[0] + areas[1] + areas[2];
      const least = Math.min(...areas);
      if (whole > 0 && least >= -EDGE_TOLERANCE * whole) {
        const corners = [2, 0, 1].map((corner) => values[known[triangles[start + corner]]]);
        return sum(areas.map((area, side) => area * corners[side])) / whole;
      }
      const beyond = halfedges[start + areas.indexOf(least)];
      if (beyond < 0) break;
      start = beyond - (beyond % 3);
    }
    return NaN;
  };
  return ({ lon, lat }) => lon.map((each, i) => interpolate(projectEast(each), lat[i]));
}
