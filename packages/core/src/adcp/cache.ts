import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { readErrorMessage } from '../contracts/errors.ts';
import { writeAtomically } from '../formats/atomic-write.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { VERSION } from '../version.ts';

/** Raise this whenever decoding gives other values, or an entry has another layout. */
const FORMAT = 3;
/** This matches finished entries, and those that a killed process left unfinished. */
const ENTRY = /^([\da-f]{64}\.survey|\.seamend-[\da-f]+\.part)$/;
const HASH_BYTES = 32;
const MAX_BYTES = 2 ** 30;

/**
 * Returns the cached value for a file's content and `settings`, or else decodes the file. An entry
 * holds the SHA-256 of its key and value, and then the value as V8 serialises it. Any number of
 * processes may share a folder, and nothing that happens to it can fail a job or change its result.
 */
export async function decodeWithCache<Value>(
  path: string,
  settings: unknown,
  decode: () => Promise<Value>,
  { folder, maxBytes = MAX_BYTES }: { folder: string; maxBytes?: number },
  context: Pick<OpenContext, 'signal' | 'warn'>,
): Promise<Value> {
  const before = await stat(path);
  const hash = createHash('sha256').update(JSON.stringify([FORMAT, VERSION, settings]));
  for await (const chunk of createReadStream(path, { signal: context.signal })) {
    hash.update(chunk as Buffer);
  }
  const key = hash.digest('hex');
  const entryPath = join(folder, `${key}.survey`);
  const cached = await readEntry(entryPath, key).catch(() => undefined);
  if (cached) return cached.value as Value;

  const value = await decode();
  const after = await stat(path);
  // A file that is still being recorded no longer has the content of its key.
  if (after.size !== before.size || after.mtimeMs !== before.mtimeMs) return value;
  const body = serialize(value);
  if (HASH_BYTES + body.length > maxBytes) return value;
  try {
    await mkdir(folder, { recursive: true });
    await writeAtomically(entryPath, (part) => writeFile(part, [hashEntry(key, body), body]));
    await trimFolder(folder, maxBytes);
  } catch (error) {
    const reason = readErrorMessage(error);
    context.warn('output-files', `What was decoded is not kept for next time: ${reason}`);
  }
  return value;
}

async function readEntry(path: string, key: string): Promise<{ value: unknown } | undefined> {
  const entry = await readFile(path);
  const body = entry.subarray(HASH_BYTES);
  if (!hashEntry(key, body).equals(entry.subarray(0, HASH_BYTES))) return undefined;
  await utimes(path, new Date(), new Date()).catch(() => undefined);
  return { value: deserialize(body) };
}

/** Deletes the least recently used entries. Other processes may be doing the same. */
async function trimFolder(folder: string, maxBytes: number): Promise<void> {
  const entries: { path: string; size: number; mtimeMs: number }[] = [];
  for (const name of (await readdir(folder)).filter((each) => ENTRY.test(each))) {
    const path = join(folder, name);
    const found = await stat(path).catch(() => undefined);
    if (found) entries.push({ path, size: found.size, mtimeMs: found.mtimeMs });
  }
  let total = 0;
  for (const { path, size } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    if ((total += size) > maxBytes) await rm(path, { force: true });
  }
}

const hashEntry = (key: string, body: Buffer): Buffer =>
  createHash('sha256').update(key).update(body).digest();
