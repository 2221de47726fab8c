import { MAX_WINDOW_CELLS } from '@seamend/core/contracts';
import { RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import { describe, expect, test } from 'vitest';
import { findPixelMap } from '../overlay/pixel-map.ts';
import type { Position } from '../projection.ts';
import { CellGrid, EARTH_RADIUS_M } from './cell-grid.ts';
import { expandFrame, findVelocity } from './field.ts';
import { fitRange, LAYERS } from './layers.ts';
import { chooseCloseUpWindow, chooseOverviewWindow, unrefineWindow } from './windows.ts';

const axis = (first: number, step: number, length: number) =>
  Float64Array.from({ length }, (_, i) => first + i * step);
const plain = (lon: Float64Array, lat: Float64Array) =>
  new CellGrid({ rows: lat.length, columns: lon.length }, lon, lat);

/** Builds 30 × 20 cells across the dateline at 65°N, turned by 30°. Mirrored, its rows run south. */
function turned(hand: 1 | -1 = 1) {
  const positions = Array.from({ length: 600 }, (_, cell) => {
    const [x, y] = [(cell % 30) - 15, hand * (Math.floor(cell / 30) - 10)];
    const lon =
      180 +
      (0.05 * (x * Math.cos(30 * RADIANS_PER_DEGREE) - y / 2)) / Math.cos(65 * RADIANS_PER_DEGREE);
    return [
      lon > 180 ? lon - 360 : lon,
      65 + 0.05 * (x / 2 + y * Math.cos(30 * RADIANS_PER_DEGREE)),
    ];
  });
  const [lon, lat] = [0, 1].map((side) => Float64Array.from(positions, (each) => each[side]));
  return new CellGrid({ rows: 20, columns: 30 }, lon, lat);
}

const GRIDS = {
  plain: plain(axis(178, 0.1, 30), axis(64, 0.05, 20)),
  turned: turned(),
  mirrored: turned(-1),
};
const MIDDLE = 10 * 30 + 15;

function flow(grid: CellGrid, at: (position: Position) => number[], alongGrid = false) {
  const cells = Uint32Array.from({ length: grid.rows * grid.columns }, (_, i) => i);
  const layers = [0, 1].map((side) =>
    Float32Array.from(cells, (cell) => at(grid.findCentre(cell))[side]),
  );
  const unit = { label: 'cm s-1', metresPerSecond: 0.01 };
  return expandFrame({ cells, layers, mask: new Int8Array(cells.length) }, grid, {
    unit,
    alongGrid,
  });
}

describe.each(Object.entries(GRIDS))('on a %s grid across the dateline', (_, grid) => {
  test('a position is found again, whichever way its longitude is written', () => {
    for (const point of [
      [0, 0],
      [28.6, 3.2],
      [14.4, 18.9],
      [2.3, 17],
    ] as Position[]) {
      const [lon, lat] = grid.toPosition(point);
      const [x, y] = grid.locate([lon - 360, lat])!;
      expect(Math.hypot(x - point[0], y - point[1])).toBeLessThan(0.01);
    }
    expect(grid.findCell(...grid.locate([170, 60])!)).toBe(-1);
  });

  test('vorticity and divergence are those of the sphere, in 10⁻⁵/s', () => {
    // u = U cos φ has a vorticity of 2U sin φ / R, and v = U cos φ a divergence of minus that.
    const exact =
      (1e5 * 2 * 30 * Math.sin(grid.findCentre(MIDDLE)[1] * RADIANS_PER_DEGREE)) / EARTH_RADIUS_M;
    const zonal = flow(grid, ([, lat]) => [3000 * Math.cos(lat * RADIANS_PER_DEGREE), 0]);
    const meridional = flow(grid, ([, lat]) => [0, 3000 * Math.cos(lat * RADIANS_PER_DEGREE)]);
    expect(LAYERS.vorticity.values(zonal)[MIDDLE]).toBeCloseTo(exact, 2);
    expect(LAYERS.divergence.values(zonal)[MIDDLE]).toBeCloseTo(0, 2);
    expect(LAYERS.vorticity.values(meridional)[MIDDLE]).toBeCloseTo(0, 2);
    expect(LAYERS.divergence.values(meridional)[MIDDLE]).toBeCloseTo(-exact, 2);
  });

  test('each pixel gets the cell that lies under it', () => {
    const toPosition = ([x, y]: number[]): Position | undefined =>
      Math.hypot(x - 150, y - 100) < 140
        ? [177.5 + x / 60 + (y / 200) ** 2, 66 - y / 90]
        : undefined;
    const { cells } = findPixelMap(grid, {
      width: 300,
      height: 200,
      metresPerPixel: 1,
      toPosition,
      toPixel: () => undefined,
    });
    const exact = Array.from(cells, (_, i) => {
      const position = toPosition([(i % 300) + 0.5, Math.floor(i / 300) + 0.5]);
      return position ? grid.findCell(...(grid.locate(position) ?? [-1, -1])) : -1;
    });
    // A pixel on the border of a cell may go to the other side of it.
    const around = [0, 1, -1, 300, -300, 301, -301, 299, -299];
    expect(exact.filter((cell) => cell >= 0).length).toBeGreaterThan(10_000);
    expect(exact.filter((_, i) => !around.some((step) => exact[i + step] === cells[i]))).toEqual(
      [],
    );
  });
});

test('components that follow the grid are turned to east and north', () => {
  const [east, north] = findVelocity(
    flow(turned(), () => [2, 0], true),
    MIDDLE,
  );
  expect([east, north]).toEqual([expect.closeTo(Math.sqrt(3), 2), expect.closeTo(1, 2)]);
});

test('a spike does not set the colour scale, and a signed one is even about zero', () => {
  const field = flow(GRIDS.plain, ([lon, lat]) => [lon === 178 && lat === 64 ? 900 : -19, 0]);
  expect([fitRange('speed', [field]), fitRange('east', [field])]).toEqual([
    [0, 20],
    [-20, 20],
  ]);
});

describe('a large grid', () => {
  const world = { rows: 1500, columns: 3600, wraps: true };
  const whole = chooseOverviewWindow(world);
  const overview = plain(
    axis(0, whole.stride / 10, whole.columns),
    axis(-75, whole.stride / 10, whole.rows),
  );

  test('is thinned until it fits', () => {
    expect(whole.stride).toBe(4);
    expect(whole.rows * whole.columns).toBeLessThanOrEqual(MAX_WINDOW_CELLS);
    expect(chooseCloseUpWindow(world, overview, [])).toEqual(whole);
  });

  test('is shown in full up close, across its seam', () => {
    const { row, column, rows, columns, stride } = chooseCloseUpWindow(world, overview, [
      [-5, -5],
      [1, 0],
      [5, 5],
    ]);
    expect(stride).toBe(1);
    expect([column < 3550, column + columns > 3650, row < 700, row + rows > 800]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  test('gives the cells of the input back from a refined result', () => {
    const window = { row: 4, column: 0, rows: 12, columns: 10, stride: 1 };
    expect(unrefineWindow(window, 3)).toEqual({
      row: 3,
      column: 0,
      rows: 5,
      columns: 4,
      stride: 3,
    });
  });
});
