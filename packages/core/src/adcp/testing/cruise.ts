import type { EnsembleSpec } from './pd0.ts';

interface Cruise {
  count: number;
  /** Gives the current east and north in m/s, at a depth in metres and a time. */
  current?: (depth: number, time: number, lon: number, lat: number) => number[];
  start?: number;
  stepSeconds?: number;
  centre?: [lon: number, lat: number];
  bins?: number;
}

export const START = Date.UTC(2024, 5, 1, 22);
export const SHEAR = (depth: number) => [0.5 - 0.01 * depth, -0.2 + 0.005 * depth];

/** Simulates a ship that steams an 8 km figure of eight every two hours, over 100 m of water. */
export function simulateCruise(settings: Cruise): EnsembleSpec[] {
  const { count, current = SHEAR, start = START, stepSeconds = 300, bins = 10 } = settings;
  const [centreLon, centreLat] = settings.centre ?? [-30, 40];
  const locateShip = (time: number) => {
    const phase = (2 * Math.PI * time) / 7_200_000;
    const [x, y] = [4000 * Math.sin(phase), 2000 * Math.sin(2 * phase)];
    const lon = centreLon + x / 111_195 / Math.cos((centreLat * Math.PI) / 180);
    return { time, x, y, lon, lat: centreLat + y / 111_195 };
  };
  return Array.from({ length: count }, (_, i) => {
    const [first, middle, last] = [0, 0.5, 1].map((share) =>
      locateShip(start + 1000 * stepSeconds * (i + share)),
    );
    const ship = [(last.x - first.x) / stepSeconds, (last.y - first.y) / stepSeconds];
    return {
      number: i + 1,
      time: first.time,
      water: Array.from({ length: bins }, (_, bin) => {
        const [u, v] = current(8 + 4 * bin, middle.time, middle.lon, middle.lat);
        return [u - ship[0], v - ship[1], 0];
      }),
      bottom: { range: 98, ship },
      vmdas: { first, last, ship },
    };
  });
}
