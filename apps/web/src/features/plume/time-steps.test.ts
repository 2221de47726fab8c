import { expect, test } from 'vitest';
import { listTimeSteps } from './time-steps.ts';

test('within a prediction the clock stands only at its times', () => {
  expect(listTimeSteps([0, 10, 20, 30, 40], { times: [15, 25, 35] })).toEqual([
    0, 10, 15, 25, 35, 40,
  ]);
});

test('a long survey is thinned, and keeps its last ping', () => {
  const steps = listTimeSteps(Array.from({ length: 1001 }, (_, i) => i));
  expect(steps.length).toBeLessThanOrEqual(200);
  expect(steps.at(-1)).toBe(1000);
});
