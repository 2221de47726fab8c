import type { Readable } from 'node:stream';
import { SeamendError } from '@seamend/core/contracts';
import { excerpt } from '@seamend/core/formats/text';
import { openPromise } from 'yauzl';

/** Streams one file of a zip that a job has written. */
export async function openZipMember(path: string, name: string): Promise<Readable> {
  const zip = await openPromise(path, { autoClose: false });
  try {
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName === name) return await zip.openReadStreamPromise(entry);
    }
    throw new SeamendError('not-found', `The job has no file ${excerpt(name)}.`);
  } finally {
    // The file itself stays open until the stream has closed.
    zip.close();
  }
}
