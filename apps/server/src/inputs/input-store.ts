import { createWriteStream } from 'node:fs';
import { mkdir, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import {
  chooseNumberedPattern,
  SAMPLE_NAME,
  SeamendError,
  type InputInfo,
  type OptionDescription,
  type Options,
} from '@seamend/core/contracts';
import type { Limits } from '@seamend/core/contracts/limits';
import { redactUrl, parseWebUrl } from '@seamend/core/formats/http/web-url';
import { checkLimit, type LimitName } from '@seamend/core/formats/limits';
import { excerpt } from '@seamend/core/formats/text';
import type { Source } from '@seamend/core/jobs/control';
import { distPath } from '@seamend/core/package-files';
import { syncFolder, type DataFolder } from '../data-folder.ts';

interface InputRecord extends InputInfo {
  /** The URL keeps any credentials that it was given with, and never leaves the server. */
  url?: string;
}

type NamingOption = Pick<OptionDescription, 'name' | 'label'>;

type GivenInput = { files: string[] } | { url: string } | 'sample' | 'none';

/**
 * These characters may not be part of a file's name. On Windows a colon leads into another file.
 */
const UNSAFE_CHARACTERS = process.platform === 'win32' ? /[\p{Cc}<>:"|?*]/gu : /\p{Cc}/gu;

const NAME_FAULTS: Partial<Record<string, (name: string) => string>> = {
  EEXIST: (name) => `Two of the files are named ${name}.`,
  ENAMETOOLONG: (name) => `The name ${excerpt(name)} is too long.`,
};

export class InputStore {
  readonly limits: Limits;
  readonly #folder: DataFolder;

  constructor(folder: DataFolder, limits: Limits) {
    this.#folder = folder;
    this.limits = limits;
  }

  /**
   * Makes a folder for an input, which exists only once `finish` has described it.
   * @param bytes The size that its sender has announced, if any.
   */
  async begin(bytes = 0): Promise<string> {
    this.checkUploadLimit('uploadBytes', bytes);
    // Some network file systems always report 0.
    const free = await this.#folder.freeBytes();
    if (free > 0 && bytes > free) {
      throw new SeamendError(
        'write-failure',
        "The upload cannot be stored: the server's disk has too little room for it.",
      );
    }
    const id = await this.#folder.create('inputs');
    await mkdir(this.#locateFiles(id)).catch(async (error: unknown) => {
      await this.remove(id);
      throw error;
    });
    return id;
  }

  /** Refuses an upload that has grown past a limit. */
  checkUploadLimit(limit: LimitName, amount: number): void {
    checkLimit({ serverLimits: this.limits }, limit, amount, 'The upload');
  }

  /** Streams a file to disk, and gives the name that it has there. */
  async addFile(id: string, given: string, bytes: AsyncIterable<Uint8Array>): Promise<string> {
    const name = given.replace(/^.*[\\/]/s, '').replace(UNSAFE_CHARACTERS, '_');
    if (/^\.{0,2}$/.test(name)) throw new SeamendError('invalid-option', 'A file has no name.');
    const file = createWriteStream(join(this.#locateFiles(id), name), { flags: 'wx' });
    await pipeline(bytes, file).catch((error: unknown) => {
      const fault = NAME_FAULTS[(error as NodeJS.ErrnoException).code ?? '']?.(name);
      throw fault ? new SeamendError('invalid-option', fault) : error;
    });
    return name;
  }

  /** Completes an input. Once this has returned, the input outlasts a power cut. */
  async finish(id: string, given: GivenInput): Promise<void> {
    const record: InputRecord =
      typeof given === 'string'
        ? { id, kind: given, names: given === 'sample' ? [SAMPLE_NAME] : [] }
        : 'url' in given
          ? { id, kind: 'url', names: [stripCredentials(given.url)], url: given.url.trim() }
          : { id, kind: 'files', names: given.files.toSorted() };
    if (record.kind === 'files') await syncFolder(this.#locateFiles(id), { withContents: true });
    await this.#folder.write('inputs', record);
  }

  async info(id: string): Promise<InputInfo> {
    const { url, ...info } = await this.#readRecord(id);
    return info;
  }

  /** @param option The option that names the input, if it is further data such as a wind. */
  async findSource(id: string, options: Options, option?: NamingOption): Promise<Source> {
    const { kind, names, url } = await this.#readRecord(id, option);
    const root = kind === 'sample' ? distPath('sample') : this.#locateFiles(id);
    if (kind === 'none') return { inputs: [], root };
    if (url !== undefined) return { inputs: [url], root };

    if (options.minFileIndex !== undefined)
      return { inputs: [join(root, chooseNumberedPattern(names))], root };
    // Several files are opened as a folder, which skips those with no data, such as a README.
    return { inputs: [names.length === 1 ? join(root, names[0]) : root], root };
  }

  /** What is decoded from an input lies in its folder, so that both are deleted together. */
  locateCache(id: string): string {
    return this.#folder.path('inputs', id, 'cache');
  }

  remove(id: string): Promise<void> {
    return this.#folder.remove('inputs', id);
  }

  #locateFiles(id: string): string {
    return this.#folder.path('inputs', id, 'files');
  }

  async #readRecord(id: string, option?: NamingOption): Promise<InputRecord> {
    const record = await this.#folder.read('inputs', id);
    if (!record) {
      const data = option ? `the data for ${option.label}` : 'that data';
      throw new SeamendError(
        'not-found',
        `The server no longer has ${data}, which was deleted or has expired; give it again.`,
        { option: option?.name },
      );
    }
    // This keeps an input in use from expiring. Another server may have just deleted it.
    await utimes(this.#folder.path('inputs', id), new Date(), new Date()).catch(() => undefined);
    return record as InputRecord;
  }
}

/** Refuses all but http and https, so that no path on the server can be named. */
function stripCredentials(text: string): string {
  const url = parseWebUrl(text);
  return redactUrl(url) + url.search;
}
