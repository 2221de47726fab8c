import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MASK } from '../../contracts/mask.ts';
import { disc, makeSquareGrid, steps, sampleOnGrid } from '../../testing/restorations.ts';
import { classifyCells, type DomainRule } from './classify-cells.ts';

const grid = makeSquareGrid(21, 21);
const CELL_KM = 2.224;
const frame = (isGap: (column: number, row: number) => boolean, on = grid) =>
  sampleOnGrid(on, [0], (column, row) => (isGap(column, row) ? NaN : 1));
const rule = (radiusKm?: number, more: Partial<DomainRule> = {}) => ({
  grid,
  land: undefined,
  coast: [],
  radiusKm,
  ...more,
});
const at = (column: number, row: number) => row * grid.columns + column;

describe('the domain of a frame', () => {
  const inlet = frame((column, row) => row > 8 && Math.abs(column - 10) <= 3);

  it('bridges an inlet only when the radius spans it', () => {
    expect(classifyCells(rule(3 * CELL_KM), inlet)[at(10, 18)]).toBe(MASK.outside);
    expect(classifyCells(rule(4.1 * CELL_KM), inlet)[at(10, 18)]).toBe(MASK.filled);
    expect(classifyCells(rule(), inlet)[at(10, 20)]).toBe(MASK.filled);
  });

  it('measures the radius in km at any latitude', () => {
    const north = { ...grid, lat: steps(21, 59.8, 0.02) };
    // At 60°N the same inlet is half as wide.
    expect(classifyCells(rule(3 * CELL_KM, { grid: north }), inlet)[at(10, 18)]).toBe(MASK.filled);
  });

  it('fills an enclosed hole of any size', () => {
    expect(classifyCells(rule(CELL_KM), frame(disc(10, 10, 8)))[at(10, 10)]).toBe(MASK.filled);
  });

  it('is the triangle of three cells when convex', () => {
    const corners = [at(0, 0), at(20, 0), at(0, 10)];
    const mask = classifyCells(
      rule(),
      frame((column, row) => !corners.includes(at(column, row))),
    );
    const inTriangle = sampleOnGrid(grid, [0], (column, row) => column + 2 * row <= 20);
    expect(Array.from(mask, (kind) => kind !== MASK.outside)).toEqual(inTriangle);
  });

  it('leaves land, and a pond within it, unfilled', () => {
    const land = Uint8Array.from(
      sampleOnGrid(grid, [0], (x, y) => Number(disc(10, 10, 3)(x, y) && !disc(10, 10, 1)(x, y))),
    );
    const mask = classifyCells(rule(undefined, { land }), frame(disc(10, 10, 5)));
    expect([10, 12, 14, 16].map((column) => mask[at(column, 10)])).toEqual([
      MASK.outside,
      MASK.land,
      MASK.filled,
      MASK.measured,
    ]);
  });

  it('closes a gap over the seam of a global grid', () => {
    const globe = {
      ...makeSquareGrid(9, 72),
      lon: steps(72, 0, 5),
      lat: steps(9, -20, 5),
      wraps: true,
    };
    const values = frame((column, row) => (column === 0 || column === 71) && row === 4, globe);
    expect(classifyCells(rule(100, { grid: globe }), values)[4 * 72]).toBe(MASK.filled);
  });

  it('grows with the radius, up to the convex hull', () => {
    const cells = fc.uniqueArray(fc.nat(21 * 21 - 1), { maxLength: 80 });
    fc.assert(
      fc.property(cells, (measured) => {
        const values = frame((column, row) => !measured.includes(at(column, row)));
        const masks = [4, 10, undefined].map((radius) => classifyCells(rule(radius), values));
        values.forEach((value, cell) => {
          const kinds = masks.map((mask) => mask[cell]);
          expect(kinds[0] === MASK.measured).toBe(value === 1);
          expect(kinds).toEqual(kinds.toSorted((a, b) => b - a));
        });
      }),
      { numRuns: 25 },
    );
  });
});
