import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { idSchema, messageOf, SeamendError } from '@seamend/core/contracts';
import { writeWhole } from '@seamend/core/formats/whole-file';

/** Raised when a server could no longer read what an earlier one stored. */
const FORMAT = 1;
/** How long an input that no job uses is kept, after it was last opened. */
const UNUSED_LIFE_MS = 86_400_000;

const SHELVES = ['inputs', 'jobs', 'scratch'] as const;
type Shelf = (typeof SHELVES)[number];
const RECORD_NAMES = { inputs: 'input.json', jobs: 'job.json' };

/** All that the server keeps: on each shelf, a folder for each id. */
export class DataFolder {
  readonly #root: string;

  private constructor(root: string) {
    this.#root = root;
  }

  static async open(root: string): Promise<DataFolder> {
    try {
      for (const shelf of SHELVES) await mkdir(join(root, shelf), { recursive: true, mode: 0o700 });
    } catch (cause) {
      const reason = (cause as NodeJS.ErrnoException).code ?? messageOf(cause);
      throw new SeamendError(
        'write-failure',
        `The data folder ${root} cannot be made (${reason}); choose another with --data-dir.`,
      );
    }
    return new DataFolder(root);
  }

  path(shelf: Shelf, id: string, ...parts: string[]): string {
    return join(this.#root, shelf, idSchema.parse(id), ...parts);
  }

  async create(shelf: Shelf): Promise<string> {
    const id = randomBytes(16).toString('hex');
    await mkdir(this.path(shelf, id));
    return id;
  }

  async ids(shelf: Shelf): Promise<string[]> {
    return (await readdir(join(this.#root, shelf))).filter(isId);
  }

  async remove(shelf: Shelf, id: string, ...parts: string[]): Promise<void> {
    await rm(this.path(shelf, id, ...parts), { recursive: true, force: true, maxRetries: 3 });
  }

  async write(shelf: keyof typeof RECORD_NAMES, record: { id: string }): Promise<void> {
    const text = JSON.stringify({ format: FORMAT, ...record }, undefined, 2);
    const path = this.path(shelf, record.id, RECORD_NAMES[shelf]);
    await writeWhole(path, (partial) => writeFile(partial, text, { flush: true }));
  }

  /** Undefined where there is no such record, or none that this version can read. */
  async read(shelf: keyof typeof RECORD_NAMES, id: string): Promise<object | undefined> {
    try {
      const text = await readFile(this.path(shelf, id, RECORD_NAMES[shelf]), 'utf8');
      const { format, ...record } = JSON.parse(text) as { format: unknown };
      return format === FORMAT ? record : undefined;
    } catch {
      return undefined;
    }
  }

  /** Removes old inputs that no job uses, and temporary files that a crash left. */
  async sweep(isUsed: (input: string) => boolean): Promise<void> {
    for (const shelf of ['inputs', 'scratch'] as const) {
      for (const id of await this.ids(shelf)) {
        const touched = (await stat(this.path(shelf, id)).catch(() => undefined))?.mtimeMs ?? 0;
        if (touched < Date.now() - UNUSED_LIFE_MS && !isUsed(id)) await this.remove(shelf, id);
      }
    }
  }
}

const isId = (text: string): boolean => idSchema.safeParse(text).success;
