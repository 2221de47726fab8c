import { createWriteStream } from 'node:fs';
import { mkdir, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import {
  patternOf,
  SAMPLE_NAME,
  SeamendError,
  type InputInfo,
  type Options,
} from '@seamend/core/contracts';
import { shownUrl, webUrl } from '@seamend/core/formats/http/web-url';
import { distPath } from '@seamend/core/package-files';
import type { DataFolder } from '../data-folder.ts';

interface InputRecord extends InputInfo {
  /** As it was given, with any credentials. It never leaves the server. */
  url?: string;
}

/** What to give a job as its input, and the only folder that it may read. */
export interface Source {
  inputs: string[];
  root: string;
}

const WRITE_FAULTS: Partial<Record<string, (name: string) => SeamendError>> = {
  EEXIST: (name) => new SeamendError('invalid-option', `Two of the files are named ${name}.`),
  ENAMETOOLONG: (name) => new SeamendError('invalid-option', `The name ${name} is too long.`),
  ENOSPC: (name) =>
    new SeamendError('write-failure', `${name} cannot be stored: the server's disk is full.`),
};

export class InputStore {
  readonly #folder: DataFolder;

  constructor(folder: DataFolder) {
    this.#folder = folder;
  }

  /** Makes room for an input, which exists only once `finish` has described it. */
  async begin(): Promise<string> {
    const id = await this.#folder.create('inputs');
    await mkdir(this.#filesOf(id));
    return id;
  }

  /** Streams a file to disk, and gives the name that it has there. */
  async addFile(id: string, given: string, bytes: Readable): Promise<string> {
    const name = given.replace(/^.*[\\/]/s, '').replace(/\p{Cc}/gu, '_');
    if (/^\.{0,2}$/.test(name)) throw new SeamendError('invalid-option', 'A file has no name.');
    const file = createWriteStream(join(this.#filesOf(id), name), { flags: 'wx' });
    await pipeline(bytes, file).catch((error: unknown) => {
      throw WRITE_FAULTS[(error as NodeJS.ErrnoException).code ?? '']?.(name) ?? error;
    });
    return name;
  }

  async finish(id: string, given: { files: string[] } | { url: string } | 'sample'): Promise<void> {
    const record: InputRecord =
      given === 'sample'
        ? { id, kind: 'sample', names: [SAMPLE_NAME] }
        : 'url' in given
          ? { id, kind: 'url', names: [withoutCredentials(given.url)], url: given.url.trim() }
          : { id, kind: 'files', names: given.files.toSorted() };
    await this.#folder.write('inputs', record);
  }

  async info(id: string): Promise<InputInfo> {
    const { url, ...info } = await this.#record(id);
    return info;
  }

  async source(id: string, options: Options): Promise<Source> {
    const { kind, names, url } = await this.#record(id);
    const root = kind === 'sample' ? distPath('sample') : this.#filesOf(id);
    if (url !== undefined) return { inputs: [url], root };

    if (options.minFileIndex !== undefined) return { inputs: [join(root, patternOf(names))], root };
    // As a folder, files may come with others that hold no data, such as a README.
    return { inputs: [names.length === 1 ? join(root, names[0]) : root], root };
  }

  remove(id: string): Promise<void> {
    return this.#folder.remove('inputs', id);
  }

  #filesOf(id: string): string {
    return this.#folder.path('inputs', id, 'files');
  }

  async #record(id: string): Promise<InputRecord> {
    const record = await this.#folder.read('inputs', id);
    if (!record) {
      throw new SeamendError('not-found', 'The server no longer has that data; give it again.');
    }
    // An input that is in use is not swept away.
    await utimes(this.#folder.path('inputs', id), new Date(), new Date());
    return record as InputRecord;
  }
}

/** Refuses all but http and https, so that no path on the server can be named. */
function withoutCredentials(text: string): string {
  const url = webUrl(text);
  return shownUrl(url) + url.search;
}
