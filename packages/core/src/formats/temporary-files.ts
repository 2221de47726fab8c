import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { readErrorMessage, SeamendError } from '../contracts/errors.ts';
import { findActivePolicy } from './policy.ts';

const pending = new Set<string>();

function removePending(): void {
  for (const path of pending) rmSync(path, { recursive: true, force: true });
}

/**
 * Gives the function that removes a temporary file or folder. If the process ends before that is
 * called, as it does after a crash or a second Ctrl-C, the path is removed on the way out.
 */
export function holdTemporary(path: string): () => Promise<void> {
  if (pending.size === 0) process.once('exit', removePending);
  pending.add(path);
  return async () => {
    await rm(path, { recursive: true, force: true });
    pending.delete(path);
    if (pending.size === 0) process.off('exit', removePending);
  };
}

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EACCES: 'may not be written to',
  EROFS: 'is read-only',
  ENOSPC: 'is full',
  EDQUOT: 'is full',
};

/** Throws the error for a failed write to the temporary folder, whose disk is often not the output's. */
export function failInTemporaryFolder(cause: unknown): never {
  const { code = '' } = cause as NodeJS.ErrnoException;
  // HDF5 gives only the system's words for a full disk.
  const isFull = /No space left|quota exceeded/i.test(readErrorMessage(cause));
  const fault =
    CAUSES[isFull ? 'ENOSPC' : code] ?? `cannot be written to (${code || readErrorMessage(cause)})`;
  const advice = findActivePolicy()
    ? 'tell the operator of this server'
    : 'name another in the environment variable TMPDIR';
  throw new SeamendError('write-failure', `The temporary folder ${fault}; ${advice}.`, { cause });
}
