import { cellCount, cellLat, cellLon, type Grid } from '../../packages/core/src/geo/grid.ts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../packages/core/src/geo/sphere.ts';
import { Random } from '../../packages/core/src/numerics/random.ts';
import { computeCurrent, type Place } from './currents.ts';

export type RadarMap = Record<'u' | 'v' | 'dopx' | 'dopy', Float32Array>;

/** These imaginary stations stand on real headlands and beaches. Two are down for some hours. */
const STATIONS = [
  { lon: -122.33, lat: 37.11, down: [50, 55] },
  { lon: -122.06, lat: 36.95, down: [] },
  { lon: -121.94, lat: 36.63, down: [20, 26] },
  { lon: -121.9, lat: 36.31, down: [] },
];
const RANGE_KM = 66;
/** One radar's reading has this error, in m/s. */
const RADIAL_NOISE = 0.012;
/** Where the beams cross at a worse angle, a provider drops the cell. */
const MAX_DOP = 3.2;
/** Currents fade over about this distance from the shore. */
const SHORE_KM = 7;

/** Simulates the stations' hourly maps of the current. A cell needs two stations. */
export function simulateRadarMaps(grid: Grid, land: Uint8Array, hours: number): RadarMap[] {
  const random = new Random(2024);
  const [lon0, lat0] = [grid.lon[grid.columns >> 1], grid.lat[grid.rows >> 1]];
  const toKilometres = (lon: number, lat: number): Place => [
    (lon - lon0) * KM_PER_DEGREE * Math.cos(lat0 * RADIANS_PER_DEGREE),
    (lat - lat0) * KM_PER_DEGREE,
  ];
  const places = Array.from(land, (_, cell) =>
    toKilometres(cellLon(grid, cell), cellLat(grid, cell)),
  );
  const coastalTaper = createCoastalTaper(places.filter((_, cell) => land[cell]));

  return Array.from({ length: hours }, (_, hour) => {
    const stations = STATIONS.filter(({ down }) => !(hour >= down[0] && hour < down[1])).map(
      ({ lon, lat }, i) => ({
        place: toKilometres(lon, lat),
        // The range shrinks at night, and differs with the bearing.
        reach: RANGE_KM * (1 + 0.1 * Math.sin((2 * Math.PI * hour) / 24 + i)),
        ripple: 2 * Math.PI * random.uniform(),
      }),
    );
    const patches = placeInterference(hour);
    const blank = (): Float32Array => new Float32Array(cellCount(grid)).fill(NaN);
    const map = { u: blank(), v: blank(), dopx: blank(), dopy: blank() };

    places.forEach(([x, y], cell) => {
      if (land[cell] || coastalTaper([x, y]) < 0.1 || random.uniform() < 0.015) return;
      if (patches.some(([px, py, radius]) => Math.hypot(x - px, 0.8 * (y - py)) < radius)) return;
      // These sums form the normal equations of the least-squares fit to the radial readings.
      let [xx, xy, yy] = [0, 0, 0];
      for (const { place, reach, ripple } of stations) {
        const bearing = Math.atan2(y - place[1], x - place[0]);
        const limit = reach * (1 + 0.05 * Math.sin(9 * bearing + ripple));
        if (Math.hypot(x - place[0], y - place[1]) > limit) continue;
        xx += Math.cos(bearing) ** 2;
        xy += Math.cos(bearing) * Math.sin(bearing);
        yy += Math.sin(bearing) ** 2;
      }
      const [dopx, dopy] = [yy, xx].map((sum) => Math.sqrt(sum / (xx * yy - xy ** 2)));
      if (!(Math.hypot(dopx, dopy) < MAX_DOP)) return;
      const [east, north] = computeCurrent([x, y], hour, coastalTaper);
      map.u[cell] = east + RADIAL_NOISE * dopx * random.normal();
      map.v[cell] = north + RADIAL_NOISE * dopy * random.normal();
      [map.dopx[cell], map.dopy[cell]] = [dopx, dopy];
    });
    return map;
  });
}

/** Returns the centre and radius in km of patches of interference that wander, swell and vanish. */
const placeInterference = (hour: number): [x: number, y: number, radius: number][] =>
  [0, 1, 2, 3].map((k) => [
    8 + 17 * Math.cos(1.7 * k + hour / 13),
    -4 + 24 * Math.sin(1.7 * k + hour / 17),
    3 + 3.5 * Math.cos(hour / (3 + k) + 0.5 * k),
  ]);

/** The taper is smooth, since it sums over all the land and does not pick the nearest cell. */
function createCoastalTaper(land: Place[]): (place: Place) => number {
  const known = new Map<string, number>();
  return ([x, y]) => {
    const key = `${x},${y}`;
    const nearness =
      known.get(key) ??
      land.reduce(
        (sum, [lx, ly]) => sum + Math.exp(-((Math.hypot(x - lx, y - ly) / SHORE_KM) ** 2)),
        0,
      );
    known.set(key, nearness);
    return Math.exp(-nearness / 8);
  };
}
