import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@seamend/core/testing/environment';
import { expect, test } from 'vitest';
import { loadBlockFile, saveBlockFile } from './block-files.ts';
import { computeFingerprint } from './fingerprint.ts';

const path = join(scratchFolder(), 'a.result');
const shared = new Float64Array(new SharedArrayBuffer(24)).fill(1 / 3);
const BLOCK = {
  frames: [{ east: Float32Array.of(NaN, -0, 2), mask: Uint8Array.of(1, 2, 3).subarray(1) }],
  shared,
  names: new Map([['u', undefined]]),
};

test('a block comes back from disk the same, each array with a buffer of its own', async () => {
  await saveBlockFile(path, BLOCK);
  const loaded = (await loadBlockFile(path)) as typeof BLOCK;
  expect(computeFingerprint(loaded)).toBe(computeFingerprint(BLOCK));
  expect([...loaded.frames[0].east, ...loaded.shared]).toEqual([NaN, -0, 2, 1 / 3, 1 / 3, 1 / 3]);
  expect(loaded.frames[0].mask.buffer.byteLength).toBe(2);
});

test('a file with any byte changed counts as absent', async () => {
  await saveBlockFile(path, BLOCK);
  const bytes = readFileSync(path);
  for (let at = 0; at < bytes.length; at++) {
    writeFileSync(path, bytes.with(at, bytes[at] ^ 0x10));
    expect([await loadBlockFile(path), existsSync(path)]).toEqual([undefined, false]);
  }
});

test('data that differ in any way have different fingerprints', () => {
  const lookalikes = [
    ...[0, -0, '0', null, undefined, 'null', NaN, [], {}, [[]], [0], [[0]], { 0: 0 }, new Set([0])],
    ...[['a', 'b'], ['ab', ''], [['a'], 'b'], { a: 'b' }, [['a', 'b']], new Map([['a', 'b']])],
    ...[new Uint8Array(4), new Float32Array(1), new Int32Array(1), new Float32Array(2)],
  ];
  expect(new Set(lookalikes.map(computeFingerprint)).size).toBe(lookalikes.length);
  expect(() => computeFingerprint({ at: new Date() })).toThrow(/Date/);
});
