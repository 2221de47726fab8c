import { describe, expect, it } from 'vitest';
import { MASK } from '../../contracts/mask.ts';
import { Random } from '../../numerics/random.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { mixFlows, randomFlow, whiteNoise } from '../../testing/random-flows.ts';
import {
  disc,
  makeSquareGrid,
  restoreSpec,
  rms,
  seriesSpec,
  sampleOnGrid,
} from '../../testing/restorations.ts';
import { fitAutocorrelation, KarhunenLoeveModes } from './karhunen-loeve.ts';

const folder = scratchFolder();
const grid = makeSquareGrid(16, 16);
const CELLS = 256;
const flow = mixFlows([20, randomFlow(1, 4, 8)], [3, whiteNoise(2)]);
const dop = (x: number) => 0.5 + x / 10;

function stating(names: string[], hours = [0], units?: string) {
  const spec = seriesSpec(grid, hours, flow, disc(8, 8, 3), 'cm/s');
  for (const name of names) {
    spec.variables[name] = {
      dimensions: ['time', 'lat', 'lon'],
      values: sampleOnGrid(grid, hours, dop),
      attributes: units ? { units } : {},
    };
  }
  return spec;
}

describe('the modes', () => {
  const correlations = (share: number) => {
    const [modes, random] = [
      new KarhunenLoeveModes({ rows: 21, columns: 21 }, [1.5, 3], share),
      new Random(1),
    ];
    const fields = Array.from({ length: 4000 }, () => modes.field(random.normals(modes.count)));
    const product = (a: number, b: number) =>
      fields.reduce((sum, field) => sum + field[a] * field[b], 0) / fields.length;
    return { corner: product(0, 0), down: product(220, 262), across: product(219, 222) };
  };

  it('give unit variance and the exponential correlation', () => {
    const { corner, down, across } = correlations(1);
    expect(corner).toBeCloseTo(1, 1);
    expect(down).toBeCloseTo(Math.exp(-2 / 1.5), 1);
    expect(across).toBeCloseTo(Math.exp(-1), 1);
  });

  it('are smoother, and as strong, when few are kept', () => {
    const { corner, down } = correlations(0.02);
    expect(corner).toBeCloseTo(1, 1);
    expect(down).toBeGreaterThan(0.6);
  });

  it('have lengths that can be estimated from a map', () => {
    const modes = new KarhunenLoeveModes({ rows: 150, columns: 150 }, [1.5, 3], 1);
    const [down, across] = fitAutocorrelation(
      modes.field(new Random(2).normals(modes.count)),
      150,
      3,
    );
    expect([down / 1.5, across / 3]).toEqual([expect.closeTo(1, 0.5), expect.closeTo(1, 0.5)]);
  });
});

describe.each(['transport', 'spacetime'] as const)('an ensemble by %s', (method) => {
  const options = { method, uncertainty: true, members: 400, writeMembers: true };

  it('has the stated error on measured cells, its spread in gaps, and member 0 unperturbed', async () => {
    const { values, dataset } = await restoreSpec(folder, stating(['dopx', 'dopy']), options);
    const plain = (await restoreSpec(folder, stating([]), { method })).values;
    expect(dataset.variables.get('north_vel_ensembles')).toMatchObject({
      dimensions: ['sample', 'lat', 'lon'],
      shape: [401, 16, 16],
    });
    expect(values.east_vel).toEqual(plain.east_vel);
    expect(values.east_vel_ensembles.slice(0, CELLS)).toEqual(plain.east_vel);
    values.mask.forEach((kind, cell) => {
      const changes = Array.from(
        { length: 400 },
        (_, i) => values.east_vel_ensembles[(i + 1) * CELLS + cell] - values.east_vel[cell],
      );
      expect(changes.reduce((sum, change) => sum + change)).toBeCloseTo(0, 8);
      expect(rms(changes) / values.east_err[cell]).toBeCloseTo(1, kind === MASK.filled ? 5 : 0.4);
      if (kind === MASK.measured) expect(values.east_err[cell]).toBeCloseTo(8 * dop(cell % 16), 5);
      else if (plain.east_err) expect(values.east_err[cell]).toBeGreaterThan(plain.east_err[cell]);
    });
  });

  it('follows its seed', async () => {
    const draw = async (seed: number) =>
      (await restoreSpec(folder, stating(['dopx', 'dopy']), { ...options, members: 3, seed }))
        .values.east_vel_ensembles;
    expect(await draw(1)).toEqual(await draw(1));
    expect((await draw(1))[CELLS]).not.toEqual((await draw(2))[CELLS]);
  });
});

describe('stated errors', () => {
  it.each([
    [['east_err', 'north_err'], 'cm/s', 1],
    [['u_err', 'v_err'], '1', 5],
    [['hdop'], undefined, 5 / Math.SQRT2],
  ])('in %s (%s) are scaled only if they are not speeds', async (names, units, factor) => {
    const options = {
      method: 'transport',
      uncertainty: true,
      members: 2,
      errorScale: 0.05,
    } as const;
    expect(
      (await restoreSpec(folder, stating(names, [0], units), options)).values.north_err[5],
    ).toBeCloseTo(factor * dop(5), 4);
  });

  it('are needed by transport, which also takes just one frame', async () => {
    const options = { method: 'transport', uncertainty: true } as const;
    await expect(restoreSpec(folder, stating([]), options)).rejects.toThrow(/states no errors/);
    await expect(restoreSpec(folder, stating(['hdop'], [0, 1]), options)).rejects.toThrow(
      /takes one frame, not 2/,
    );
  });
});

it('keeps each member coherent over a range of times, even where no errors are stated', async () => {
  const { values, dataset, summary } = await restoreSpec(folder, stating([], [0, 1, 2]), {
    uncertainty: true,
    members: 200,
    writeMembers: true,
  });
  expect(dataset.variables.get('east_vel_ensembles')?.shape).toEqual([201, 3, 16, 16]);
  expect(summary.warnings).toEqual([expect.stringMatching(/differ only in the gaps/)]);
  const changes = (frame: number, cell: number) =>
    Array.from(
      { length: 200 },
      (_, i) =>
        values.east_vel_ensembles[(3 * (i + 1) + frame) * CELLS + cell] -
        values.east_vel[frame * CELLS + cell],
    );
  const [now, next] = [changes(1, 136), changes(2, 136)];
  expect(rms(changes(1, 0))).toBe(0);
  expect(rms(now)).toBeCloseTo(values.east_err[CELLS + 136], 4);
  expect(
    now.reduce((sum, change, i) => sum + change * next[i], 0) / (200 * rms(now) * rms(next)),
  ).toBeGreaterThan(0.8);
});
