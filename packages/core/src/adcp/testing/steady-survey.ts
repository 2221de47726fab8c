import { simulateCruise, START } from './cruise.ts';
import { pd0 } from './pd0.ts';

const HOUR = 3_600_000;

/** Simulates six hours of an eastward current of 0.5 m/s near 30°W 40°N, with 2 cm/s of noise. */
export const steadySurvey = () =>
  pd0(
    simulateCruise({
      count: 72,
      current: (_, time) => [0.5 + 0.02 * Math.sin(time), 0.02 * Math.cos(1.7 * time)],
    }),
  );

/** Returns the longitude to which that current carries a particle from 30°W in some hours. */
export const predictLongitude = (hours: number) =>
  -30 + (1800 * hours) / (111_195 * Math.cos((40 * Math.PI) / 180));

/** Makes a table with a time and further cells for each of twelve hours from the first ping. */
export const makeHourlyTable = (headings: string, cells: (hours: number) => string) =>
  Array.from(
    { length: 12 },
    (_, hours) => `${new Date(START + HOUR * hours).toISOString()},${cells(hours)}\n`,
  ).reduce((table, row) => table + row, `time,${headings}\n`);

/** At a windage of 5%, this wind doubles the current. */
export const WEST_WIND = makeHourlyTable('u (m/s),v (m/s)', () => '10,0');

/** Makes the table of a drifter that follows the current along a parallel. */
export const makeDrifterTable = (lat: number) =>
  makeHourlyTable('lon,lat', (hours) => `${predictLongitude(hours - 3)},${lat}`);

/** These options need no fit and few maps, so they are quick. */
export const QUICK_PLUME = {
  covariance: 'fixed',
  lengthKm: 5,
  durationHours: 3,
  noiseRatio: 1,
  members: 50,
  land: 'off',
  mapHours: 0,
  start: '2024-06-02T01:00',
  hours: 2,
};
