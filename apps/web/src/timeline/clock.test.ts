import { expect, test } from 'vitest';
import {
  advanceClock,
  computeElapsed,
  findEnclosingFrames,
  findFrameAtTime,
  findNearestFrame,
} from './clock.ts';

const INSTANTS = [0, 10, 20, 30, 40];

test.each([
  [{ start: 10, end: 25 }, [1, 2, 3, 1, 1], [-10, 0, 10, Infinity, Infinity]],
  [{ start: 35, end: 10 }, [4, 4, 1, 2, 3], [Infinity, Infinity, 15, 5, -5]],
  [{ start: 30, end: 900 }, [3, 3, 3, 4, 3], [-30, -20, -10, 0, Infinity]],
])('the clock plays %j in its own direction', (span, next, elapsed) => {
  const loop = findEnclosingFrames(span, INSTANTS);
  expect(INSTANTS.map((_, index) => advanceClock({ length: 5, index, loop }).index)).toEqual(next);
  expect(INSTANTS.map((_, index) => computeElapsed(index, span, INSTANTS))).toEqual(elapsed);
});

test('a clock with no loop stops at its stop and at its end', () => {
  expect([0, 1, 2, 3].map((index) => advanceClock({ length: 4, index, stopIndex: 2 }))).toEqual([
    { index: 1, isPlaying: true },
    { index: 2, isPlaying: false },
    { index: 3, isPlaying: true },
    { index: 3, isPlaying: false },
  ]);
});

test('the nearest frame is found between and beyond the instants', () => {
  expect([-5, 4, 6, Infinity].map((time) => findNearestFrame([0, 10], time))).toEqual([0, 0, 1, 1]);
});

test('a time between two frames shows the earlier', () => {
  const times = ['2020-01-01T00:00:00', '2020-01-01T06:00:00'];
  const wanted = [undefined, '2019-01-01', '2020-01-01T05:59:00', times[1], '2021-01-01'];
  expect(wanted.map((time) => findFrameAtTime(times, time))).toEqual([0, 0, 0, 1, 1]);
});
