import { describe, expect, test } from 'vitest';
import { MASK } from '../contracts/mask.ts';
import { computeGridBounds } from '../geo/grid.ts';
import { restore } from '../index.ts';
import { changeSpec } from '../testing/current-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { readField } from '../testing/reading.ts';
import { restoreSpec } from '../testing/restorations.ts';
import {
  DEGREE,
  flowSpec,
  RADIANS,
  saveFlow,
  traceSpec,
  type Position,
} from '../testing/traces.ts';

const folder = scratchFolder();
const SIDE = 12;

/** Makes a grid of 0.05° with 2-D positions, rotated anticlockwise about its cell (4, 4). */
const mesh = ([lon, lat]: Position, degrees = 0) => {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  const at = (column: number, row: number): Position => {
    const [x, y] = [0.05 * (column - 4), 0.05 * (row - 4)];
    return [lon + x * cos - y * sin, lat + x * sin + y * cos];
  };
  return { rows: SIDE, columns: SIDE, curved: true, at };
};

const block = (left: number, bottom: number, side: number) => (index: number) => {
  const [column, row] = [index % SIDE, Math.floor(index / SIDE) % SIDE];
  return column >= left && column < left + side && row >= bottom && row < bottom + side;
};

/** The current is 0.5 m/s to the east, with zeros and a placeholder position in a block. */
function withBlock(
  isLand: (index: number) => boolean,
  [lon, lat] = [0, 0],
  centre: Position = [-150, 10],
  hours = [0, 12],
) {
  const spec = flowSpec(mesh(centre), hours, () => [0.5, 0]);
  const put = (name: string, value: number) => ({
    values: Array.from(spec.variables[name].values as number[], (own, i) =>
      isLand(i) ? value : own,
    ),
  });
  return changeSpec(spec, { lon: put('lon', lon), lat: put('lat', lat), u: put('u', 0) });
}

const flags = (isSet: (cell: number) => boolean) =>
  Array.from({ length: SIDE ** 2 }, (_, cell) => isSet(cell));

describe('a placeholder position', () => {
  test.each([
    [0, 0],
    [-1, -1],
    [359, -1],
    [-999, -999],
    [-999, -99],
    [1e20, 1e20],
    [NaN, NaN],
  ])('of %d, %d is outside the grid', async (lon, lat) => {
    const isLand = block(0, 0, 4);
    const { grid, east } = await readField(withBlock(isLand, [lon, lat]));
    expect(Object.values(computeGridBounds(grid))).toEqual(
      [-150.2, -149.65, 9.8, 10.35].map((degrees) => expect.closeTo(degrees, 9)),
    );
    expect(east[0].map(Number.isNaN)).toEqual(flags(isLand));
  });

  test('is found in a single cell, and in whole rows, which leave the bounds', async () => {
    const single = await readField(withBlock(block(5, 5, 1)));
    expect(single.east[0].map(Number.isNaN)).toEqual(flags(block(5, 5, 1)));
    const { grid } = await readField(withBlock((index) => index % SIDE ** 2 < 3 * SIDE));
    expect(computeGridBounds(grid).south).toBeCloseTo(9.95, 9);
  });

  test.each([0, 30, 45])('is not seen in a real grid through 0, 0, turned %d°', async (turn) => {
    for (const centre of [0, -1]) {
      const field = await readField(flowSpec(mesh([centre, centre], turn), [0], () => [1, 0]));
      expect(field.grid.outside).toBeUndefined();
      expect(field.warnings).toEqual([]);
    }
  });

  test('is told from the real cell at 0, 0 in one grid', async () => {
    const isLand = block(5, 4, 4);
    const { east } = await readField(withBlock(isLand, [0, 0], [0, 0]));
    expect(east[0].map(Number.isNaN)).toEqual(flags(isLand));
  });

  test('may differ between the files of a series', async () => {
    const [early, late] = [block(0, 0, 3), block(6, 6, 3)];
    const { east } = await readField([
      withBlock(early, [0, 0], [-150, 10], [0]),
      withBlock(late, [-1, -1], [-150, 10], [1]),
    ]);
    const either = flags((cell) => early(cell) || late(cell));
    expect(east.map((frame) => frame.map(Number.isNaN))).toEqual([either, either]);
  });

  test.each(['transport', 'spacetime'] as const)('is never filled by %s', async (method) => {
    const isLand = block(4, 4, 3);
    const spec = withBlock(isLand, [NaN, NaN]);
    const { values, summary } = await restoreSpec(folder, spec, { method, convexHull: true });
    expect(values.mask.slice(0, SIDE ** 2)).toEqual(
      flags(isLand).map((land) => (land ? MASK.outside : MASK.measured)),
    );
    // The output keeps the cells outside, for the next job.
    const again = await restore(summary.output, `${summary.output}.nc`, { method, refineGrid: 2 });
    const fine = await readField(again.output);
    expect(fine.east[0].filter(Number.isNaN)).toHaveLength(7 ** 2);
    expect(fine.grid.outside?.filter(Boolean)).toHaveLength(7 ** 2);
  });

  test('stops a particle at the last real cell', async () => {
    const { at, values } = await traceSpec(folder, withBlock(block(6, 3, 3)), {
      points: '-150.1,10',
      hours: 12,
      every: 10,
    });
    expect(at(0)[0]).toBeNaN();
    expect(values.lon.findLast(Number.isFinite)).toBeCloseTo(-149.95, 2);
  });
});

describe('components that the file calls zonal, on a grid turned 35°', () => {
  const [cos, sin] = [Math.cos(35 * RADIANS), Math.sin(35 * RADIANS)];
  const nemo = (turn = 35) => {
    const spec = flowSpec(mesh([-150, 0], turn), [0, 1, 2], () => [0.5 * cos, -0.5 * sin]);
    const named = (name: string, long_name: string) => ({
      ...spec.variables[name],
      attributes: { units: 'm/s', long_name },
    });
    return changeSpec(spec, {
      u: undefined,
      v: undefined,
      vozocrtx: named('u', 'Zonal Current'),
      vomecrty: named('v', 'Meridional Current'),
    });
  };
  const release = { points: '-150,0', hours: 2 };
  const dueEast = [expect.closeTo(-150 + 3600 / DEGREE, 5), expect.closeTo(0, 5)];

  test('raise a warning that names the option, unless the grid is straight', async () => {
    expect((await readField(nemo())).warnings).toEqual([
      expect.stringMatching(/turned by up to 35°.*--current-axes grid/),
    ]);
    expect((await readField(nemo(), { currentAxes: 'earth' })).warnings).toEqual([]);
    expect((await readField(nemo(0))).warnings).toEqual([]);
  });

  test('follow the grid when told so, and a restored file remembers it', async () => {
    const { at } = await traceSpec(folder, nemo(), { ...release, currentAxes: 'grid' });
    expect(at(0)).toEqual(dueEast);
    const { summary } = await restoreSpec(folder, nemo(), { currentAxes: 'grid' });
    expect((await traceSpec(folder, summary.output, release)).at(0)).toEqual(dueEast);
  });

  test('point east when told so against the file, in a restored file too', async () => {
    const spec = flowSpec(mesh([-150, 0], 35), [0, 1, 2], () => [0.5, 0]);
    const attributes = { units: 'm/s', standard_name: 'sea_water_x_velocity' };
    const input = saveFlow(folder, changeSpec(spec, { u: { attributes } }));
    const { output, warnings } = await restore(input, `${input}.nc`, { currentAxes: 'earth' });
    expect(warnings).toContainEqual(expect.stringContaining('overrules'));
    expect((await traceSpec(folder, output, release)).at(0)).toEqual(dueEast);
  });
});
