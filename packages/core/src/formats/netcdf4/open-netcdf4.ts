import { resolve } from 'node:path';
import type { File as H5File } from 'h5wasm/node';
import { SeamendError } from '../../contracts/errors.ts';
import { makeLocalDataset, type Dataset, type OpenContext, type Variable } from '../dataset.ts';
import { DeadlineExceeded, withDeadline } from '../deadline.ts';
import { findLimit } from '../limits.ts';
import { excerpt } from '../text.ts';
import { extractHdf5Cause, discardHdf5, loadHdf5, type Hdf5 } from './hdf5.ts';
import { createSliceReader, type SliceReader } from './slice-reader.ts';
import { readStructure } from './structure.ts';
import { ExternalFileError, confineToFile } from './confine-to-file.ts';

/**
 * Reading numbers may take this long, since they may lie in one huge chunk. Text gets the shorter
 * limit for parsing, since HDF5 loops on a damaged heap of strings.
 */
const SLICE_MS = 600_000;

/** Opens a NetCDF-4 file, of any byte order and with any common filter. */
export async function openNetcdf4(
  path: string,
  name: string,
  context: OpenContext,
): Promise<Dataset> {
  const absolute = resolve(path);
  context.defer(() => close(absolute));
  const parseMs = findLimit(context, 'parseMs');

  const attempt = async <Result>(
    ms: number,
    needsFilters: boolean,
    use: (open: OpenFile) => Result,
  ): Promise<Result> => {
    const hdf5 = await loadHdf5();
    try {
      return confineToFile(hdf5, absolute, needsFilters, () =>
        withDeadline(ms, () => use(reopen(hdf5, absolute))),
      );
    } catch (error) {
      if (error instanceof DeadlineExceeded || (error as Error).name === 'RuntimeError') abandon();
      throw describeReadFailure(name, error);
    }
  };
  const structure = await attempt(parseMs, true, ({ hdf5, file }) => readStructure(hdf5, file));
  const variables = structure.variables.map((stored): Variable => {
    const { path, storedShape, chunkShape, unsupportedFilter, ...described } = stored;
    const read: Variable['read'] = async (ranges, signal) => {
      // HDF5 reads block the thread; this turn of the event loop lets a cancellation in.
      await new Promise(setImmediate);
      signal?.throwIfAborted();
      if (unsupportedFilter) throw makeFilterError(name, unsupportedFilter);
      // Only chunks are filtered, and only values without chunks can lie in another file.
      const ms = stored.type === 'string' ? parseMs : SLICE_MS;
      return attempt(ms, chunkShape !== null, ({ readSlice }) => readSlice(stored, ranges));
    };
    return { ...described, read };
  });
  return makeLocalDataset(name, variables, structure.attributes);
}

interface OpenFile {
  hdf5: Hdf5;
  file: H5File;
  readSlice: SliceReader;
}

/** The two components of a field are often in two files that are read in turn. */
const MAX_OPEN_FILES = 2;
/** The files are keyed by path, and the least recently used comes first. */
const openFiles = new Map<string, OpenFile>();

function reopen(hdf5: Hdf5, path: string): OpenFile {
  let open = openFiles.get(path);
  if (!open) {
    if (openFiles.size === MAX_OPEN_FILES) close([...openFiles.keys()][0]);
    const file = new hdf5.File(path, 'r');
    open = { hdf5, file, readSlice: createSliceReader(hdf5, file) };
  }
  openFiles.delete(path);
  openFiles.set(path, open);
  return open;
}

function close(path: string): void {
  const open = openFiles.get(path);
  openFiles.delete(path);
  try {
    open?.file.close();
  } catch {
    // The file was only read, so nothing is lost, but the library can no longer be trusted.
    abandon();
  }
}

function abandon(): void {
  openFiles.clear();
  discardHdf5();
}

function describeReadFailure(name: string, error: unknown): SeamendError {
  if (error instanceof ExternalFileError) {
    return new SeamendError(
      'input-forbidden',
      `${name} keeps values in other files (HDF5 external storage or links), which may not be read.`,
    );
  }
  const stack = error instanceof Error ? error.message : '';
  const filter = /required filter (.*?) ?is not registered/.exec(stack)?.[1];
  if (filter !== undefined) {
    return makeFilterError(name, /'(.+)'/.exec(filter)?.[1] ?? 'an unknown HDF5 filter');
  }
  const message = /truncated file/.test(stack)
    ? `${name} is truncated: it is shorter than its header says; copy or download it again.`
    : `${name} is damaged: ${excerpt(extractHdf5Cause(error), 150)}.`;
  return new SeamendError('damaged-input', message, { cause: error });
}

const makeFilterError = (name: string, filter: string): SeamendError =>
  new SeamendError(
    'unsupported-input',
    `${name} is compressed with ${excerpt(filter)}, which Seamend cannot undo; rewrite it with nccopy -F none -d 4.`,
  );
