import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { restore } from '../index.ts';
import { Random } from '../numerics/random.ts';
import { changeSpec } from '../testing/current-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { catchRefusal } from '../testing/reading.ts';
import { rms } from '../testing/restorations.ts';
import {
  DEGREE,
  driftSpec,
  flowSpec,
  meshAround,
  RADIANS,
  saveFlow,
  traceSpec,
  type Position,
} from '../testing/traces.ts';
import { KernelDensity } from './kernel-density.ts';
import { threefry } from './threefry.ts';

const folder = scratchFolder();

const holds = (polygons: Position[][][], [x, y]: Position) =>
  polygons.flat().flatMap((ring) =>
    ring.slice(1).filter(([x1, y1], i) => {
      const [x0, y0] = ring[i];
      return y0 > y !== y1 > y && x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) < x;
    }),
  ).length %
    2 ===
  1;

it('draws the published numbers of Threefry', () => {
  expect(threefry(0, 0, 0, 0)).toEqual([0x6b200159, 0x99ba4efe]);
  expect(threefry(0x13198a2e, 0x03707344, 0x243f6a88, 0x85a308d3)).toEqual([
    0xc4923a9c, 0x483df7a0,
  ]);
});

describe('turbulence', () => {
  const still = flowSpec(meshAround([0, 70]), [0, 6], () => [0, 0]);
  const cloud = { points: '0,70', copies: 4000, diffusivity: 10 };

  it.each([
    ['walk', undefined, 60, (t: number) => 20 * t],
    ['flight', 2, 60, (t: number) => 20 * (t - 7200 * (1 - Math.exp(-t / 7200)))],
    ['flight with short steps', 2, 15, (t: number) => 20 * (t - 7200 * (1 - Math.exp(-t / 7200)))],
  ])('spreads a random %s as Taylor found', async (_, memoryHours, step, variance) => {
    const { at } = await traceSpec(folder, still, { ...cloud, memoryHours, step });
    for (const hour of [1, 6]) {
      const ends = Array.from({ length: cloud.copies }, (_, i) => at(i, hour));
      const spreads = [
        rms(ends.map(([lon]) => lon * Math.cos(70 * RADIANS))),
        rms(ends.map(([, lat]) => lat - 70)),
      ];
      // The standard error of the ratio is 1/√8000.
      for (const spread of spreads)
        expect(Math.abs((spread * DEGREE) / Math.sqrt(variance(3600 * hour)) - 1)).toBeLessThan(
          0.04,
        );
    }
  });

  it('gives a particle the same walk whatever moves with it, and another with another seed', async () => {
    const end = async (options: object) =>
      (await traceSpec(folder, still, { ...cloud, copies: 3, ...options })).at(2);
    expect(await end({ copies: 300, ftle: true })).toEqual(await end({}));
    expect(await end({ seed: 1 })).not.toEqual(await end({}));
  });

  it('gives each point the regions of a Gaussian', async () => {
    const { summary } = await traceSpec(folder, still, {
      ...cloud,
      points: '0,70;0.3,70.1',
      step: 60,
    });
    expect(summary.regions.map(({ point, probability }) => [point, probability])).toEqual([
      [0, 0.5],
      [0, 0.9],
      [1, 0.5],
      [1, 0.9],
    ]);
    for (const { probability, areaKm2, polygons, point } of summary.regions) {
      const exact = (-2 * Math.PI * 20 * 21_600 * Math.log(1 - probability)) / 1e6;
      expect(Math.abs(areaKm2 / exact - 1)).toBeLessThan(0.08);
      expect([holds(polygons, [0, 70]), holds(polygons, [0.3, 70.1])]).toEqual([
        point === 0,
        point === 1,
      ]);
    }
  });
});

describe('regions of arrival', () => {
  const random = new Random(3);
  const makeCloud = (points: Position[]) => ({
    lon: Float64Array.from(points, ([lon]) => lon),
    lat: Float64Array.from(points, ([, lat]) => lat),
  });
  const crescent = (): Position => {
    const along = random.normal();
    return [179.98 + 0.05 * along, 50 + 0.02 * along ** 2 + 0.004 * random.normal()];
  };

  it.each([
    [30, 60],
    [1000, 3],
  ])('hold their share of new points, when drawn from %d', (length, trials) => {
    const inside = [0, 0];
    for (let trial = 0; trial < trials; trial++) {
      const regions = new KernelDensity(makeCloud(Array.from({ length }, crescent))).regions([
        0.5, 0.9,
      ]);
      for (let i = 0; i < 3000 / trials; i++)
        regions.forEach(
          ({ polygons }, k) => (inside[k] += Number(holds(polygons, crescent())) / 3000),
        );
    }
    expect(Math.abs(inside[0] - 0.5)).toBeLessThan(0.05);
    expect(Math.abs(inside[1] - 0.9)).toBeLessThan(0.03);
  });

  it('wind anticlockwise, and surround a cloud that has no spread', () => {
    const [{ polygons }] = new KernelDensity(
      makeCloud(Array.from({ length: 25 }, () => [10, 20])),
    ).regions([0.5, 0.9]);
    const [[ring]] = polygons;
    expect(holds(polygons, [10, 20])).toBe(true);
    expect(
      ring
        .slice(1)
        .reduce(
          (sum, [x, y], i) => sum + (ring[i][0] - 10) * (y - 20) - (ring[i][1] - 20) * (x - 10),
          0,
        ),
    ).toBeGreaterThan(0);
  });
});

describe('a restored file', () => {
  const CELLS = 41 ** 2;
  const drift = driftSpec(undefined, [0, 12]);
  const members = (speed: (member: number) => number) => ({
    dimensions: ['sample', 'time', 'y', 'x'],
    values: Array.from({ length: 25 * 2 * CELLS }, (_, i) => speed(Math.floor(i / (2 * CELLS)))),
    attributes: { units: 'm s-1' },
  });
  // Columns 23 to 25 are filled.
  const mask = {
    type: 'int8' as const,
    dimensions: ['time', 'y', 'x'],
    values: Array.from({ length: 2 * CELLS }, (_, i) => Number(Math.abs((i % 41) - 24) <= 1)),
  };
  const restored = {
    ...changeSpec(
      drift,
      {
        mask,
        east_vel_ensembles: members(() => 0.5),
        north_vel_ensembles: members((member) => member / 100),
      },
      { sample: 25 },
    ),
    attributes: { seamend_version: '0.1.0' },
  };

  it('tells how much of a path was in filled cells', async () => {
    const { values, summary } = await traceSpec(folder, restored, {
      points: '-150,0;-150.3,0',
      step: 1,
    });
    expect(values.filled_share[0]).toBeCloseTo((3 * 0.018 * DEGREE) / 21_600, 2);
    expect([values.filled_share[1], summary.filledShare]).toEqual([0, values.filled_share[0] / 2]);
    expect((await traceSpec(folder, drift, { points: '-150,0' })).summary.filledShare).toBeNull();
  });

  it('is traced member by member, and the unperturbed one is no draw', async () => {
    const { values, at, summary } = await traceSpec(folder, restored, {
      points: '-150,0',
      ensemble: true,
    });
    expect(values.member).toEqual([...Array(25).keys()]);
    for (const member of values.member) expect(at(member)[1] * DEGREE).toBeCloseTo(432 * member, 3);
    expect(summary.regions.map(({ arrived }) => arrived)).toEqual([24, 24]);
    expect(holds(summary.regions[0].polygons, at(12))).toBe(true);
  });

  it('is traced as the restoration wrote it', async () => {
    const stated = {
      dimensions: ['time', 'y', 'x'],
      values: Array(CELLS).fill(0.05),
      attributes: { units: 'm s-1' },
    };
    const input = saveFlow(
      folder,
      changeSpec(driftSpec(undefined, [0]), { east_err: stated, north_err: stated }),
    );
    const ensemble = {
      method: 'transport',
      uncertainty: true,
      writeMembers: true,
      members: 20,
    } as const;
    const { output } = await restore(input, join(folder, 'restored.nc'), ensemble, { threads: 1 });
    const { at, summary } = await traceSpec(folder, output, {
      points: '-150,0',
      ensemble: true,
      steady: true,
      hours: 1,
    });
    expect((at(0)[0] + 150) * DEGREE).toBeCloseTo(1800, 3);
    expect(at(1)).not.toEqual(at(0));
    expect(summary).toMatchObject({ particles: 21, filledShare: 0, warnings: [] });
  });

  it('says when there are too few members, or none', async () => {
    const options = { points: '-150,0', ensemble: true };
    const { summary } = await traceSpec(folder, restored, { ...options, members: 5 });
    expect(summary).toMatchObject({
      particles: 6,
      regions: [],
      warnings: [expect.stringContaining('need 20')],
    });
    expect(await catchRefusal(traceSpec(folder, restored, { ...options, members: 25 }))).toMatch(
      /only 24/,
    );
    expect(await catchRefusal(traceSpec(folder, drift, options))).toMatch(/holds no ensemble/);
  });
});
