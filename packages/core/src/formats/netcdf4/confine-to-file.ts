import { resolve, sep } from 'node:path';
import { findPluginFolder, type Hdf5 } from './hdf5.ts';

/** HDF5 opens everything through this part of Emscripten's file system. */
interface Files {
  open: (path: string, flags: number | string, mode?: number) => unknown;
  close: (stream: unknown) => void;
  ErrnoError: new (code: number) => Error;
}

/** These are Emscripten's numbers for `EACCES`, `O_CREAT | O_EXCL` and `O_DIRECTORY`. */
const ACCESS_DENIED = 2;
const CREATE_NEW = 0o300;
const DIRECTORY = 0o200_000;

export class ExternalFileError extends Error {}

/**
 * Runs `use`, during which HDF5 can open no file but `own` and any filters that it needs. A link or
 * a variable may say that its values lie in any other file, and the library does not always show
 * that first.
 */
export function confineToFile<Result>(
  { Module }: Hdf5,
  own: string,
  needsFilters: boolean,
  use: () => Result,
): Result {
  const files = Module.FS as unknown as Files;
  const { open } = files;
  const refused: string[] = [];
  const temporary: unknown[] = [];
  files.open = (path, flags, mode) => {
    // HDF5 writes an error message to a new temporary file, and throws without closing it.
    const isNew = (Number(flags) & CREATE_NEW) === CREATE_NEW;
    const isFolder = (Number(flags) & DIRECTORY) !== 0;
    const isFilter = needsFilters && resolve(path).startsWith(findPluginFolder() + sep);
    const isKnown = resolve(path) === own || isFilter;
    if (!isNew && !isFolder && !isKnown) {
      refused.push(path);
      throw new files.ErrnoError(ACCESS_DENIED);
    }
    const stream = open.call(files, path, flags, mode);
    if (isNew) temporary.push(stream);
    return stream;
  };
  try {
    const result = use();
    if (refused.length === 0) return result;
  } catch (error) {
    if (refused.length === 0) throw error;
  } finally {
    files.open = open;
    for (const stream of temporary) files.close(stream);
  }
  throw new ExternalFileError();
}
