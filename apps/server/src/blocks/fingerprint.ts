import { createHash, type Hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { distPath } from '@seamend/core/package-files';

/**
 * Hashes plain data by its content. Serialised bytes would not do, since they also depend on how
 * the engine happened to hold each number and array.
 */
export function computeFingerprint(data: unknown): string {
  const hash = createHash('sha256');
  addToHash(data, hash);
  return hash.digest('hex').slice(0, 32);
}

/** Each value follows its type and length, so that different lists never give the same bytes. */
function addToHash(value: unknown, hash: Hash): void {
  if (typeof value !== 'object' || value === null) {
    const text = Object.is(value, -0) ? '-0' : String(value);
    hash.update(`${typeof value} ${text.length} ${text}`);
    return;
  }
  const kind = Object.prototype.toString.call(value);
  if (ArrayBuffer.isView(value)) {
    hash.update(`${kind} ${value.byteLength} `);
    hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return;
  }
  const isList = Symbol.iterator in value;
  if (!isList && kind !== '[object Object]') throw new Error(`A block may not hold an ${kind}.`);
  const parts = isList ? [...(value as Iterable<unknown>)] : Object.entries(value);
  hash.update(`${kind} ${parts.length} `);
  for (const part of parts) addToHash(part, hash);
}

/**
 * Hashes the code that runs blocks, so that no result mixes the work of two builds. The entry file
 * names its chunks by their content, and so stands for them all.
 */
export function computeBuildFingerprint(): string {
  const kernels = readdirSync(distPath()).filter((name) => name.endsWith('.wasm'));
  const files = ['worker.js', ...kernels.sort()].map((name) => readFileSync(distPath(name)));
  return computeFingerprint(files).slice(0, 12);
}
