// These tests use currents in which paths and spreads are known in closed form.
import { describe, expect, it } from 'vitest';
import { distanceKm, KM_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';
import { kmPerDegreeLon } from './local-grid.ts';
import { selectMeanModel } from './mean-model.ts';
import { computeContainmentRadius } from './position-estimate.ts';
import type { ContouredEstimate } from './predict.ts';
import type { CurrentModel } from './reconstruction.ts';
import { createProjection, type Sample } from './samples.ts';
import { strandPaths } from './stranding.ts';
import { contourContains, HOUR, predictInProcess } from './testing/twin.ts';

const NOW = Date.UTC(2020, 0, 1);
const START = new Date(NOW).toISOString();

/** Makes two days of exact measurements over ±40 km, of a flow that the mean can hold whole. */
function setUpSea(
  centre: [number, number],
  flow: (x: number, y: number, t: number) => number[],
  error = 1e-6,
) {
  const samples = Array.from({ length: 200 }, (_, i): Sample => {
    const point: Sample['point'] = [45 * Math.sin(1.7 * i), 45 * Math.cos(2.9 * i), (i - 199) / 4];
    const inside = point.map((value, axis) =>
      axis < 2 ? Math.max(-40, Math.min(40, value)) : value,
    );
    const [u, v] = flow(inside[0], inside[1], inside[2]);
    return { point: inside as Sample['point'], u, v, noise: 0.1 };
  });
  const mean = selectMeanModel(samples, { degree: 1, tides: 'M2' }, () => undefined);
  const current: CurrentModel = {
    origin: { centre, time: NOW },
    mean: {
      ...mean,
      axes: [0, 1].map((axis) => ({ cos: 1 - axis, sin: axis, middle: 0, halfLength: 40 })),
    },
    terms: [{ type: 'Matern32', weight: 1, length: 4, duration: 3 }],
    componentCovariance: [error ** 2, (error / 2) ** 2, 0.2 * error ** 2],
    samples,
    drifterVelocities: [],
  };
  const ship = (values: number[]) => Float64Array.from(values);
  const currents = {
    time: ship([NOW - HOUR, NOW]),
    lon: ship([
      centre[0] - 2 / kmPerDegreeLon(centre[1]),
      centre[0] + 2 / kmPerDegreeLon(centre[1]),
    ]),
    lat: ship([centre[1], centre[1]]),
    u: ship([0, 0]),
    v: ship([0, 0]),
    noise: ship([0, 0]),
  };
  const readWindOver =
    () =>
    (_lon: number, _lat: number, time: number): [number, number] => [0, 10 + (time - NOW) / HOUR];
  const run = (given: object) =>
    predictInProcess({ currents, drifters: [], readWindOver }, current, {
      points: centre.join(),
      start: START,
      every: 60,
      ...given,
    });
  return { run, toPlane: createProjection(current.origin) };
}

const EXACT = { model: 'deterministic', diffusivity: 0 };

describe('a virtual drifter', () => {
  it('follows a tide past the last ping, across the dateline, and returns', async () => {
    const omega = (2 * Math.PI) / 12.4206012;
    const { run } = setUpSea([179.99, -17], (_x, _y, t) => [0.5 * Math.cos(omega * t), 0]);
    const { estimates } = await run({ ...EXACT, hours: 12 });
    estimates[0].forEach((estimate, hour) => {
      const km = (estimate!.lon - 179.99) * kmPerDegreeLon(-17);
      expect(km).toBeCloseTo(((0.5 * 3.6) / omega) * Math.sin(omega * hour), 2);
    });
    expect(estimates[0][3]!.words).toMatch(/17\.0000°S 179\.97\d\d°W, 3\.5 km east of its release/);
  });

  it('has no edge to cross, however fast and far it goes', async () => {
    const { run } = setUpSea([10, 60], () => [0, 4]);
    const { estimates, warnings } = await run({ hours: 8, members: 50 });
    const last = estimates[0][8]!;
    expect(last.lost).toBe(0);
    expect((last.lat - 60) * KM_PER_DEGREE).toBeCloseTo(4 * 3.6 * 8, 0);
    expect(warnings).toEqual([]);
  });

  it('takes its share of the wind of each moment', async () => {
    const { estimates } = await setUpSea([0, 0], () => [0, 0]).run({
      ...EXACT,
      hours: 4,
      windage: 2,
    });
    expect(estimates[0][4]!.lat * KM_PER_DEGREE).toBeCloseTo(0.02 * 3.6 * (10 * 4 + 4 ** 2 / 2), 3);
  });

  it.each([
    ['walk', undefined, 2 * 5 * 3600 * 4],
    ['flight', 2, 2 * 5 * 3600 * (4 - 2 * (1 - Math.exp(-2)))],
  ])('spreads by a random %s as Taylor says', async (_, memoryHours, variance) => {
    const { run } = setUpSea([0, 0], () => [0.1, 0]);
    const given = { hours: 4, diffusivity: 5, memoryHours };
    const deviation = Math.sqrt(variance) / 1000;
    const linear = (await run({ ...given, model: 'deterministic' })).estimates[0][4]!;
    expect(linear.eastKm).toBeCloseTo(deviation, 5);
    expect(linear.within90Km).toBeCloseTo(deviation * Math.sqrt(2 * Math.log(10)), 4);
    // Ten releases from one place each walk by themselves.
    const { estimates } = await run({ ...given, points: '0,0;'.repeat(10) });
    const mean = (value: (estimate: ContouredEstimate) => number) =>
      estimates.reduce((sum, each) => sum + value(each[4]!), 0) / 10;
    expect(
      mean(({ eastKm, northKm }) => Math.hypot(eastKm, northKm)) / Math.SQRT2 / deviation,
    ).toBeCloseTo(1, 1);
    expect(
      mean(({ contours }) => contours[4].areaKm2) / (2 * Math.PI * deviation ** 2 * Math.LN2),
    ).toBeCloseTo(1, 0.5);
  });

  it('has the same covariance by its members as to first order, in a strain', async () => {
    const { run } = setUpSea([0, 0], (x, y) => [x / 30 + y / 60, -y / 30], 0.01);
    const given = { hours: 6, diffusivity: 0 };
    const linear = (await run({ ...given, model: 'deterministic' })).estimates[0][6]!;
    const drawn = (await run({ ...given, members: 600 })).estimates[0][6]!;
    expect(linear.eastKm).toBeGreaterThan(3 * linear.northKm);
    expect(Math.abs(drawn.eastKm / linear.eastKm - 1)).toBeLessThan(0.1);
    expect(Math.abs(drawn.northKm / linear.northKm - 1)).toBeLessThan(0.1);
    expect(Math.abs(drawn.correlation - linear.correlation)).toBeLessThan(0.1);
  });
});

it('deforms dye: each particle is stretched from where and when the ship left it', async () => {
  const rate = 3.6 / 20;
  const { run, toPlane } = setUpSea([0, 0], (x, y) => [x / 20, -y / 20]);
  const given = {
    ...EXACT,
    points: undefined,
    start: undefined,
    dyeMinutes: 60,
    dyeParticles: 7,
    hours: 5,
  };
  const { best } = await run(given);
  for (let i = 0; i < 7; i++) {
    const [x] = toPlane(...best.findPosition(0, i, 5)!);
    expect(x).toBeCloseTo((-2 + (4 * i) / 6) * Math.exp(rate * (5 - i / 6)), 3);
  }
  expect(best.findPosition(0, 3, 0)).toBeUndefined();
});

describe('the coast', () => {
  // The south shore of Martha's Vineyard runs along 41.346°N here.
  const { run } = setUpSea([-70.6, 41.3], () => [0, 0.25], 0.12);

  it('holds what reaches it, which still counts in the answer', async () => {
    const { estimates, members, warnings } = await run({ hours: 6, land: 'accurate' });
    const free = (await run({ hours: 6 })).members!;
    const [last, all] = [estimates[0][6]!, [...Array(200).keys()]];
    const crossed = all.filter((member) =>
      [1, 2, 3, 4, 5, 6].some((hour) => free.findPosition(member, 0, hour)![1] > 41.347),
    );
    expect(last.ashore).toBeGreaterThan(0.2);
    expect(Math.abs(last.ashore - crossed.length / 200)).toBeLessThan(0.08);
    expect(Math.max(...all.map((member) => members!.findPosition(member, 0, 6)![1]))).toBeLessThan(
      41.352,
    );
    expect([last.lost, estimates[0][1]!.ashore]).toEqual([0, 0]);
    expect(last.words).toContain(`reached the coast is ${Math.round(100 * last.ashore)}%`);
    expect(warnings).toEqual([expect.stringContaining('stranding is probably overstated')]);
    const outline = last.contours[8].polygons.flat(2);
    expect(Math.max(...outline.map(([, lat]) => lat))).toBeLessThan(41.358);
    const held = all.filter((member) =>
      contourContains(last.contours[8], members!.findPosition(member, 0, 6)!),
    );
    expect(held.length / 200).toBeCloseTo(0.9, 1);
  });

  it('is not leapt where it is a spit, 200 m wide, in a step of 2 km', async () => {
    // Dungeness Spit lies at 48.167°N.
    for (let shift = 0; shift < 0.005; shift += 0.001) {
      const lat = Float64Array.of(48.156 + shift, 48.176 + shift);
      const ashoreFrom = await strandPaths({ lon: Float64Array.of(-123.16, -123.16), lat }, 2, {
        coastline: 'accurate',
        sailed: { lon: new Float64Array(), lat: new Float64Array() },
      });
      expect([...ashoreFrom]).toEqual([1]);
    }
  });

  it('strands on the shore of a lake, and says how well it is known', async () => {
    // Lake Michigan's east shore is at 86.45° W here, some 20 km from the release.
    const { warnings, estimates } = await setUpSea([-86.7, 43.45], () => [0.5, 0]).run({
      ...EXACT,
      hours: 20,
      land: 'accurate',
    });
    expect(warnings.join()).toMatch(/in a lake or a river, whose shore/);
    expect(unwrapLon(estimates[0][20]!.lon, 0)).toBeCloseTo(-86.45, 1);
  });

  it('gives way to the places where the ship measured a current', async () => {
    const [lon, lat] = [-123.16, 48.156];
    const cross = async (sailed: number[]) => {
      const path = { lon: Float64Array.of(lon, lon), lat: Float64Array.of(lat, lat + 0.02) };
      const track = { lon: Float64Array.from(sailed, () => lon), lat: Float64Array.from(sailed) };
      return (await strandPaths(path, 2, { coastline: 'accurate', sailed: track }))[0];
    };
    expect(await cross([lat - 0.1])).toBe(1);
    expect(await cross(Array.from({ length: 6 }, (_, i) => lat + 0.004 * i))).toBe(2);
  });

  it('is not used in water that it lacks', async () => {
    const { warnings, estimates } = await setUpSea([-100, 40], () => [0.2, 0]).run({
      ...EXACT,
      hours: 2,
      land: 'fast',
    });
    expect(warnings.join()).toMatch(/100% of the ship's track on land/);
    expect(
      distanceKm(-100, 40, unwrapLon(estimates[0][2]!.lon, 0), estimates[0][2]!.lat),
    ).toBeCloseTo(1.44, 2);
  });
});

it('says how much is lost at a pole, and refuses once too few are left', async () => {
  const { run } = setUpSea([0, 88.95], () => [0, 0.2]);
  const last = (await run({ hours: 6, diffusivity: 50, members: 50 })).estimates[0][6]!;
  expect(last.lost).toBeGreaterThan(0.05);
  expect(last.words).toMatch(/leaves out \d+% that could not be followed/);
  await expect(run({ ...EXACT, hours: 9 })).rejects.toThrow(/Too few particles/);
});

it('finds the radius of a round Gaussian and of a flat one', () => {
  expect(computeContainmentRadius([4, 4, 0], 0.5)).toBeCloseTo(2 * Math.sqrt(2 * Math.LN2), 5);
  expect(computeContainmentRadius([0.5, 0.5, 0.5], 0.9)).toBeCloseTo(1.644854, 4);
});
