import { expect, test } from 'vitest';
import { createDrifterLog, performOperation, replayLog, startHistory } from './index.ts';

test('a log that was made while north was misread as south still replays', () => {
  const [time, lon, lat] = [0, 10, 40].map((first) => Float64Array.of(first, first + 1, first + 2));
  const misread = startHistory({ time, lon, lat: lat.map((each) => -each) });
  const log = createDrifterLog(
    'a',
    performOperation(misread, { operation: 'delete', from: 1, to: 1 }),
  );
  expect([...replayLog({ time, lon, lat }, log).working.lat]).toEqual([40, 42]);
  expect(() => replayLog({ time, lon: lat, lat: lon }, log)).toThrow('made on other data');
});
