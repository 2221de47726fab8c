import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { failInTemporaryFolder } from '../temporary-files.ts';

/** Writes what one input downloads and unpacks, and holds the total within its limit. */
export class ScratchSpace {
  private bytes = 0;
  readonly context: OpenContext;

  constructor(context: OpenContext) {
    this.context = context;
  }

  checkRoom(bytes: number, name: string): void {
    checkLimit(this.context, 'unpackedBytes', this.bytes + bytes, name);
  }

  /** Errors of `chunks` pass through unchanged. A file that fails does not count. */
  async write(path: string, chunks: AsyncIterable<Uint8Array>, name: string): Promise<void> {
    await mkdir(dirname(path), { recursive: true }).catch(failInTemporaryFolder);
    const file = await open(path, 'w').catch(failInTemporaryFolder);
    let written = 0;
    try {
      for await (const chunk of chunks) {
        this.context.signal?.throwIfAborted();
        written += chunk.length;
        this.checkRoom(written, name);
        await file.appendFile(chunk).catch(failInTemporaryFolder);
      }
      this.bytes += written;
    } finally {
      await file.close();
    }
  }
}
