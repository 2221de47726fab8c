import { describe, expect, it } from 'vitest';
import { MASK } from '../../../contracts/mask.ts';
import { disc, makeSquareGrid, rms, sampleOnGrid } from '../../../testing/restorations.ts';
import { fillByTransport } from './fill.ts';

type Surface = (x: number, y: number) => number;
type Region = (x: number, y: number) => boolean;

function filled(
  size: number,
  surface: Surface,
  isGap: Region,
  { diffusivity = 20, noSlip = false, isLand = (() => false) as Region } = {},
) {
  const grid = makeSquareGrid(size, size);
  const mask = Int8Array.from(
    sampleOnGrid(grid, [0], (x, y) =>
      isLand(x, y) ? MASK.land : isGap(x, y) ? MASK.filled : MASK.measured,
    ),
  );
  const truth = sampleOnGrid(grid, [0], surface);
  const values = Float64Array.from(truth, (value, cell) =>
    mask[cell] === MASK.measured ? value : NaN,
  );
  expect(fillByTransport(grid, mask, [values], { diffusivity, noSlip })).toBe(true);
  const errors = truth.flatMap((value, cell) =>
    mask[cell] === MASK.filled ? [values[cell] - value] : [],
  );
  return { at: (x: number, y: number) => values[y * size + x], error: rms(errors) };
}

const waves: Surface = (x, y) => Math.sin(x / 3 + 1) * Math.cos(y / 4) + 0.05 * x;

describe('the transport fill', () => {
  it('keeps a constant, and zero', () => {
    expect(filled(15, () => 0.37, disc(7, 7, 4)).error).toBeLessThan(1e-12);
    expect(filled(15, () => 0, disc(0, 7, 4)).error).toBe(0);
  });

  it.each([15, 140])('continues a plane across a gap in a grid of %i', (size) => {
    const gap = disc(size / 2, size / 2, size / 2 - 3);
    expect(filled(size, (x, y) => 0.3 * x - 0.2 * y, gap).error).toBeLessThan(0.01);
  });

  it('prefers no direction', () => {
    const gap: Region = (x, y) => disc(8, 11, 4)(x, y) || disc(12, 9, 3)(x, y);
    const plain = filled(21, waves, gap);
    const turned = filled(
      21,
      (x, y) => waves(y, 20 - x),
      (x, y) => gap(y, 20 - x),
    );
    const mirrored = filled(
      21,
      (x, y) => waves(20 - x, y),
      (x, y) => gap(20 - x, y),
    );
    for (const [x, y] of [
      [8, 11],
      [10, 10],
      [13, 8],
    ]) {
      expect(turned.at(20 - y, x)).toBeCloseTo(plain.at(x, y), 4);
      expect(mirrored.at(20 - x, y)).toBeCloseTo(plain.at(x, y), 4);
    }
  });

  it('gives the same in any unit', () => {
    const [metres, centimetres] = [1, 100].map((unit) =>
      filled(21, (x, y) => unit * waves(x, y), disc(10, 10, 4)).at(10, 10),
    );
    expect(centimetres / 100).toBeCloseTo(metres, 8);
  });

  it('carries a front further across a gap at a lower diffusivity', () => {
    const front: Surface = (x, y) => Math.tanh((x - 15 + 0.5 * (y - 15)) / 1.5);
    const [sharp, usual, smooth] = [1, 20, 1000].map(
      (diffusivity) => filled(31, front, disc(15, 15, 4), { diffusivity }).error,
    );
    expect(sharp).toBeLessThan(usual);
    expect(usual).toBeLessThan(smooth);
  });

  it('takes nothing across land', () => {
    const sides = filled(21, (x) => (x < 10 ? 1 : -1), disc(10, 10, 5), {
      isLand: (x) => x === 10,
    });
    expect(sides.error).toBeLessThan(1e-4);
  });

  it('slows to zero at a still coast', () => {
    const { at } = filled(
      21,
      () => 1,
      (x) => x > 10,
      { isLand: (x) => x >= 18, noSlip: true },
    );
    const profile = [11, 13, 15, 17].map((x) => at(x, 10));
    expect(profile).toEqual(profile.toSorted((a, b) => b - a));
    expect(profile[3]).toBeGreaterThan(0);
    expect(profile[3]).toBeLessThan(0.2);
  });
});
