import { expect, test } from 'vitest';
import { findNumbering } from './numbering.ts';

test.each([
  [['run2_009.nc', 'run2_010.nc'], '009', '010'],
  [['m10.nc4', 'm8.nc4', 'm9.nc4'], '8', '10'],
  [['a0File.nc.gz', 'a1File.nc.gz'], '0', '1'],
])('%j are numbered', (names, minFileIndex, maxFileIndex) => {
  expect(findNumbering(names)).toEqual({ minFileIndex, maxFileIndex });
});

test.each([[['a1.nc']], [['a1.nc', 'a3.nc']], [['a1.nc', 'b2.nc']], [['a.nc', 'b.nc']]])(
  '%j are not',
  (names) => {
    expect(findNumbering(names)).toBeUndefined();
  },
);
