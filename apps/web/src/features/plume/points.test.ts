import { expect, test } from 'vitest';
import { addPoint, parsePoints, removePoint } from './points.ts';

const TYPED = '-70.6 41.05;-70.1234567,41;70.6W,41N;-70,5,41,2;−71,42';

test('only what the job would accept is drawn', () => {
  expect(parsePoints(TYPED)).toEqual([
    [-70.1234567, 41],
    [-71, 42],
  ]);
});

test('a click on the map leaves every other typed point as it is', () => {
  expect(addPoint(TYPED, [290.5, 40.123456])).toBe(`${TYPED};-69.5,40.12346`);
  expect(removePoint(TYPED, 1)).toBe('-70.6 41.05;-70.1234567,41;70.6W,41N;-70,5,41,2');
  expect(removePoint(addPoint(undefined, [1, 2]), 0)).toBeUndefined();
});
