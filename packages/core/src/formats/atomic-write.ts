import { randomBytes } from 'node:crypto';
import { rename, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { readErrorMessage, SeamendError } from '../contracts/errors.ts';
import { holdTemporary } from './temporary-files.ts';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'its folder may not be written to',
  EROFS: 'its folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
};

/** Has `write` fill a temporary file, which takes the place of `path` only once it is whole. */
export async function writeAtomically<Result>(
  path: string,
  write: (partialPath: string) => Promise<Result>,
): Promise<Result> {
  const fail = (cause: unknown): never => {
    const reason = CAUSES[(cause as NodeJS.ErrnoException).code ?? ''] ?? readErrorMessage(cause);
    throw new SeamendError('write-failure', `${path} cannot be written: ${reason}.`, { cause });
  };
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) fail(new Error('it is a folder or a device, not a file'));
  const partial = `${dirname(path)}/.seamend-${randomBytes(6).toString('hex')}.part`;
  await writeFile(partial, '').catch(fail);
  const removePartial = holdTemporary(partial);
  try {
    const result = await write(partial);
    await rename(partial, path).catch(fail);
    return result;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (['ENOSPC', 'EDQUOT'].includes(code)) fail(error);
    throw error;
  } finally {
    await removePartial();
  }
}
