import { open } from 'node:fs/promises';
import type { OpenContext } from '../../formats/dataset.ts';

/** Text is gathered until it is this long, and then written. */
const BUFFER_LENGTH = 2 ** 20;

/** Opens a file until the job ends, and gives the function that adds to it. */
export async function openTextFile(
  path: string,
  context: OpenContext,
): Promise<(pieces: Iterable<string>) => Promise<void>> {
  const file = await open(path, 'w');
  context.defer(() => file.close());
  return async (pieces) => {
    let text = '';
    for (const piece of pieces) {
      text += piece;
      if (text.length < BUFFER_LENGTH) continue;
      await file.writeFile(text);
      text = '';
    }
    await file.writeFile(text);
  };
}
