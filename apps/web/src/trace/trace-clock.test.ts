import { expect, test } from 'vitest';
import { elapsedAt, frameAfter } from './trace-clock.ts';

const INSTANTS = [0, 10, 20, 30, 40];

test.each([
  [{ start: 10, end: 25 }, [1, 2, 3, 1, 1], [-10, 0, 10, Infinity, Infinity]],
  [{ start: 35, end: 10 }, [4, 4, 1, 2, 3], [Infinity, Infinity, 15, 5, -5]],
  [{ start: 30, end: 900 }, [3, 3, 3, 4, 3], [-30, -20, -10, 0, Infinity]],
])('the clock plays %j in its own direction', (span, next, elapsed) => {
  expect(INSTANTS.map((_, index) => frameAfter(index, span, INSTANTS))).toEqual(next);
  expect(INSTANTS.map((_, index) => elapsedAt(index, span, INSTANTS))).toEqual(elapsed);
});
