import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Projection } from '../../../map/projection.ts';
import { computeEnvelope } from '../charts/strips.ts';
import { computeReaches, simplifyTrack } from './simplify-track.ts';

/** This shows one degree square on the equator. */
const PROJECTION: Projection = {
  width: 1000,
  height: 1000,
  metresPerPixel: 111.2,
  toPixel: ([lon, lat]) => [1000 * lon, 1000 * (0.5 - lat)],
  toPosition: () => undefined,
};

test('a long track is thinned for the map and the charts, but keeps a lone spike', () => {
  const SIZE = 50_000;
  fc.assert(
    fc.property(fc.nat(SIZE - 1), (spike) => {
      const lon = new Float64Array(SIZE).map((_, i) => i / SIZE);
      const lat = new Float64Array(SIZE).fill(0.01, spike, spike + 1);
      const saved = simplifyTrack({ lon, lat, reaches: computeReaches({ lon, lat }) }, PROJECTION);
      const indices = saved.map(({ index }) => index);
      expect(indices).toEqual(expect.arrayContaining([0, spike, SIZE - 1]));
      expect(indices.length).toBeLessThan(SIZE / 10);

      const { most } = computeEnvelope(lat, { from: 0, to: SIZE - 1 }, 1000);
      expect([...most.keys()].filter((part) => most[part] > 0)).toEqual([Math.floor(spike / 50)]);
    }),
    { numRuns: 15 },
  );
});
