import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as H5 from 'h5wasm/node';

export type Hdf5 = typeof H5;

let loading: Promise<Hdf5> | undefined;
let discarded = 0;

export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= load());
}

/** A crash can corrupt the library's memory, so the next use must load a new instance. */
export function discardHdf5(): void {
  loading = undefined;
  discarded++;
}

let plugins: string | undefined;

export const findPluginFolder = (): string =>
  (plugins ??= join(dirname(createRequire(import.meta.url).resolve('h5wasm-plugins')), 'plugins'));

async function load(): Promise<Hdf5> {
  const hdf5 = (await (discarded === 0
    ? import('h5wasm/node')
    : import(`${import.meta.resolve('h5wasm/node')}?${discarded}`))) as Hdf5;
  const module = await hdf5.ready;
  // Without this handler a failed read, such as one through a missing filter, gives zeros.
  module.activate_throwing_error_handler();
  module.insert_plugin_search_path(findPluginFolder(), 0);
  return hdf5;
}

/** Finds the innermost cause in the error stack that HDF5 throws as one long message. */
export function extractHdf5Cause(error: unknown): string {
  const stack = error instanceof Error ? error.message : String(error);
  // A failed system call comes with paths, addresses and a date, but only its message matters.
  const ofSystem = /errno = \d+, error message = '(.*?)'/.exec(stack);
  if (ofSystem) return ofSystem[1];
  const causes = [...stack.matchAll(/#\d+: .*?\(\): (.*)/g)].map((match) => match[1]);
  return (causes.at(-1) ?? stack.split('\n')[0]).replace(/\.$/, '');
}
