/**
 * Blocks and their results are kept on disk while a job runs. A file holds a CRC-32 and then the
 * value, serialised and compressed. Its name holds the fingerprint of the build, so no other
 * version ever reads it.
 */
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DefaultDeserializer, serialize } from 'node:v8';
import { brotliCompress, brotliDecompress, constants, crc32 } from 'node:zlib';
import { writeAtomically } from '@seamend/core/formats/atomic-write';
import { readErrorCode } from '../data-folder.ts';

export interface BlockLocation {
  folder: string;
  name: string;
}

export const locateTaskFile = ({ folder, name }: BlockLocation): string =>
  join(folder, `${name}.task`);
export const locateResultFile = ({ folder, name }: BlockLocation): string =>
  join(folder, `${name}.result`);

/** The quickest setting is enough, since its purpose is to squeeze out empty cells. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 0 }, chunkSize: 2 ** 20 };

export async function saveBlockFile(path: string, value: unknown): Promise<void> {
  const body = await promisify(brotliCompress)(serialize(value), COMPRESSION);
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(body));
  await writeAtomically(path, (partial) => writeFile(partial, [checksum, body]));
}

/** Gives undefined for a file that is absent, or that a power cut tore. That one is removed. */
export async function loadBlockFile(path: string): Promise<unknown> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (readErrorCode(error) !== 'ENOENT') throw error;
  });
  if (!bytes) return undefined;
  const body = bytes.subarray(4);
  if (body.length === 0 || crc32(body) !== bytes.readUInt32BE()) {
    await rm(path, { force: true });
    return undefined;
  }
  const reader = new DefaultDeserializer(await promisify(brotliDecompress)(body, COMPRESSION));
  // Node gives views into one buffer, but each array must have its own, as between threads.
  const hooks = reader as unknown as { _readHostObject(): Uint8Array };
  const readView = hooks._readHostObject.bind(reader);
  hooks._readHostObject = () => readView().slice();
  reader.readHeader();
  return reader.readValue();
}

/** Removes the files that a process was still writing when it was killed. */
export async function removePartialFiles(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (name.endsWith('.part')) await rm(join(folder, name), { force: true });
  }
}
