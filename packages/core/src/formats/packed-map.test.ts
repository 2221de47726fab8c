import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../numerics/random.ts';
import { packMaps, unpackMaps } from './packed-map.ts';

test('maps come back with every bit of every value', () => {
  const randomMap = (value: fc.Arbitrary<number>) =>
    fc.array(fc.oneof(fc.constant(NaN), value)).map((values) => Float64Array.from(values));
  const maps = fc.array(fc.oneof(randomMap(fc.float()), randomMap(fc.double())));
  fc.assert(
    fc.property(maps, (given) => {
      expect(unpackMaps(packMaps(given))).toEqual(given);
    }),
    { seed: 1 },
  );
});

test('a gap takes no room, and a value of single precision at most four bytes', () => {
  const random = new Random(1);
  const map = new Float64Array(1e6).fill(NaN);
  for (let cell = 5000; cell < 6000; cell++) map[cell] = Math.fround(random.uniform());
  expect(packMaps([map]).length).toBeLessThan(4 * 1000);
});
