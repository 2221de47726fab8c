import { readBytesAt } from '../source/local-files.ts';
import type { SourceFile } from '../source/location.ts';
import { listZipMembers } from '../source/unpack.ts';
import { decodeDocument } from '../text.ts';

const HEAD_BYTES = 65_536;
/** Most formats of text show what they are within this many bytes. */
export const OPENING_BYTES = 4096;

/** Holds the first 64 kB of a file, by which a reader recognises its format. */
export class FileHead {
  readonly file: SourceFile;
  readonly bytes: Buffer;
  #text: string | undefined;
  #zipMembers: Promise<Map<string, number>> | undefined;

  private constructor(file: SourceFile, bytes: Buffer) {
    this.file = file;
    this.bytes = bytes;
  }

  static async read(file: SourceFile): Promise<FileHead> {
    return new FileHead(file, await readBytesAt(file, 0, HEAD_BYTES));
  }

  /** Tells whether a signature stands at an offset. Each character of it is one byte. */
  has(signature: string, offset = 0): boolean {
    return this.bytes.toString('latin1', offset, offset + signature.length) === signature;
  }

  get text(): string {
    return (this.#text ??= decodeDocument(this.bytes));
  }

  /** Decodes only the first `OPENING_BYTES`. */
  get opening(): string {
    return decodeDocument(this.bytes.subarray(0, OPENING_BYTES));
  }

  /** Tells whether the file is text that is not markup, with few control characters. */
  isPlainText(): boolean {
    const { opening } = this;
    const controls = opening.replace(/[\P{Cc}\s]/gu, '').length;
    return !opening.trimStart().startsWith('<') && controls <= 0.05 * opening.length;
  }

  isZip(): boolean {
    return this.has('PK\x03\x04') || this.has('PK\x05\x06');
  }

  async hasZipMember(name: string): Promise<boolean> {
    return this.isZip() && (await (this.#zipMembers ??= listZipMembers(this.file))).has(name);
  }
}
