import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as H5 from 'h5wasm/node';

export type Hdf5 = typeof H5;

/** EACCES, as Emscripten numbers it. */
const ACCESS_DENIED = 2;

let loading: Promise<Hdf5> | undefined;

/** The HDF5 library, loaded on first use. */
export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= load());
}

async function load(): Promise<Hdf5> {
  const hdf5 = await import('h5wasm/node');
  const module = await hdf5.ready;
  // Without this handler a failed read, such as one through a missing filter, gives zeros.
  module.activate_throwing_error_handler();
  module.insert_plugin_search_path(pluginFolder(), 0);
  return hdf5;
}

let plugins: string | undefined;

const pluginFolder = (): string =>
  (plugins ??= join(dirname(createRequire(import.meta.url).resolve('h5wasm-plugins')), 'plugins'));

export class ExternalStorage extends Error {}

/**
 * Runs a read during which HDF5 can open nothing but its filters. A variable may declare that its
 * values lie in any other file, and the library offers no way to see that beforehand.
 */
export function withinFile<Result>({ Module }: Hdf5, read: () => Result): Result {
  const files = Module.FS as unknown as {
    open: (path: string, ...rest: unknown[]) => unknown;
    ErrnoError: new (code: number) => Error;
  };
  const { open } = files;
  const refused: string[] = [];
  files.open = (path, ...rest) => {
    if (resolve(path).startsWith(pluginFolder())) return open.call(files, path, ...rest);
    refused.push(path);
    throw new files.ErrnoError(ACCESS_DENIED);
  };
  try {
    return read();
  } catch (error) {
    throw refused.length > 0 && /external/i.test(String(error)) ? new ExternalStorage() : error;
  } finally {
    files.open = open;
  }
}

/** The innermost cause in the error stack that HDF5 throws as one long message. */
export function causeOf(error: unknown): string {
  const stack = error instanceof Error ? error.message : String(error);
  const causes = [...stack.matchAll(/#\d+: .*?\(\): (.*)/g)].map((match) => match[1]);
  return (causes.at(-1) ?? stack.split('\n')[0]).replace(/\.$/, '');
}
