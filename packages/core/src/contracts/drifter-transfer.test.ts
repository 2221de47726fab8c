import { expect, test } from 'vitest';
import { pack, unpack } from './drifter-transfer.ts';

test('arrays of any kind and length arrive as they were sent, and a Buffer as bytes', () => {
  const value = {
    name: 'Île d’Orléans',
    parts: [Int32Array.of(-1, 2, 3), new Float64Array(0), Float64Array.of(9, NaN, -0).subarray(1)],
    none: null,
  };
  const { buffer } = pack({ bytes: Buffer.from('abc'), ...value });
  expect(unpack(buffer as ArrayBuffer)).toStrictEqual({
    bytes: Uint8Array.of(97, 98, 99),
    ...value,
  });
});
