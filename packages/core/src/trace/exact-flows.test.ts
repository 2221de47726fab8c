import { describe, expect, it } from 'vitest';
import type { TraceOptions } from '../index.ts';
import { changeSpec } from '../testing/current-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import {
  cross,
  DEGREE,
  flowSpec,
  formatPoints,
  meshAround,
  metresBetween,
  RADIANS,
  RADIUS,
  rotation,
  toEastNorth,
  toPosition,
  toUnitVector,
  traceSpec,
  type Current,
  type Mesh,
  type Position,
} from '../testing/traces.ts';

const folder = scratchFolder();
const ARCTIC: Position = [5, 75];
const SPIN = 1e-4;
const near = ([lon, lat]: Position): Position[] => [
  [lon + 0.3, lat + 0.05],
  [lon - 0.2, lat - 0.15],
  [lon + 0.01, lat + 0.2],
];

/** Returns the furthest that a particle is from its exact path at any hour, in metres. */
async function worstError(
  spec: Parameters<typeof traceSpec>[1],
  starts: Position[],
  path: (start: Position, seconds: number) => Position,
  options: TraceOptions = {},
) {
  const run = await traceSpec(folder, spec, {
    points: formatPoints(starts),
    hours: 12,
    ...options,
  });
  const seconds = run.values.time.map((day) => Math.round(86_400 * (day - run.values.time[0])));
  const errors = starts.flatMap((start, i) =>
    seconds.map((t, time) => metresBetween(run.at(i, time), path(start, t))),
  );
  return { ...run, error: Math.max(...errors) };
}

const METHODS = [
  { integrator: 'rk4', interpolation: 'bicubic' },
  { integrator: 'rk4', interpolation: 'bilinear' },
  { integrator: 'adaptive', interpolation: 'bicubic' },
  { integrator: 'adaptive', interpolation: 'bilinear' },
] as const;

describe.each(METHODS)('at 75°N in cm/s, by $integrator and $interpolation', (method) => {
  const options = { ...method, ftle: true, velocityGradient: true };

  it('follows a solid-body rotation, which stretches nothing', async () => {
    const { current, path } = rotation(ARCTIC, SPIN);
    const spec = flowSpec(meshAround(ARCTIC), [0, 12], current, 'cm/s');
    const { error, entry } = await worstError(spec, near(ARCTIC), path, options);
    expect(error).toBeLessThan(method.interpolation === 'bicubic' ? 0.1 : 1);
    for (const exponent of entry('FTLE', 1)) expect(Math.abs(exponent)).toBeLessThan(1e-3 * SPIN);
    entry('VelocityGradient', 1).forEach((rate, i) =>
      expect(rate / SPIN).toBeCloseTo([0, -1, 1, 0][i], 2),
    );
  });

  it.each([12, -12])(
    'follows a pure strain for %d hours, and finds its exponents',
    async (hours) => {
      const RATE = 2e-5;
      const current: Current = (lon, lat) => [
        RATE * (lon - ARCTIC[0]) * DEGREE * Math.cos(lat * RADIANS),
        -RATE * (lat - ARCTIC[1]) * DEGREE,
      ];
      const path = ([lon, lat]: Position, t: number): Position => [
        ARCTIC[0] + (lon - ARCTIC[0]) * Math.exp(RATE * t),
        ARCTIC[1] + (lat - ARCTIC[1]) * Math.exp(-RATE * t),
      ];
      const starts: Position[] = [
        [5.3, 75.1],
        [4.8, 74.9],
      ];
      const spec = flowSpec(meshAround(ARCTIC), [0, 12], current, 'cm/s');
      const { error, entry } = await worstError(spec, starts, path, { ...options, hours });
      expect(error).toBeLessThan(method.interpolation === 'bicubic' ? 0.01 : 1);
      // A degree of longitude is not as long at the end as it was at the start.
      const widening =
        Math.cos(path(starts[0], 3600 * hours)[1] * RADIANS) / Math.cos(75.1 * RADIANS);
      const eastward = Math.sign(hours) * RATE + Math.log(widening) / 43_200;
      const exact = [eastward, -Math.sign(hours) * RATE].sort((a, b) => b - a);
      entry('FTLE', 0).forEach((exponent, i) => expect(exponent / exact[i]).toBeCloseTo(1, 3));
      entry('FTLE', 0, 0).forEach((exponent, i) =>
        expect(exponent / RATE).toBeCloseTo([1, -1][i], 1),
      );
    },
  );
});

describe('a rotation is followed', () => {
  /** This grid lies on the tangent plane at a centre, rotated by 0.5 rad and bent. */
  const slanted = (centre: Position, flip = 1): Mesh => ({
    rows: 41,
    columns: 41,
    curved: true,
    at(column, row) {
      const [i, j] = [column - 20, flip * (row - 20)];
      const [radius, angle] = [(2000 * (200 + j)) / RADIUS, 0.5 - i / 200];
      const [x, y] = [
        radius * Math.cos(angle) - (4e5 / RADIUS) * Math.cos(0.5),
        radius * Math.sin(angle) - (4e5 / RADIUS) * Math.sin(0.5),
      ];
      const [up, east] = [toUnitVector(centre), toUnitVector([centre[0] + 90, 0])];
      return toPosition(up.map((each, k) => each + x * east[k] + y * cross(up, east)[k]));
    },
  });
  const DATELINE: Position = [180, -60];
  const uneven: Mesh = {
    rows: 41,
    columns: 41,
    at: (column, row) =>
      meshAround(ARCTIC).at(column + 0.3 * Math.sin(2 * column), row + 0.3 * Math.cos(row)),
  };
  const wrapped: Mesh = {
    ...meshAround(DATELINE),
    at: (...cell) => toPosition(toUnitVector(meshAround(DATELINE).at(...cell))),
  };

  it.each<[string, Mesh, Position, Position[]]>([
    ['on uneven axes', uneven, ARCTIC, near(ARCTIC)],
    [
      'across the dateline',
      wrapped,
      DATELINE,
      [
        [179.8, -60],
        [-179.9, -60.1],
      ],
    ],
    ['on 2-D axes', slanted(ARCTIC), ARCTIC, near(ARCTIC)],
    ['on 2-D axes across the dateline', slanted(DATELINE), DATELINE, near(DATELINE)],
    [
      'over the pole',
      slanted([0, 90]),
      [0, 89.9],
      [
        [0, 89.8],
        [100, 89.95],
      ],
    ],
  ])('%s', async (_, mesh, centre, starts) => {
    const { current, path } = rotation(centre, SPIN);
    for (const interpolation of ['bicubic', 'bilinear'] as const) {
      const { error, entry } = await worstError(flowSpec(mesh, [0, 12], current), starts, path, {
        interpolation,
        ftle: true,
      });
      expect(error).toBeLessThan(1);
      expect(Math.abs(entry('FTLE', 0)[0])).toBeLessThan(1e-3 * SPIN);
    }
  });

  it.each([1, -1])('in components along a grid whose handedness is %d', async (flip) => {
    const mesh = slanted(ARCTIC, flip);
    const { current, path } = rotation(ARCTIC, SPIN);
    const along = (right: number, up: number) =>
      Array.from({ length: 2 * 41 ** 2 }, (_, i) => {
        const [column, row] = [i % 41, Math.floor(i / 41) % 41];
        const [from, to] = [-1e-3, 1e-3].map((step) =>
          toUnitVector(mesh.at(column + step * right, row + step * up)),
        );
        const [x, y] = toEastNorth(
          mesh.at(column, row),
          to.map((each, k) => each - from[k]),
        );
        const [u, v] = current(...mesh.at(column, row), 0);
        return (u * x + v * y) / Math.hypot(x, y);
      });
    const spec = changeSpec(flowSpec(mesh, [0, 12], current), {
      u: {
        values: along(1, 0),
        attributes: { units: 'm/s', standard_name: 'sea_water_x_velocity' },
      },
      v: {
        values: along(0, 1),
        attributes: { units: 'm/s', standard_name: 'sea_water_y_velocity' },
      },
    });
    const { error, summary } = await worstError(spec, near(ARCTIC), path);
    expect(error).toBeLessThan(1);
    expect(summary.warnings).toEqual([
      expect.stringMatching(/follow the grid.*particles move by their rotated values/),
    ]);
  });

  it.each([false, true])(
    'round the globe, with no jump in longitude (2-D axes: %s)',
    async (curved) => {
      const mesh: Mesh = {
        rows: 61,
        columns: 180,
        curved,
        at: (column, row) => [2 * column, 2 * row - 60],
      };
      const { current, path } = rotation([40, 70], 2e-6);
      const spec = flowSpec(mesh, [0, 1000], current);
      const { error, at, entry } = await worstError(spec, [[-10, 20]], path, {
        hours: 1000,
        every: 3000,
        ftle: true,
      });
      // The path is 39,000 km long, over cells of 200 km.
      expect(error).toBeLessThan(100);
      expect(at(0)[0]).toBeGreaterThan(350);
      expect(Math.abs(entry('FTLE', 0)[0])).toBeLessThan(2e-9);
    },
  );

  it('as it speeds up, from a start between two frames', async () => {
    const { current, path } = rotation(ARCTIC, SPIN);
    const spec = flowSpec(meshAround(ARCTIC), [0, 5, 10, 15], (lon, lat, t) =>
      current(lon, lat, 0).map((each) => (each * t) / 43_200),
    );
    const sped = (start: Position, t: number) =>
      path(start, ((t + 5400) ** 2 - 5400 ** 2) / 86_400);
    expect(
      (await worstError(spec, near(ARCTIC), sped, { start: '2020-01-01T01:30' })).error,
    ).toBeLessThan(0.1);
  });

  it('at fourth order by RK4, and to its tolerance by the adaptive integrator', async () => {
    const { current, path } = rotation(ARCTIC, SPIN);
    const spec = flowSpec(meshAround(ARCTIC), [0, 12], current);
    const errorBy = async (options: TraceOptions) =>
      (await worstError(spec, near(ARCTIC), path, { every: 720, ...options })).error;
    const errors = [
      await errorBy({ step: 120 }),
      await errorBy({ step: 60 }),
      await errorBy({ step: 30 }),
    ];
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(4, 1);
    expect(Math.log2(errors[1] / errors[2])).toBeCloseTo(4, 1);
    expect(await errorBy({ step: 720, integrator: 'adaptive', tolerance: 10 })).toBeGreaterThan(1);
    expect(await errorBy({ step: 720, integrator: 'adaptive', tolerance: 0.001 })).toBeLessThan(
      0.05,
    );
  });
});

it('gives the gradient of a shear in east and north, on any axes', async () => {
  const current: Current = (_, lat) => [3e-5 * (lat - 0.01) * DEGREE, 0];
  const slanted: Mesh = {
    rows: 21,
    columns: 21,
    curved: true,
    at: (i, j) => [0.02 * (i - j), 0.02 * (i + j - 20)],
  };
  for (const mesh of [meshAround([0, 0]), slanted]) {
    const { entry } = await traceSpec(folder, flowSpec(mesh, [0, 12], current), {
      points: '0,0',
      ftle: true,
      velocityGradient: true,
    });
    entry('VelocityGradient', 0).forEach((rate, i) =>
      expect(rate / 3e-5).toBeCloseTo([0, 1, 0, 0][i], 4),
    );
    const exact = Math.asinh((3e-5 * 43_200) / 2) / 43_200;
    entry('FTLE', 0).forEach((exponent, i) => expect(exponent / exact).toBeCloseTo([1, -1][i], 4));
  }
});

it('keeps both exponents when the stretch is beyond the range of a double', async () => {
  const current: Current = (lon, lat) => [1e-4 * lon * DEGREE, -2e-4 * lat * DEGREE];
  const mesh: Mesh = { rows: 3, columns: 3, at: (i, j) => [(i - 1) / 64, (j - 1) / 64] };
  const options = {
    points: '0,0',
    ftle: true,
    steady: true,
    hours: 3000,
    every: 180_000,
    interpolation: 'bilinear',
  } as const;
  const { entry } = await traceSpec(folder, flowSpec(mesh, [0], current), options);
  entry('FTLE', 0).forEach((exponent, i) => expect(exponent / 1e-4).toBeCloseTo([1, -2][i], 4));
});
