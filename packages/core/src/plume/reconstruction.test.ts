// These tests check the reconstructed field against closed forms and SciPy.
import { describe, expect, it } from 'vitest';
import { fromRows } from '../numerics/matrix.ts';
import { Random } from '../numerics/random.ts';
import { hasPython, python } from '../testing/environment.ts';
import { createStereographic } from '../trace/map-projection.ts';
import { fitCovariance } from './covariance-fit.ts';
import { computeCurrentMaps } from './current-maps.ts';
import { layOutGrid, projectCells } from './local-grid.ts';
import { prepareCurrents } from './observations.ts';
import { computePosterior, reconstruct } from './reconstruction.ts';
import { createProjection, type Point, type Sample } from './samples.ts';
import { formSuperobservations } from './superobservations.ts';
import { LAST_PING, SyntheticCruise } from './synthetic/cruise.ts';
import { HOUR, makePlumeOptions } from './testing/twin.ts';

const [M2, K1] = [12.4206012, 23.93447213].map((hours) => (2 * Math.PI) / hours);
const FIXED = { covariance: 'fixed', lengthKm: 2, durationHours: 1.5, noiseRatio: 0.1 };
const chart = createStereographic([5, 55]);
const weaving = (t: number) => [4 * Math.sin(1.3 * t), 3 * Math.sin(2.1 * t)];

async function reconstructWith(measured: Parameters<typeof reconstruct>[0], given: object) {
  const warnings: string[] = [];
  const found = await reconstruct(measured, [LAST_PING, LAST_PING], makePlumeOptions(given), {
    warn: (_, message) => void warnings.push(message),
    fit: fitCovariance,
  });
  return { ...found, warnings };
}

/**
 * Measures a flow along a track and reconstructs it. Points are in km, and hours from the last
 * ping.
 */
async function surveyFlow(
  flow: (...point: Point) => number[],
  given: object,
  { hours = 30, count = 90, noise = 0, track = weaving } = {},
) {
  const random = new Random(7);
  const rows = Array.from({ length: count }, (_, i) => {
    const t = hours * (i / (count - 1) - 1);
    const [x, y] = track(t);
    const measured = flow(x, y, t).map((value) => value + noise * random.normal());
    return [LAST_PING + t * HOUR, ...chart.unproject(1000 * x, 1000 * y), ...measured];
  });
  const [time, lon, lat, u, v] = [0, 1, 2, 3, 4].map((k) =>
    Float64Array.from(rows, (row) => row[k]),
  );
  const currents = { time, lon, lat, u, v, noise: new Float64Array(count) };
  const found = await reconstructWith({ currents, unsmoothed: currents }, given);
  const [field, project] = [
    computePosterior(found.current),
    createProjection(found.current.origin),
  ];
  const onPlane = ([x, y, t]: Point) =>
    project(...chart.unproject(1000 * x, 1000 * y), LAST_PING + t * HOUR);
  const at = (...point: Point) => {
    const points = fromRows([onPlane(point)], 3);
    const [u, v] = field.meanAt(points).data;
    return {
      u,
      v,
      error: Math.sqrt(found.current.componentCovariance[0] * field.covarianceAt(points).data[0]),
    };
  };
  const values = Object.fromEntries(found.fitted.map(({ name, value }) => [name, value]));
  return { ...found, at, onPlane, values };
}

const eddying = (x: number, y: number, t: number) => [
  0.3 * Math.cos(M2 * t) + 0.1 * Math.sin(x / 2 + t / 3),
  0.05 + 0.1 * Math.cos(y / 2 - t / 4),
];

describe('the mean', () => {
  const flow = (x: number, y: number, t: number) => [
    0.1 + 0.02 * x - 0.003 * x * y + 0.4 * Math.cos(M2 * t + 1) + 0.1 * Math.sin(K1 * t),
    -0.01 * y + 0.004 * x * x - 0.2 * Math.sin(M2 * t),
  ];

  it('holds a quadratic and two tides whole, and so forecasts them for days', async () => {
    const { at, current } = await surveyFlow(flow, { ...FIXED, degree: 2, tides: 'k1, M2' });
    expect(current.mean.tides).toEqual(['K1', 'M2']);
    for (const point of [
      [1, -2, -7],
      [-2.5, 1, 5],
      [2, 2, 100],
    ] as Point[]) {
      expect(at(...point).u).toBeCloseTo(flow(...point)[0], 5);
      expect(at(...point).v).toBeCloseTo(flow(...point)[1], 5);
    }
  });

  it('levels off beyond the survey', async () => {
    const { at } = await surveyFlow((x) => [0.05 * x, 0.01 * x], { ...FIXED, degree: 1 });
    expect(at(3, 0, 0).u).toBeCloseTo(0.15, 5);
    expect(at(300, 0, 0).u).toBeLessThan(2 * 0.05 * 4);
  });

  // By Rayleigh's criterion, K1 takes 25.8 hours to tell from M2, O1 328 from K1, and S2 354 from M2.
  it.each([
    [12, ''],
    [25, 'M2 M4'],
    [26, 'M2 K1 M4'],
    [340, 'M2 K1 O1 M4'],
    [360, 'M2 K1 S2 O1 M4'],
  ])('takes from %i hours the tides "%s"', async (hours, tides) => {
    const { current } = await surveyFlow(eddying, FIXED, { hours, count: 200 });
    expect(current.mean.tides.join(' ')).toBe(tides);
  });

  it('has no slope across a straight track, and none at all on station', async () => {
    const given = { ...FIXED, degree: 1 };
    const line = await surveyFlow(eddying, given, {
      track: (t) => [4 * Math.sin(1.5 * t), 2 * Math.sin(1.5 * t)],
    });
    expect(line.warnings).toEqual([expect.stringContaining('only 1 of the 2 slopes')]);
    const station = await surveyFlow(eddying, given, { track: () => [0, 0] });
    expect(station.warnings.join()).toMatch(/hardly moved.*only 0 of the 2 slopes/);
    expect(station.at(10, 0, 0).error).toBeGreaterThan(2 * station.at(0, 0, 0).error);
  });
});

const KRIGING = `
import json, sys, numpy as np
from scipy import special, optimize
X, Y, Z, order = map(np.array, json.loads(sys.argv[1]))
def k(a, b, length, duration):
    r = np.hypot(a[:, None, 0] - b[:, 0], a[:, None, 1] - b[:, 1]) / length
    s = np.maximum(np.sqrt(2 * order) * r, 1e-12)
    space = 2 ** (1 - order) / special.gamma(order) * s ** order * special.kv(order, s) if order else np.exp(-r * r / 2)
    return space * np.exp(-abs(a[:, None, 2] - b[:, 2]) / duration)
h = lambda a: np.c_[a[:, 0] ** 0, np.cos(${M2} * a[:, 2]), np.sin(${M2} * a[:, 2])]
n = len(X)
def solved(length, duration, noise):
    A = np.block([[k(X, X, length, duration) + noise * np.eye(n), h(X)], [h(X).T, np.zeros((3, 3))]])
    inverse = np.linalg.inv(A)
    return inverse, np.diag(Y @ inverse[:n, :n] @ Y.T) / (n - 3), np.linalg.slogdet(A)[1]
`;
const toArrays = (samples: readonly Sample[]) => [
  samples.map(({ point }) => point),
  [samples.map(({ u }) => u), samples.map(({ v }) => v)],
];

describe('the covariance', () => {
  const hasScipy = hasPython('scipy');

  // The targets lie before, among and after the data, and one is far from all of them.
  const targets: Point[] = [
    [0, 1, -34],
    [1, 1, -9],
    [0.5, 0, 0.5],
    [13, 0, -2],
  ];
  it.skipIf(!hasScipy).each([
    ['exponential', 0.5],
    ['matern32', 1.5],
    ['matern52', 2.5],
    ['gaussian', 0],
  ])('fixed as %s, gives the kriging of Bessel’s function', async (kernel, order) => {
    const given = { ...FIXED, kernel, tides: 'M2' };
    const { at, onPlane, current, fitted } = await surveyFlow(eddying, given, { noise: 0.02 });
    const expected = python(
      `${KRIGING}
A, variance, _ = solved(2, 1.5, .1); B = np.c_[k(Z, X, 2, 1.5), h(Z)]
print(json.dumps(np.c_[B @ A[:, :n] @ Y.T, np.sqrt(variance[0] * (1 - np.diag(B @ A @ B.T)))].tolist()))`,
      JSON.stringify([...toArrays(current.samples), targets.map(onPlane), order]),
    );
    expect(targets.flatMap((point) => Object.values(at(...point)))).toEqual(
      expected.flat().map((value: number) => expect.closeTo(value, 8)),
    );
    expect(fitted).toEqual([]);
  });

  it.skipIf(!hasScipy)('fitted under the user’s priors, is the mode that SciPy finds', async () => {
    const priors = `
Eddies: { length: { type: LogGaussian, mean: 0, sigma: 0.2 } }
Background: { variance: 0 }
Tide: { variance: 0 }
Noise: { variance: 0.05 }`;
    const { values, current } = await surveyFlow(eddying, { priors, tides: 'M2' }, { noise: 0.02 });
    const [length, duration] = python(
      `${KRIGING}
def cost(p):
    _, variance, logdet = solved(*np.exp(p), .05)
    return logdet + (n - 3) / 2 * np.log(variance).sum() + p.sum() + (p[0] / .2) ** 2 / 2 + (p[1] - 2.4) ** 2 / 2
print(json.dumps(np.exp(optimize.minimize(cost, [0, 1], method='BFGS', tol=.01).x).tolist()))`,
      JSON.stringify([...toArrays(current.samples), [], 1.5]),
    );
    expect(Object.keys(values)).toEqual(['Eddies.length', 'Eddies.duration']);
    expect(values['Eddies.length'] / length).toBeCloseTo(1, 1);
    expect(values['Eddies.duration'] / duration).toBeCloseTo(1, 1);
  });

  it.each([
    ['Eddys: { length: 3 }', /Eddys/],
    ['Eddies: { length: -3 }', /Eddies.length must be one prior or one number above 0/],
  ])('refuses the priors "%s"', (priors, message) =>
    expect(surveyFlow(eddying, { priors })).rejects.toThrow(message),
  );
});

describe('a forecast', () => {
  it('widens from the last ping, to the variance of the eddies and of the mean', async () => {
    // Samples 20 durations apart are independent, so all is in closed form.
    const given = { ...FIXED, durationHours: 0.5, tides: 'none' };
    const { at, current } = await surveyFlow(eddying, given, { hours: 190, count: 20 });
    for (const lead of [0, 0.25, 1, 50]) {
      const gain = Math.exp(-lead / 0.5) / 1.1;
      const variance = 1 - 1.1 * gain ** 2 + (1.1 * (1 - gain) ** 2) / 20;
      expect(at(0, 0, lead).error ** 2 / current.componentCovariance[0]).toBeCloseTo(variance, 6);
    }
  });

  it('from two hours of a tide allows for its turning, unless there is said to be none', async () => {
    const tide = (_x: number, _y: number, t: number) => [0.6 * Math.cos(M2 * (t + 1)), 0.1];
    const short = { hours: 2, count: 40, noise: 0.02 };
    const [{ at, warnings }, steady] = [
      await surveyFlow(tide, {}, short),
      await surveyFlow(tide, { tides: 'none' }, short),
    ];
    expect(Math.abs(at(0, 0, 5).u - tide(0, 0, 5)[0])).toBeLessThan(2 * at(0, 0, 5).error);
    expect(warnings).toEqual([expect.stringContaining('2 hours does not resolve a tide')]);
    expect(steady.at(0, 0, 5).error).toBeLessThan(0.15);
  });
});

describe('an awkward survey', () => {
  it('of an exact and steady current is taken at its word, with a warning', async () => {
    const { at, warnings } = await surveyFlow(() => [0.25, 0], {});
    expect([at(1, 1, 6).u, at(1, 1, 6).v]).toEqual([expect.closeTo(0.25, 9), expect.closeTo(0, 9)]);
    expect(warnings).toEqual([expect.stringContaining('taken as exact')]);
  });

  it.each([0, 1])('with v exactly %i times u has a scatter that can be inverted', async (ratio) => {
    const along = (...point: Point) => [1, ratio].map((share) => share * eddying(...point)[0]);
    const [xx, yy, xy] = (await surveyFlow(along, {}, { count: 50 })).current.componentCovariance;
    expect(1 - xy ** 2 / (xx * yy)).toBeGreaterThan(1e-3);
  });

  it('of nine measurements is refused', () =>
    expect(surveyFlow(eddying, {}, { count: 9 })).rejects.toThrow(/needs 10 .* has 9/));

  it('keeps its covariance when it is smoothed, and warns if that takes current', async () => {
    const survey = new SyntheticCruise().survey(6, 4);
    const smoothed = (smoothMinutes: number) =>
      reconstructWith(
        prepareCurrents(survey, makePlumeOptions({ smoothMinutes }), () => undefined),
        {},
      );
    const [raw, light, heavy] = [await smoothed(0), await smoothed(4), await smoothed(90)];
    expect([light.fitted, light.current.componentCovariance]).toEqual([
      raw.fitted,
      raw.current.componentCovariance,
    ]);
    expect(light.current.samples[5].u).not.toBe(raw.current.samples[5].u);
    expect(light.warnings).toEqual(raw.warnings);
    expect(heavy.warnings.join()).toContain('removes current as well as noise');
  });
});

describe('fewer samples that stand for all', () => {
  it('are averages with the variance of averages, and densest in the focus', () => {
    const all = Array.from({ length: 6000 }, (_, i): Sample => {
      return { point: [0, 0, (i - 5999) / 60], u: (i - 5999) / 60, v: 1, noise: 2 };
    });
    const few = formSuperobservations(all, [0, 0], 600, { length: 4, duration: 4 });
    expect(few.length).toBeLessThanOrEqual(600);
    expect(few.reduce((sum, { noise }) => sum + 1 / noise, 0)).toBeCloseTo(6000 / 2, 6);
    for (const { point, u } of few) expect(u).toBeCloseTo(point[2], 9);
    expect(few.at(-2)!.noise).toBeGreaterThan(10 * few[1].noise);
  });

  it('make the errors of a map too large by under a fifth, and never too small', async () => {
    const measured = prepareCurrents(
      new SyntheticCruise().survey(72, 5),
      makePlumeOptions(),
      () => undefined,
    );
    const { current } = await reconstructWith(measured, {
      ...FIXED,
      lengthKm: 4,
      durationHours: 8,
    });
    const grid = layOutGrid({ west: -70.7, east: -70.5, south: 41, north: 41.1 }, 3);
    const cells = Int32Array.from({ length: grid.rows * grid.columns }, (_, i) => i);
    const hours = [-20, -17, -3, 0, 3];
    const maps = computeCurrentMaps({
      current,
      grid,
      cells,
      times: hours.map((t) => LAST_PING + t * HOUR),
    });
    const exact = computePosterior(current).varianceMaps(
      projectCells(grid, [...cells], current.origin),
      hours,
    );
    const ratios = exact.flatMap((map, k) =>
      Array.from(
        map,
        (variance, i) => maps[k][3][i] / Math.sqrt(current.componentCovariance[1] * variance),
      ),
    );
    expect(Math.min(...ratios)).toBeGreaterThan(0.99);
    expect(Math.max(...ratios)).toBeLessThan(1.2);
  });
});
