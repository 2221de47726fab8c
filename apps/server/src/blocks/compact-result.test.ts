import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expandResult, workAndCompact, type BlockOrder } from './compact-result.ts';

/** Few values, so that a result often equals its input, has a gap where that has none, or the reverse. */
const mapOf = (length: number) =>
  fc
    .array(fc.constantFrom(NaN, 0, -0, 0.5, 1 / 3), { minLength: length, maxLength: length })
    .map((values) => Float64Array.from(values));
const layersOf = (length: number) => fc.tuple(...[0, 1, 2, 3].map(() => mapOf(length)));

test('a restored frame comes back whole, to the precision in which it is written', async () => {
  const precisions = fc.constantFrom(undefined, 'float32', 'float64');
  const results = fc.oneof(layersOf(3), layersOf(5));
  await fc.assert(
    fc.asyncProperty(
      mapOf(3),
      mapOf(3),
      results,
      precisions,
      async (east, north, layers, precision) => {
        const block = { frames: [{ east, north }] };
        const order = { task: { kind: 'restore', block }, precision } as BlockOrder;
        const untouched = structuredClone(order);
        const mask = Int8Array.of(0, 1, 2);
        const { compact } = await workAndCompact(order, () => {
          east.fill(9);
          return Promise.resolve({ frames: [{ mask, layers, members: [layers] }], unsettled: 1 });
        });
        const written = (maps: Float64Array[], firstError: number) =>
          maps.map((map, i) =>
            precision === 'float32' || (precision && i >= firstError) ? map.map(Math.fround) : map,
          );
        const { frames, unsettled } = expandResult(untouched, compact);
        expect([unsettled, frames[0].mask]).toEqual([1, mask]);
        expect(written(frames[0].layers, 2)).toEqual(written(layers, 2));
        expect(frames[0].members).toEqual([written(layers, Infinity)]);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
