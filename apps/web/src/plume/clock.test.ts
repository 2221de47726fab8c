import { expect, test, vi } from 'vitest';
import { nearest, stopsOf } from './clock.ts';

vi.mock('./use-plume.ts', () => ({}));

test('within a prediction the clock rests only at its times', () => {
  expect(stopsOf([0, 10, 20, 30, 40], { times: [15, 25, 35] })).toEqual([0, 10, 15, 25, 35, 40]);
});

test('a long survey is thinned, and keeps its last ping', () => {
  const stops = stopsOf(Array.from({ length: 1001 }, (_, i) => i));
  expect(stops.length).toBeLessThanOrEqual(200);
  expect(stops.at(-1)).toBe(1000);
});

test('the nearest stop is found between and beyond them', () => {
  expect([-5, 4, 6, Infinity].map((time) => nearest([0, 10], time))).toEqual([0, 0, 1, 1]);
});
