import { createReadStream } from 'node:fs';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream';
import { crc32, createGunzip } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import { checkLimit } from '../limits.ts';
import { excerpt } from '../text.ts';
import { isHidden } from './local-files.ts';
import type { SourceFile } from './location.ts';
import type { ScratchSpace } from './scratch-space.ts';

const CHUNK_BYTES = 2 ** 20;
const [STORED, DEFLATED] = [0, 8];

/** Unpacks the one file inside a gzip, which keeps the name and the origin of the packed one. */
export async function gunzip(file: SourceFile, scratch: ScratchSpace): Promise<SourceFile> {
  const path = await scratch.context.scratchPath();
  // An error in either stream reaches the reader of the last one.
  const chunks = pipeline(
    createReadStream(file.path, { highWaterMark: CHUNK_BYTES }),
    createGunzip({ chunkSize: CHUNK_BYTES }),
    () => undefined,
  );
  await scratch.write(path, chunks, file.name).catch((error: unknown) => {
    chunks.destroy();
    throw describeUnpackFailure(file, error);
  });
  return { ...file, path, depth: file.depth + 1 };
}

/** Unpacks a zip into a folder that its files' references may not leave. Links become plain files. */
export async function unzip(file: SourceFile, scratch: ScratchSpace): Promise<SourceFile[]> {
  const { context } = scratch;
  const { openPromise } = await import('yauzl');
  const root = await context.scratchPath();
  const paths = new Set<string>();
  let zip: ZipFile | undefined;
  try {
    zip = await openPromise(file.path, { autoClose: false });
    checkLimit(context, 'members', zip.entryCount, file.name);
    const entries = await listVisibleEntries(zip);
    // yauzl holds each member to its stated size, so nothing need be unpacked to know the total.
    const bytes = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    scratch.checkRoom(bytes, file.name);
    for (const entry of entries) {
      const { fileName } = entry;
      const path = join(root, fileName);
      if (paths.has(path)) throw new Error(`it holds ${fileName} twice`);
      checkSupported(entry, file.name);
      await scratch.write(path, readCheckedChunks(zip, entry), file.name);
      paths.add(path);
    }
  } catch (error) {
    throw describeUnpackFailure(file, error);
  } finally {
    zip?.close();
  }
  if (paths.size === 0) throw new SeamendError('no-data', `The archive ${file.name} is empty.`);
  return [...paths].sort().map((path) => {
    const depth = file.depth + 1;
    return { path, name: basename(path), origin: path, root, depth, incidental: true };
  });
}

/** Unpacks the one document of a KMZ under the archive's name. The other members are only icons. */
export async function unpackKmz(file: SourceFile, scratch: ScratchSpace): Promise<SourceFile[]> {
  const members = await unzip(file, scratch);
  const documents = members.filter(({ name }) => /\.kml$/i.test(name));
  const { name, incidental } = file;
  return documents.length === 1 ? [{ ...documents[0], name, incidental }] : members;
}

/** Lists the size that each member of a zip says that it unpacks to. Unpacking holds it to that. */
export async function listZipMembers({ path }: SourceFile): Promise<Map<string, number>> {
  const { openPromise } = await import('yauzl');
  const sizes = new Map<string, number>();
  try {
    for await (const { fileName, uncompressedSize } of (await openPromise(path)).eachEntry())
      sizes.set(fileName, uncompressedSize + (sizes.get(fileName) ?? 0));
  } catch {
    // Unpacking meets the same damage, and names it.
    sizes.clear();
  }
  return sizes;
}

/** yauzl refuses a name that is absolute or climbs out of the folder. */
async function listVisibleEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    const parts = entry.fileName.split('/').filter((part) => part !== '.');
    if (!entry.fileName.endsWith('/') && !parts.some(isHidden)) entries.push(entry);
  }
  return entries;
}

function checkSupported(entry: Entry, archive: string): void {
  const { compressionMethod: method, fileName } = entry;
  if (!entry.isEncrypted() && (method === STORED || method === DEFLATED)) return;
  const fault = entry.isEncrypted() ? 'is encrypted' : `is packed by zip method ${method}`;
  throw new SeamendError(
    'unsupported-input',
    `${excerpt(fileName)} in ${archive} ${fault}; unpack the archive first.`,
  );
}

/** yauzl leaves the checksum to its caller. Without it, a flipped bit would pass as a value. */
async function* readCheckedChunks(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  let checksum = 0;
  for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
}

function describeUnpackFailure({ name }: SourceFile, error: unknown): unknown {
  if (error instanceof SeamendError || (error as Error).name === 'AbortError') return error;
  const cause = excerpt(readErrorMessage(error).split('. ')[0], 120).replace(/\.$/, '');
  if (/^(absolute|invalid relative) path/.test(cause)) {
    return new SeamendError(
      'input-forbidden',
      `${name} holds a file that would be unpacked outside the archive (${cause}).`,
    );
  }
  return new SeamendError('damaged-input', `${name} is damaged or truncated: ${cause}.`, {
    cause: error,
  });
}
