import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf, SeamendError } from '../../contracts/errors.ts';
import type { OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';

/** Writes what one input downloads and unpacks, and holds the total within its limit. */
export class ScratchSpace {
  private bytes = 0;
  readonly context: OpenContext;

  constructor(context: OpenContext) {
    this.context = context;
  }

  /** Refuses `name` if so many more bytes would pass the limit. */
  checkRoom(bytes: number, name: string): void {
    checkLimit(this.context, 'unpackedBytes', this.bytes + bytes, name);
  }

  /** Errors of `chunks` pass through unchanged. A file that fails does not count. */
  async write(path: string, chunks: AsyncIterable<Uint8Array>, name: string): Promise<void> {
    const failed = (error: unknown): never => {
      const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
      throw new SeamendError(
        'write-failure',
        `${name} could not be written to the temporary folder (${cause === 'ENOSPC' ? 'the disk is full' : cause}).`,
      );
    };
    await mkdir(dirname(path), { recursive: true }).catch(failed);
    const file = await open(path, 'w').catch(failed);
    let written = 0;
    try {
      for await (const chunk of chunks) {
        this.context.signal?.throwIfAborted();
        written += chunk.length;
        this.checkRoom(written, name);
        await file.appendFile(chunk).catch(failed);
      }
      this.bytes += written;
    } finally {
      await file.close();
    }
  }
}
