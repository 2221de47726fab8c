import { lstat, open, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import type { OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { findActivePolicy } from '../policy.ts';
import { decodeDocument } from '../text.ts';
import type { SourceFile } from './location.ts';

type Place = Pick<SourceFile, 'root' | 'depth'>;

/** Lists the files that a path stands for: itself, all in a folder and below it, or a glob's matches. */
export async function listSourceFiles(
  input: string,
  place: Place,
  context: OpenContext,
): Promise<SourceFile[]> {
  const path = resolve(input);
  await checkWithin(path, place.root);
  // A server's paths end in names that its users chose, and are never patterns.
  const mayBeGlob = !findActivePolicy() && /[*?[{]/.test(input);
  const isLiteral = !mayBeGlob || (await lstat(path).then(Boolean, () => false));
  if (isLiteral && !(await isFolder(path, place.root)))
    return [await registerSourceFile(path, place, context)];

  const paths = isLiteral
    ? await listFolder(path, place.root, true, context)
    : await matchGlob(input, place.root, context);
  if (paths.length === 0) {
    throw new SeamendError(
      'input-not-found',
      isLiteral ? `The folder ${basename(path)} is empty.` : `No file matches ${basename(path)}.`,
    );
  }
  const files: SourceFile[] = [];
  for (const each of paths)
    files.push({ ...(await registerSourceFile(each, place, context)), incidental: true });
  return files;
}

/** Checks that a file exists and lies within the root, and records it as read by the job. */
export async function registerSourceFile(
  path: string,
  { root, depth }: Place,
  context: OpenContext,
): Promise<SourceFile> {
  const name = basename(path);
  const real = await resolveWithinRoot(path, root);
  const stats = await stat(real, { bigint: true });
  if (!stats.isFile()) {
    throw new SeamendError('unknown-format', `${name} is not an ordinary file.`);
  }
  context.files.addInput(real, name, stats, root !== undefined);
  return { path: real, name, origin: path, root, depth, incidental: false };
}

/** Reads all of a file, within the limit on tables or the one on text documents. */
export async function readWholeFile(
  { path, name }: SourceFile,
  context: OpenContext,
  limit: 'tableBytes' | 'textBytes' = 'tableBytes',
): Promise<Buffer> {
  checkLimit(context, limit, (await stat(path)).size, name);
  return readFile(path);
}

export const readWholeText = async (file: SourceFile, context: OpenContext): Promise<string> =>
  decodeDocument(await readWholeFile(file, context));

export async function readBytesAt(
  { path, name }: SourceFile,
  offset: number,
  length: number,
): Promise<Buffer> {
  const file = await open(path).catch((error: unknown) => {
    throw describeFileFailure(name, error);
  });
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Lists the files of a folder in the order of their paths, without hidden ones or linked folders. */
export async function listFolder(
  folder: string,
  root: string | undefined,
  recursive: boolean,
  context: OpenContext,
): Promise<string[]> {
  await resolveWithinRoot(folder, root);
  const paths: string[] = [];
  const linked: string[] = [];
  const pending = [folder];
  for (const parent of pending) {
    context.signal?.throwIfAborted();
    const entries = await readdir(parent, { withFileTypes: true }).catch((error: unknown) => {
      throw describeFileFailure(basename(parent), error);
    });
    for (const entry of entries.filter(({ name }) => !isHidden(name))) {
      const path = join(parent, entry.name);
      if (entry.isDirectory()) {
        if (recursive) pending.push(path);
      } else if (entry.isSymbolicLink() && (await isFolder(path, root))) linked.push(entry.name);
      else if (entry.isFile() || entry.isSymbolicLink()) paths.push(path);
    }
    checkLimit(context, 'members', paths.length, basename(folder));
  }
  if (recursive && linked.length > 0) {
    context.warn('files-left-out', `Links to folders are not followed: ${linked.join(', ')}.`);
  }
  return paths.sort();
}

/** Dot files are hidden, and so are the copies of attributes that macOS adds to an archive. */
export const isHidden = (name: string): boolean => name.startsWith('.') || name === '__MACOSX';

async function matchGlob(
  pattern: string,
  root: string | undefined,
  context: OpenContext,
): Promise<string[]> {
  if (root !== undefined && pattern.includes('..')) throw makeOutsideRootError(pattern);
  const { glob } = await import('tinyglobby');
  const paths = await glob(pattern.replaceAll(sep, '/'), {
    absolute: true,
    expandDirectories: false,
    followSymbolicLinks: root === undefined,
    signal: context.signal,
  });
  checkLimit(context, 'members', paths.length, basename(pattern));
  return paths.sort();
}

const isFolder = async (path: string, root: string | undefined): Promise<boolean> =>
  (await stat(await resolveWithinRoot(path, root))).isDirectory();

/** Returns the real path of something that exists. Neither it nor its name may lie outside the root. */
async function resolveWithinRoot(path: string, root: string | undefined): Promise<string> {
  // The name is judged first, so that a refusal does not tell whether the file exists.
  await checkWithin(path, root);
  const real = await realpath(path).catch((error: unknown) => {
    throw describeFileFailure(basename(path), error);
  });
  if (root !== undefined && !isWithin(real, await realpath(root))) throw makeOutsideRootError(path);
  return real;
}

async function checkWithin(path: string, root: string | undefined): Promise<void> {
  // A server's job that was given no folder may read nothing, rather than everything.
  const isAllowed =
    root === undefined
      ? !findActivePolicy()
      : isWithin(path, root) || isWithin(path, await realpath(root).catch(() => root));
  if (!isAllowed) throw makeOutsideRootError(path);
}

function isWithin(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

const makeOutsideRootError = (path: string): SeamendError =>
  new SeamendError(
    'input-forbidden',
    `${basename(path)} lies outside the files that were supplied, so it may not be read.`,
  );

function describeFileFailure(name: string, error: unknown): SeamendError {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (code === 'EACCES' || code === 'EPERM') {
    return new SeamendError('input-forbidden', `There is no permission to read ${name}.`);
  }
  const message = ['ENOENT', 'ENOTDIR'].includes(code)
    ? `${name} was not found: there is no such file or folder.`
    : `${name} cannot be opened (${code || readErrorMessage(error)}).`;
  return new SeamendError('input-not-found', message, { cause: error });
}
