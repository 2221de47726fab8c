import { describe, expect, it } from 'vitest';
import { KM_PER_DEGREE } from '../geo/sphere.ts';
import { fromRows } from '../numerics/matrix.ts';
import { runKalmanFilter } from './kalman.ts';
import type { CurrentModel } from './reconstruction.ts';
import type { Sample } from './samples.ts';
import { HOUR, predictInProcess } from './testing/twin.ts';
import type { RealDrifter } from './tracks.ts';

const observe = (u: number, v: number, noise: number): Sample => ({
  point: [0, 0, 0],
  u,
  v,
  noise,
});
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 12));

describe('the filter', () => {
  const makeState = () => ({
    mean: fromRows(
      [
        [0, 0],
        [1, 1],
      ],
      2,
    ),
    covariance: fromRows(
      [
        [2, 1],
        [1, 2],
      ],
      2,
    ),
  });

  it('gives P (P + R)⁻¹ of the innovations, with errors of their own for each leg', () => {
    // P + R is [[3, 1], [1, 4]], so the gain is [[7, 1], [2, 5]] / 11.
    const state = makeState();
    const { consistency } = runKalmanFilter(state, [observe(1, 1, 1), observe(2, 0, 2)], [1, 1, 0]);
    expect([...state.mean.data]).toEqual(near([9 / 11, 12 / 11, 1 - 1 / 11, 1 - 5 / 11]));
    expect([...state.covariance.data]).toEqual(near([7 / 11, 2 / 11, 2 / 11, 10 / 11]));
    expect(consistency).toBeCloseTo((12 / 11 + 3 / 11) / 4, 12);
  });

  it('refuses a leg beyond five standard deviations, by the scatter’s own ellipse', () => {
    const countRefused = (u: number, v: number) =>
      runKalmanFilter(makeState(), [observe(u, 1 + v, 2)], [1, 1, 0.9]).refused.length;
    // Along the ellipse the limit is √(25 · 4 · 1.9 / 2) each way, and across it √(25 · 4 · 0.1 / 2).
    expect([countRefused(9.7, 9.7), countRefused(9.8, 9.8)]).toEqual([0, 1]);
    expect([countRefused(2.2, -2.2), countRefused(2.3, -2.3)]).toEqual([0, 1]);
  });
});

describe('a virtual drifter, in a current that is uniform and steady but not well known', () => {
  const NOW = Date.UTC(2020, 0, 1);
  // Four measurements of rest, each to 0.2 m/s, leave 0.1 m/s.
  const [PRIOR, FIX_ERROR, SPEED] = [0.1 ** 2, 100, 0.2];
  const current: CurrentModel = {
    origin: { centre: [0, 0], time: NOW },
    mean: { axes: [], monomials: [[]], tides: [] },
    terms: [{ type: 'Matern32', weight: 1e-9, length: 6, duration: 3 }],
    componentCovariance: [1, 1, 0],
    samples: [-3, -2, -1, 0].map((t) => ({ point: [0, 0, t], u: 0, v: 0, noise: 0.2 ** 2 })),
    drifterVelocities: [],
  };
  const zeros = new Float64Array(2);
  const time = Float64Array.of(NOW - HOUR, NOW);
  const currents = { time, lon: zeros, lat: zeros, u: zeros, v: zeros, noise: zeros };
  /** Makes a drifter that has a fix each half hour, for two hours. */
  const drifter = (id: string, speed = SPEED): RealDrifter => {
    const hours = Float64Array.of(0, 0.5, 1, 1.5, 2);
    const lon = hours.map((t) => (3.6 * speed * t) / KM_PER_DEGREE);
    return { id, breaks: [], time: hours.map((t) => NOW + t * HOUR), lon, lat: hours.map(() => 0) };
  };
  const run = (drifters: RealDrifter[], given: object = {}) =>
    predictInProcess({ currents, drifters, readWindOver: () => () => [10, 0] }, current, {
      ...{ points: '0,0.01', hours: 3, every: 60, model: 'deterministic', diffusivity: 0 },
      ...{ assimilate: true, fixError: FIX_ERROR, ...given },
    });
  const computeBayesUpdate = (legs: number, speed = SPEED) => {
    const noise = (2 * FIX_ERROR ** 2) / 1800 ** 2;
    const variance = 1 / (1 / PRIOR + legs / noise);
    return { km: (10.8 * speed * variance * legs) / noise, deviation: 10.8 * Math.sqrt(variance) };
  };

  it('is moved and narrowed by a real one as Bayes says', async () => {
    const { estimates, assimilation } = await run([drifter('a')]);
    const { km, deviation } = computeBayesUpdate(4);
    expect(estimates[0][3]!.lon * KM_PER_DEGREE).toBeCloseTo(km, 4);
    expect([estimates[0][3]!.eastKm, estimates[0][3]!.northKm]).toEqual(
      Array(2).fill(expect.closeTo(deviation, 4)),
    );
    expect(assimilation).toMatchObject({ drifters: 1, legs: 4, refused: 0 });
    expect(assimilation!.corrections[0]).toEqual({
      shiftKm: expect.closeTo(km, 4),
      errorBeforeKm: expect.closeTo(Math.SQRT2 * computeBayesUpdate(0).deviation, 4),
      errorAfterKm: expect.closeTo(Math.SQRT2 * deviation, 4),
    });
  });

  it('has its members corrected alike', async () => {
    const { estimates } = await run([drifter('a')], { model: 'stochastic', members: 300 });
    const [{ lon, eastKm, northKm }, { km, deviation }] = [estimates[0][3]!, computeBayesUpdate(4)];
    expect(Math.abs(lon * KM_PER_DEGREE - km)).toBeLessThan(0.25 * deviation);
    expect(Math.abs(Math.hypot(eastKm, northKm) / Math.SQRT2 / deviation - 1)).toBeLessThan(0.1);
  });

  it('takes the windage off the real one before it adds its own', async () => {
    const { estimates } = await run([drifter('a')], { windage: 1.5 });
    expect(estimates[0][3]!.lon * KM_PER_DEGREE).toBeCloseTo(
      10.8 * 0.15 + computeBayesUpdate(4, 0.05).km,
      4,
    );
  });

  it('learns nothing from fixes that are withheld, or from its own future', async () => {
    const until = await run([drifter('a')], { assimilateUntil: '2020-01-01T01:10' });
    expect(until.estimates[0][3]!.eastKm).toBeCloseTo(computeBayesUpdate(2).deviation, 4);
    const given = { points: undefined, fromDrifter: 'a', start: '2020-01-01T00:30', hours: 1 };
    const own = await run([drifter('a')], given);
    expect(own.assimilation!.legs).toBe(1);
    expect(own.estimates[0][1]!.missKm).toBeCloseTo(3.6 * SPEED - computeBayesUpdate(1).km / 3, 4);
  });

  it('is not misled by one that is aboard a ship, and says when there is none to take', async () => {
    const { estimates, warnings } = await run([drifter('a'), drifter('b', 4)]);
    expect(estimates[0][3]!.lon * KM_PER_DEGREE).toBeCloseTo(computeBayesUpdate(4).km, 4);
    expect(warnings).toEqual([expect.stringMatching(/refused 4 of 8 legs .* of b\./)]);
    expect(await run([])).toMatchObject({
      assimilation: null,
      warnings: [expect.stringContaining('Nothing is assimilated')],
    });
  });
});
