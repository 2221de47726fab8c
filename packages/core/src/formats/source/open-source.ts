import { fileURLToPath } from 'node:url';
import { SeamendError } from '../../contracts/errors.ts';
import { openClassic } from '../classic/open-classic.ts';
import type { Dataset, OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { openNetcdf4 } from '../netcdf4/open-netcdf4.ts';
import { someOf } from '../text.ts';
import { containerOf } from './container.ts';
import { filesAt } from './local-files.ts';
import { isUrl, type SourceFile } from './location.ts';
import type { RemoteSource } from './remote-source.ts';
import { ScratchSpace } from './scratch-space.ts';
import { gunzip, unzip } from './unpack.ts';

/** Opens paths, folders, globs and URLs as the members of one series. */
export async function openSource(
  inputs: readonly string[],
  context: OpenContext,
): Promise<Dataset[]> {
  const scratch = new ScratchSpace(context);
  const datasets: Dataset[] = [];
  const skipped: string[] = [];
  let remote: RemoteSource | undefined;
  const add = async (file: SourceFile): Promise<void> => {
    checkLimit(context, 'nesting', file.depth, file.name);
    const container = await containerOf(file);
    if (container === 'classic') datasets.push(await openClassic(file.path, file.name));
    else if (container === 'netcdf4') {
      datasets.push(await openNetcdf4(file.path, file.name, context));
    } else if (container === 'gzip' || container === 'zip') {
      for (const inner of await (container === 'zip' ? unzip : gunzip)(file, scratch)) {
        await add(inner);
      }
    } else if (file.incidental) skipped.push(file.name);
    else {
      const fault = typeof container === 'object' ? container.fault : 'is not NetCDF';
      throw new SeamendError('unknown-format', `${file.name} ${fault}.`);
    }
  };
  for (const input of inputs) {
    if (isUrl(input) && !input.startsWith('file:')) {
      remote ??= new (await import('./remote-source.ts')).RemoteSource(scratch);
      const found = await remote.open(input, 0);
      if ('variables' in found) datasets.push(found);
      else await add(found);
      continue;
    }
    const path = isUrl(input) ? fileURLToPath(input) : input;
    for (const file of await filesAt(path, { root: context.root, depth: 0 }, context)) {
      await add(file);
    }
  }
  if (datasets.length === 0) throw new SeamendError('no-data', 'The input holds no dataset.');
  if (skipped.length > 0) context.warn(`Files that hold no data are left out: ${someOf(skipped)}.`);
  return datasets;
}
