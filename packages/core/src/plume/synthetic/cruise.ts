// This simulates a day at sea south of Martha's Vineyard: a ship's ADCP, the wind, and five
// drifters.
import { createEmptySurvey, type Survey, type Wind } from '../../adcp/survey.ts';
import type { PlumeOptions } from '../../contracts/plume-options.ts';
import { MS_PER_HOUR, MS_PER_MINUTE } from '../../contracts/time.ts';
import { KM_PER_DEGREE } from '../../geo/sphere.ts';
import { Random } from '../../numerics/random.ts';
import type { Pair } from '../../trace/map-projection.ts';
import { Turbulence } from '../../trace/turbulence.ts';
import { kmPerDegreeLon } from '../local-grid.ts';
import type { Fix, RealDrifter } from '../tracks.ts';
import { createShelfFlow, type Flow } from './flow.ts';

const CENTRE = { lon: -70.6, lat: 41.05 };
export const LAST_PING = Date.UTC(2018, 7, 15, 12);
const [SURVEY_HOURS, ENSEMBLE_MINUTES] = [26, 3];
const [BINS, FIRST_BIN, BIN_METRES, BOTTOM] = [16, 3, 2, 40];
/** Each bin has the first noise in m/s. The ship's velocity, which all bins share, has the second. */
const [BIN_NOISE, SHIP_NOISE] = [0.03, 0.015];
/** The drifters are deployed these minutes before the last ping, and report for hours after it. */
const [DEPLOYED, DRIFT_HOURS] = [{ A: 30, B: 60, C: 45, D: 15, E: 0 }, 12];
const [STEP_MINUTES, FIX_MINUTES, FIX_METRES] = [1, 5, 8];
/** The turbulence stands for the eddies that are too small for the survey to see. */
const TURBULENCE = { diffusivity: 1, memoryHours: 0.25 };

type DriftOptions = Pick<PlumeOptions, 'depth' | 'layerBottom' | 'windage'>;

const hoursSinceLastPing = (time: number): number => (time - LAST_PING) / MS_PER_HOUR;

const convertKmToDegrees = (x: number, y: number): Omit<Fix, 'time'> => ({
  lon: CENTRE.lon + x / kmPerDegreeLon(CENTRE.lat),
  lat: CENTRE.lat + y / KM_PER_DEGREE,
});

/** Returns the ship's position in km on a rosette, whose petals cross in the middle. */
const sailRosette = (hours: number): Pair => {
  const reach = 5 * Math.sin(1.3 * (hours + 0.5));
  return [reach * Math.cos(0.55 * hours), reach * Math.sin(0.55 * hours)];
};

export class SyntheticCruise {
  readonly #seed: number;
  readonly #flow: Flow;

  constructor(seed = 0, flow = createShelfFlow(seed)) {
    this.#seed = seed;
    this.#flow = flow;
  }

  /** The wind is a south-westerly with a daily sea breeze. */
  readonly wind: Wind = (_lon, lat, time) => {
    const breeze = Math.sin((2 * Math.PI * hoursSinceLastPing(time)) / 24);
    return [4 + breeze, 3 + 2.5 * breeze + 2 * (lat - CENTRE.lat)];
  };

  sampleCurrent({ lon, lat, time }: Fix, depth: number): Pair {
    const [x, y] = [
      (lon - CENTRE.lon) * kmPerDegreeLon(CENTRE.lat),
      (lat - CENTRE.lat) * KM_PER_DEGREE,
    ];
    return this.#flow(x, y, hoursSinceLastPing(time), depth);
  }

  locateShip(time: number): Fix {
    return { time, ...convertKmToDegrees(...sailRosette(hoursSinceLastPing(time))) };
  }

  survey(hours = SURVEY_HOURS, minutes = ENSEMBLE_MINUTES): Survey {
    const count = Math.round((60 * hours) / minutes) + 1;
    const survey = createEmptySurvey(count, BINS);
    const random = new Random(this.#seed + 1);
    for (let i = 0; i < count; i++) {
      const fix = this.locateShip(LAST_PING - (count - 1 - i) * minutes * MS_PER_MINUTE);
      const [before, after] = [-0.5, 0.5].map((second) =>
        sailRosette(hoursSinceLastPing(fix.time + 1000 * second)),
      );
      const ship = [0, 1].map((axis) => 1000 * (after[axis] - before[axis]));
      const [bottomU, bottomV] = ship.map((speed) => speed + SHIP_NOISE * random.normal());
      const bottom = { bottomU, bottomV, bottomDepth: BOTTOM };
      const columns = { ...fix, ensemble: i + 1, toMiddle: 0, ...bottom };
      for (const [name, value] of Object.entries(columns))
        survey[name as keyof typeof columns][i] = value;
      for (let bin = 0, at = i * BINS; bin < BINS; bin++, at++) {
        const [u, v] = this.sampleCurrent(fix, (survey.depth[at] = FIRST_BIN + BIN_METRES * bin));
        survey.u[at] = u - ship[0] + BIN_NOISE * random.normal();
        survey.v[at] = v - ship[1] + BIN_NOISE * random.normal();
        survey.errorVelocity[at] = BIN_NOISE * random.normal();
        survey.percentGood[at] = 100;
      }
    }
    return survey;
  }

  /** Integrates a true path by the midpoint rule each minute. Each `id` has its own turbulence. */
  drift(
    start: Fix,
    end: number,
    { depth, layerBottom = depth, windage = 0 }: DriftOptions,
    id: number,
  ): Fix[] {
    const turbulence = new Turbulence({ ...TURBULENCE, seed: 2 ** 31 + this.#seed });
    const eddy = Float64Array.from(turbulence.firstVelocity(id));
    const computeVelocity = (fix: Fix): number[] => {
      const wind = this.wind(fix.lon, fix.lat, fix.time);
      const current = this.sampleCurrent(fix, Math.min(BOTTOM, (depth + layerBottom) / 2));
      return current.map((speed, axis) => speed + (windage / 100) * wind[axis]);
    };
    const displaceFix = (
      { time, lon, lat }: Fix,
      seconds: number,
      [u, v]: number[],
      [x, y] = [0, 0],
    ): Fix => ({
      time: time + 1000 * seconds,
      lon: lon + (u * seconds + x) / 1000 / kmPerDegreeLon(lat),
      lat: lat + (v * seconds + y) / 1000 / KM_PER_DEGREE,
    });
    const path = [start];
    for (let fix = start; fix.time < end; path.push(fix)) {
      const seconds = Math.min(60 * STEP_MINUTES, (end - fix.time) / 1000);
      const walk = turbulence.displace(id, fix.time - start.time, seconds, eddy);
      fix = displaceFix(
        fix,
        seconds,
        computeVelocity(displaceFix(fix, seconds / 2, computeVelocity(fix))),
        walk,
      );
    }
    return path;
  }

  /** Returns the drifters as their GPS reports them, at the depth and with the windage asked for. */
  drifters(options: DriftOptions): RealDrifter[] {
    const random = new Random(this.#seed + 2);
    const drawFixError = (): number => (FIX_METRES / 1000) * random.normal();
    return Object.entries(DEPLOYED).map(([id, minutes], index) => {
      const start = this.locateShip(LAST_PING - minutes * MS_PER_MINUTE);
      const path = this.drift(start, LAST_PING + DRIFT_HOURS * MS_PER_HOUR, options, index);
      const fixes = path.filter((_, i) => i % (FIX_MINUTES / STEP_MINUTES) === 0);
      return {
        id,
        breaks: [],
        time: Float64Array.from(fixes, ({ time }) => time),
        lon: Float64Array.from(fixes, ({ lon, lat }) => lon + drawFixError() / kmPerDegreeLon(lat)),
        lat: Float64Array.from(fixes, ({ lat }) => lat + drawFixError() / KM_PER_DEGREE),
      };
    });
  }
}
