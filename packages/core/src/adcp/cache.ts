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
 * Caches decoded files by their content. An entry holds the SHA-256 of its key and value, and then
 * the value as V8 serialises it. Any number of processes may share a folder, and nothing that
 * happens to the folder can fail a job or change its result.
 */
export class DecodingCache {
  readonly #folder: string;
  readonly #context: Pick<OpenContext, 'signal' | 'warn'>;
  readonly #maxBytes: number;

  constructor(folder: string, context: Pick<OpenContext, 'signal' | 'warn'>, maxBytes = MAX_BYTES) {
    this.#folder = folder;
    this.#context = context;
    this.#maxBytes = maxBytes;
  }

  /** Returns the cached value, or decodes the file. `settings` is all else that it depends on. */
  async getOrDecode<Value>(
    path: string,
    settings: unknown,
    decode: () => Promise<Value>,
  ): Promise<Value> {
    const before = await stat(path);
    const hash = createHash('sha256').update(JSON.stringify([FORMAT, VERSION, settings]));
    for await (const chunk of createReadStream(path, { signal: this.#context.signal })) {
      hash.update(chunk as Buffer);
    }
    const key = hash.digest('hex');
    const cached = await this.#read(key).catch(() => undefined);
    if (cached) return cached.value as Value;

    const value = await decode();
    const after = await stat(path);
    // A file that is still being recorded no longer has the content of its key.
    if (after.size !== before.size || after.mtimeMs !== before.mtimeMs) return value;
    await this.#write(key, serialize(value)).catch((error: unknown) => {
      this.#context.warn(
        'output-files',
        `What was decoded is not kept for next time: ${readErrorMessage(error)}`,
      );
    });
    return value;
  }

  #locate(key: string): string {
    return join(this.#folder, `${key}.survey`);
  }

  async #read(key: string): Promise<{ value: unknown } | undefined> {
    const entryPath = this.#locate(key);
    const entry = await readFile(entryPath);
    const body = entry.subarray(HASH_BYTES);
    if (!hashEntry(key, body).equals(entry.subarray(0, HASH_BYTES))) return undefined;
    await utimes(entryPath, new Date(), new Date()).catch(() => undefined);
    return { value: deserialize(body) };
  }

  async #write(key: string, body: Buffer): Promise<void> {
    if (HASH_BYTES + body.length > this.#maxBytes) return;
    await mkdir(this.#folder, { recursive: true });
    await writeAtomically(this.#locate(key), (path) =>
      writeFile(path, [hashEntry(key, body), body]),
    );
    await this.#trim();
  }

  /** Deletes the least recently used entries. Other processes may be doing the same. */
  async #trim(): Promise<void> {
    const entries: { path: string; size: number; mtimeMs: number }[] = [];
    for (const name of (await readdir(this.#folder)).filter((each) => ENTRY.test(each))) {
      const path = join(this.#folder, name);
      const found = await stat(path).catch(() => undefined);
      if (found) entries.push({ path, size: found.size, mtimeMs: found.mtimeMs });
    }
    let total = 0;
    for (const { path, size } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      if ((total += size) > this.#maxBytes) await rm(path, { force: true });
    }
  }
}

const hashEntry = (key: string, body: Buffer): Buffer =>
  createHash('sha256').update(key).update(body).digest();
