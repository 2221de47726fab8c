import { DRIFTER_SAMPLES } from '../../packages/core/src/contracts/drifter-transfer.ts';
import { cellLat, cellLon, type Grid } from '../../packages/core/src/geo/grid.ts';
import {
  distanceKm,
  KM_PER_DEGREE,
  RADIANS_PER_DEGREE,
} from '../../packages/core/src/geo/sphere.ts';
import { Random } from '../../packages/core/src/numerics/random.ts';
import type { RadarMap } from './radar.ts';

type Position = [lon: number, lat: number];
type Fix = [hour: number, ...Position];

const START = Date.UTC(2024, 5, 1);
const STEP_HOURS = 1 / 6;
const GPS_NOISE_DEGREES = 4e-5;
const SHIP_KM_PER_HOUR = 15;
const HARBOUR: Position = [-121.83, 36.8];

/** Simulates the Drifters tab's CSV files: tracks with every kind of fault, a sea floor and a tide. */
export function simulateDrifterFiles(
  grid: Grid,
  land: Uint8Array,
  maps: RadarMap[],
): Record<string, string> {
  const random = new Random(2018);
  const cells = Array.from(land, (_, cell): Position => [cellLon(grid, cell), cellLat(grid, cell)]);
  const findCell = ([lon, lat]: Position): number =>
    grid.columns * Math.round((lat - grid.lat[0]) / (grid.lat[1] - grid.lat[0])) +
    Math.round((lon - grid.lon[0]) / (grid.lon[1] - grid.lon[0]));

  /** Drifts with the last current that the radars saw and a westerly wind, until land stops it. */
  const drift = ([start, ...place]: Fix, hours: number, windage: number): Fix[] => {
    let [u, v] = [0, 0];
    return Array.from({ length: hours / STEP_HOURS }, (_, step): Fix => {
      const hour = start + (step + 1) * STEP_HOURS;
      const [map, cell] = [maps[Math.round(hour)], findCell(place)];
      const gain = Number.isFinite(map.u[cell]) ? 0.3 : 0;
      if (gain) [u, v] = [u + gain * (map.u[cell] - u), v + gain * (map.v[cell] - v)];
      const degrees = land[cell] ? 0 : (3.6 * STEP_HOURS) / KM_PER_DEGREE;
      place[0] += ((u + windage) * degrees) / Math.cos(place[1] * RADIANS_PER_DEGREE);
      place[1] += v * degrees;
      return [hour, ...place];
    });
  };

  const outward = sail([0, ...HARBOUR], [-122.17, 36.72]);
  const adrift = drift(outward[outward.length - 1], 62, 0.01);
  const recovered = [...outward, ...adrift, ...sail(adrift[adrift.length - 1], HARBOUR)];
  const tracks = {
    recovered: addFaults(recovered),
    stranded: drift([4, -122.03, 36.83], 60, 0.14),
  };
  const fixes = Object.entries(tracks).flatMap(([id, track]) =>
    track.map(([hour, ...place]) => [
      id,
      formatHour(hour),
      ...place.map((degrees) => (degrees + GPS_NOISE_DEGREES * random.normal()).toFixed(5)),
    ]),
  );

  const shore = cells.filter((_, cell) => land[cell]);
  const depths = cells.map((place) => {
    const km = Math.min(...shore.map((other) => distanceKm(...place, ...other)));
    return [...place, (km === 0 ? -2 : 6 * km + 1.2 * km ** 2).toFixed(1)];
  });
  // The levels start a day early, so that every fix has a high water before it.
  const levels = Array.from({ length: 2 * (24 + maps.length) }, (_, i) => {
    const half = i - 2 * 24;
    const wave = (hours: number): number => Math.cos((Math.PI * half) / hours);
    return [formatHour(half / 2), (0.55 * wave(12.42) + 0.3 * wave(23.93)).toFixed(3)];
  });
  return {
    [DRIFTER_SAMPLES.tracks]: formatCsv('id,time,lon,lat', fixes),
    [DRIFTER_SAMPLES.bathymetry]: formatCsv('lon,lat,depth (m)', depths),
    [DRIFTER_SAMPLES.tide]: formatCsv('time,sea level (m)', levels),
  };
}

function sail([hour, lon, lat]: Fix, to: Position): Fix[] {
  const steps = Math.ceil(distanceKm(lon, lat, ...to) / SHIP_KM_PER_HOUR / STEP_HOURS);
  return Array.from({ length: steps }, (_, step) => {
    const share = (step + 1) / steps;
    return [
      hour + (step + 1) * STEP_HOURS,
      lon + share * (to[0] - lon),
      lat + share * (to[1] - lat),
    ];
  });
}

/** Adds three spikes, messages that came twice or late, and a silence of nine hours. */
function addFaults(fixes: Fix[]): Fix[] {
  const SPIKES: Partial<Record<number, Position>> = {
    70: [0.05, 0.04],
    151: [-0.07, 0.02],
    320: [0.02, -0.06],
  };
  return fixes.flatMap(([hour, lon, lat], i): Fix[] => {
    const [east, north] = SPIKES[i] ?? [0, 0];
    const fix: Fix = [hour, lon + east, lat + north];
    if (i === 110 || (i >= 220 && i < 274)) return [];
    return i === 114 ? [fix, fixes[110]] : i % 90 === 45 ? [fix, fix] : [fix];
  });
}

const formatHour = (hour: number): string =>
  new Date(START + 1000 * Math.round(3600 * hour)).toISOString().replace('.000', '');

const formatCsv = (header: string, rows: (string | number)[][]): string =>
  ['# Synthetic: nothing here was measured.', header, ...rows.map(String), ''].join('\n');
